package dev.inlay.accounts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inlay.User;
import dev.inlay.accounts.caller.RoleNames;
import dev.inlay.accounts.caller.UserDirectory;
import dev.inlay.support.EnoughOn;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Shop;
import dev.inlay.support.TestSite;
import dev.inlay.support.Vendor;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.security.access.hierarchicalroles.RoleHierarchyImpl;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;

@ExtendWith(OutputCaptureExtension.class)
@EnoughOn({Vendor.MYSQL, Vendor.POSTGRESQL})
class AccountsTest {

    @RegisterExtension
    final TestSite site = TestSite.of(Shop.class);

    private Accounts accounts;
    private UserDirectory directory;

    @BeforeEach
    void open() {
        accounts = site.application().bean(Accounts.class);
        directory = UserDirectory.of(accounts);
    }

    @Test
    void aUserSignsInByAnyCaseOfTheirNameAndGetsTheirRoles() {
        accounts.create("Jane", "right", "SALES", "BOSS");

        User jane = directory.current(signIn(" JANE ", "right")).orElseThrow();

        assertThat(jane.name()).isEqualTo("jane");
        assertThat(jane.roles()).containsExactlyInAnyOrder("SALES", "BOSS");
        assertThat(site.rows("select password_hash from inlay_user"))
                .singleElement()
                .asString()
                .startsWith("{bcrypt}")
                .doesNotContain("right");
    }

    /** The other tests hash at the lowest cost. */
    @Test
    @H2IsEnough
    void aPasswordIsHashedAtBcryptsUsualCost() {
        Accounts usual = new Accounts(site.application().bean(DataSource.class), Clock.systemUTC());

        usual.create("Jane", "right", "SALES");

        assertThat(site.rows("select password_hash from inlay_user"))
                .singleElement()
                .asString()
                .startsWith("{bcrypt}$2a$10$")
                .matches(hash -> usual.encoder().matches("right", hash));
    }

    @Test
    void aWrongPasswordAndAnUnknownNameGetTheSameAnswer() {
        accounts.create("jane", "right");

        assertThatThrownBy(() -> signIn("jane", "wrong")).isInstanceOf(BadCredentialsException.class);
        assertThatThrownBy(() -> signIn("jane", "x".repeat(500))).isInstanceOf(BadCredentialsException.class);
        assertThatThrownBy(() -> signIn("john", "right")).isInstanceOf(BadCredentialsException.class);
    }

    @Test
    void aLostRoleADisabledAccountAndADeletedOneCountAtOnce() {
        accounts.create("jane", "right", "SALES");
        Authentication signIn = signIn("jane", "right");

        site.sql("delete from inlay_user_role");
        assertThat(directory.current(signIn).orElseThrow().roles()).isEmpty();
        site.sql("update inlay_user set enabled = false");
        assertThat(directory.current(signIn)).isEmpty();
        site.sql("delete from inlay_user");
        assertThat(directory.current(signIn)).isEmpty();
    }

    @Test
    void nobodyIsBehindAnAnonymousOrUncheckedSignIn() {
        assertThat(directory.current(null)).isEmpty();
        assertThat(directory.current(UsernamePasswordAuthenticationToken.unauthenticated("jane", "right")))
                .isEmpty();
        assertThat(directory.current(new AnonymousAuthenticationToken(
                        "key", "guest", AuthorityUtils.createAuthorityList("ROLE_ADMIN"))))
                .isEmpty();
    }

    @Test
    void theHostsHierarchyHoldsForAccountsWhateverItsPrefixButMakesNobodyAnAdministratorOfThem() {
        accounts.create("jane", "right", "OWNER");
        UserDirectory ranked =
                directory.with(new RoleNames("GROUP_", RoleHierarchyImpl.fromHierarchy("GROUP_OWNER > GROUP_ADMIN")));

        User jane = ranked.current(ranked.authentication()
                        .authenticate(UsernamePasswordAuthenticationToken.unauthenticated("jane", "right")))
                .orElseThrow();

        assertThat(jane.roles()).containsOnly("OWNER", "ADMIN");
        assertThat(ranked.mayAdminister(jane)).isFalse();
    }

    @Test
    void withoutALookupTheRolesAreThoseOfTheSignIn() {
        UserDirectory host = UserDirectory.ofHost(attempt -> attempt, Optional.empty(), Clock.systemUTC());
        var signIn = UsernamePasswordAuthenticationToken.authenticated(
                "jane", "", AuthorityUtils.createAuthorityList("ROLE_SALES", "ADMIN"));

        assertThat(host.current(signIn).orElseThrow().roles()).containsExactly("SALES");
    }

    @Test
    void aLookupAddsNoRoleThatTheHostsSignInHeldBack() {
        accounts.create("jane", "right", "ADMIN", "SALES");
        UserDirectory host = UserDirectory.ofHost(attempt -> attempt, directory.lookup(), Clock.systemUTC());
        var halfWay = UsernamePasswordAuthenticationToken.authenticated(
                "jane", "", AuthorityUtils.createAuthorityList("ROLE_SALES", "ROLE_AWAITING_CODE"));

        assertThat(host.current(halfWay).orElseThrow().roles()).containsExactly("SALES");
        site.sql("update inlay_user set enabled = false");
        assertThat(host.current(halfWay)).isEmpty();
        site.sql("delete from inlay_user");
        assertThat(host.current(halfWay)).isEmpty();
    }

    @Test
    void theFirstAdministratorGetsARandomPasswordThatIsPrintedOnce(CapturedOutput output) {
        FirstAdministrator.ensure(accounts, null);
        FirstAdministrator.ensure(accounts, " ");

        List<String> printed = Pattern.compile("with the password (\\S{20})")
                .matcher(output.getOut())
                .results()
                .map(match -> match.group(1))
                .toList();
        assertThat(printed).hasSize(1);
        assertThat(directory
                        .current(signIn("admin", printed.getFirst()))
                        .orElseThrow()
                        .isAdmin())
                .isTrue();
    }

    @Test
    void aConfiguredPasswordReplacesALostOneAndIsNotPrinted(CapturedOutput output) {
        FirstAdministrator.ensure(accounts, "forgotten");
        FirstAdministrator.ensure(accounts, "remembered");

        assertThat(signIn("admin", "remembered").isAuthenticated()).isTrue();
        assertThatThrownBy(() -> signIn("admin", "forgotten")).isInstanceOf(BadCredentialsException.class);
        assertThat(output.getAll()).doesNotContain("remembered");
    }

    @Test
    void aRestartKeepsThePasswordThatTheAdministratorChoseUntilTheConfiguredOneChanges() {
        FirstAdministrator.ensure(accounts, "configured");
        choose("configured", "a choice of my own");

        FirstAdministrator.ensure(accounts, "configured");
        FirstAdministrator.ensure(accounts, null);
        FirstAdministrator.ensure(accounts, "configured");

        assertThat(signIn("admin", "a choice of my own").isAuthenticated()).isTrue();
        assertThat(site.rows("select configured_hash from inlay_user"))
                .singleElement()
                .asString()
                .startsWith("{bcrypt}");

        FirstAdministrator.ensure(accounts, "another");
        assertThat(signIn("admin", "another").isAuthenticated()).isTrue();
    }

    @Test
    void theFirstConfiguredPasswordReplacesOneThatWasChosenWithoutAny() {
        accounts.create("admin", "random", User.ADMIN);
        FirstAdministrator.ensure(accounts, null);
        choose("random", "a choice of my own");

        FirstAdministrator.ensure(accounts, "configured");

        assertThat(signIn("admin", "configured").isAuthenticated()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theFirstStartAfterAnUpgradeReplacesOnlyAPasswordThatNobodyChose(boolean chosen) {
        accounts.create("admin", "earlier", User.ADMIN);
        if (chosen) {
            choose("earlier", "a choice of my own");
        }

        FirstAdministrator.ensure(accounts, "configured");
        FirstAdministrator.ensure(accounts, "configured");

        assertThat(signIn("admin", chosen ? "a choice of my own" : "configured").isAuthenticated())
                .isTrue();
    }

    @Test
    void noAdministratorIsAddedWhereThereAreAccounts() {
        accounts.create("jane", "right");

        FirstAdministrator.ensure(accounts, null);

        assertThat(site.rows("select username from inlay_user")).containsExactly("jane");
    }

    private void choose(String current, String chosen) {
        directory
                .ownPassword(directory.current(signIn("admin", current)).orElseThrow())
                .change("here", current, chosen);
    }

    private Authentication signIn(String name, String password) {
        return directory
                .authentication()
                .authenticate(UsernamePasswordAuthenticationToken.unauthenticated(name, password));
    }
}

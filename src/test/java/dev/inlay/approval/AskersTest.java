package dev.inlay.approval;

import static dev.inlay.support.Draft.update;
import static dev.inlay.support.Role.role;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.accounts.Accounts;
import dev.inlay.accounts.caller.DirectoryAskers;
import dev.inlay.accounts.caller.UserDirectory;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Inbox;
import dev.inlay.support.Role;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.security.oauth2.core.oidc.OidcIdToken;
import org.springframework.security.oauth2.core.oidc.user.DefaultOidcUser;
import org.springframework.security.oauth2.core.user.DefaultOAuth2User;
import org.springframework.security.oauth2.core.user.OAuth2User;
import org.springframework.security.oauth2.jwt.Jwt;

/** An approval is saved as whoever asked, so they have to be found again. */
@H2IsEnough
class AskersTest extends ApprovalDesk {

    private static final Map<String, Object> CLAIMS = Map.of("sub", "u-7", "branch", 1L, "iat", TestSite.NOW);

    static Stream<Object> principals() {
        return Stream.of(
                new DefaultOidcUser(List.of(), new OidcIdToken("the-token", null, null, CLAIMS)),
                new DefaultOAuth2User(List.of(), CLAIMS, "sub"),
                new Jwt("the-token", null, null, Map.of("alg", "RS256"), CLAIMS));
    }

    @ParameterizedTest
    @MethodSource("principals")
    void aScopeReadsTheClaimsWithWhichAProvidersUserAsked(Object principal) {
        site.declare(guardedCredit()
                .scope(user -> user.hasRole(BOSS)
                        ? Scope.all()
                        : Scope.is(
                                "branch.id",
                                user.principal(OAuth2User.class)
                                        .map(it -> it.<Long>getAttribute("branch"))
                                        .or(() -> user.principal(Jwt.class).map(it -> it.<Long>getClaim("branch")))
                                        .map(Long::longValue)
                                        .orElse(0L))));
        Inbox asker = new Inbox(new Visitor(site, User.of("u-7", "SALES").withPrincipal(principal)));

        String key = asker.ask(Customer.class, update(1).set("credit", 900));

        assertThat(site.rows("select asker_state from inlay_approval").getFirst())
                .doesNotContain("the-token");
        boss.approve(key);
        assertThat(ann()).containsExactly("Oslo|900");
    }

    @ParameterizedTest
    @MethodSource("principals")
    void aStoredRoleIsLimitedByThoseClaimsAndCountsAsItIsByThen(Object principal) {
        site.declare(Role.ON, guardedCredit());
        role().all(Customer.class).where("branch.id", "branch").store(site, "Clerk");
        Inbox asker = new Inbox(new Visitor(site, User.of("u-7", "Clerk").withPrincipal(principal)));
        String first = asker.ask(Customer.class, update(1).set("credit", 900));
        String second = asker.ask(Customer.class, update(3).set("credit", 900));

        boss.approve(first);
        role().all(Customer.class).lock("credit").store(site, "Clerk");

        assertThat(boss.refusals(second)).containsExactly("CONFLICT credit");
    }

    @Test
    void anAskerWithAPrincipalOfTheirOwnDoesNotPassForAMadeUpUser() {
        DirectoryAskers askers = new DirectoryAskers(Optional::empty);

        User again = askers.recall("ann", askers.remember(User.of("ann").withPrincipal(new Object())))
                .orElseThrow();

        assertThat(again.principal(Object.class)).contains("ann");
    }

    @Test
    void anAccountCountsAsItIsAtTheApproval() {
        Accounts accounts = new Accounts(site.application().bean(DataSource.class), Clock.systemUTC());
        DirectoryAskers askers = new DirectoryAskers(() -> Optional.of(UserDirectory.of(accounts)));
        accounts.createWithHash("ann", "{noop}first", "SALES");
        String remembered = askers.remember(
                User.of("ann", "SALES").withPrincipal(accounts.find("ann").orElseThrow()));

        site.sql("update inlay_user_role set role_name =  'STOCK'");
        assertThat(askers.recall("ann", remembered).orElseThrow().roles()).containsExactly("STOCK");

        site.sql("update inlay_user set enabled = false");
        assertThat(askers.recall("ann", remembered)).isEmpty();

        site.sql("delete from inlay_user");
        assertThat(askers.recall("ann", remembered)).isEmpty();
        accounts.createWithHash("ann", "{noop}second", "SALES");
        assertThat(askers.recall("ann", remembered)).isEmpty();
    }
}

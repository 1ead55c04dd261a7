package dev.inlay.accounts;

import static dev.inlay.accounts.Staff.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inlay.User;
import dev.inlay.accounts.AccountRefusedException.Subject;
import dev.inlay.accounts.caller.UserDirectory;
import dev.inlay.read.Slice;
import dev.inlay.support.Shop;
import dev.inlay.support.TestSite;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.core.Authentication;

class AdministrationTest {

    private static final String NEW_PASSWORD = "quite another one";
    private static final Slice ALL = Slice.first(100);

    private static final Map<String, BiConsumer<Administration, Account>> REMOVALS = Map.of(
            "demote", (admin, other) -> admin.setRoles(other, Set.of()),
            "disable", (admin, other) -> admin.setEnabled(other, false),
            "delete", Administration::delete);

    @RegisterExtension
    final TestSite site = TestSite.of(Shop.class);

    private Staff staff;
    private Administration ada;
    private Account sam;

    @BeforeEach
    void hire() {
        staff = new Staff(site);
        staff.hire("ada", User.ADMIN);
        sam = staff.hire("sam", "SALES");
        ada = staff.as("ada");
    }

    @Test
    void anAddedUserSignsInWithTheirRoles() {
        ada.add(" Jane.Doe@example.com ", NEW_PASSWORD, Set.of("SALES", "North team"));

        User jane = staff.directory()
                .current(staff.signIn("jane.doe@example.com", NEW_PASSWORD))
                .orElseThrow();
        assertThat(jane.roles()).containsExactlyInAnyOrder("SALES", "North team");
    }

    @Test
    void badNamesRolesAndPasswordsAreRefusedAndNothingIsStored() {
        assertRefused(() -> ada.add("SAM", NEW_PASSWORD, Set.of()), Subject.NAME, "Another user has this name");
        assertRefused(() -> ada.add("", NEW_PASSWORD, Set.of()), Subject.NAME, "Start with a letter");
        assertRefused(() -> ada.add("jane:doe", NEW_PASSWORD, Set.of()), Subject.NAME, "Start with a letter");
        assertRefused(() -> ada.add("j".repeat(191), NEW_PASSWORD, Set.of()), Subject.NAME, "at most 190");
        assertRefused(() -> ada.add("jane", NEW_PASSWORD, Set.of("ROLE_ADMIN")), Subject.ROLES, "prefix");
        assertRefused(() -> ada.setRoles(sam, Set.of("ADMIN ")), Subject.ROLES, "visible");
        assertRefused(() -> ada.setRoles(sam, Set.of("R".repeat(101))), Subject.ROLES, "at most 100");
        assertRefused(() -> ada.add("jane", "123456789", Set.of()), Subject.PASSWORD, "at least 10");
        assertRefused(() -> ada.add("jane.doe", "Jane.Doe2026", Set.of()), Subject.PASSWORD, "user name");
        assertRefused(() -> ada.setPassword(sam, "abababababab"), Subject.PASSWORD, "too easy");
        assertRefused(() -> ada.setPassword(sam, "äöüß".repeat(9) + "x"), Subject.PASSWORD, "at most 72");

        assertThat(ada.list("", ALL)).containsExactly(staff.account("ada"), sam);
    }

    @Test
    void everyByteOfTheLongestPasswordCounts() {
        String longest = "äöüß".repeat(9);
        ada.setPassword(sam, longest);

        assertThat(staff.signIn("sam", longest).isAuthenticated()).isTrue();
        assertThatThrownBy(() -> staff.signIn("sam", longest.substring(0, 35) + "ü"))
                .isInstanceOf(BadCredentialsException.class);
    }

    @Test
    void aSearchLooksInNamesAndRolesAndTakesWildcardsLiterally() {
        staff.hire("s_m", "AUDITOR", "SALES");

        assertThat(ada.list("sal", ALL)).extracting(Account::name).containsExactly("s_m", "sam");
        assertThat(ada.list("S_", ALL)).extracting(Account::roles).containsExactly(List.of("AUDITOR", "SALES"));
        assertThat(ada.list("%", ALL)).isEmpty();
        assertThat(ada.list("", new Slice(1, 2))).extracting(Account::name).containsExactly("s_m", "sam");
    }

    @Test
    void onlyAdministratorsOfBuiltInAccountsGetIn() {
        UserDirectory hosts =
                UserDirectory.ofHost(attempt -> attempt, staff.directory().lookup(), Clock.systemUTC());

        assertRefused(() -> staff.as("sam"), Subject.ACCOUNT, "Only administrators");
        assertRefused(
                () -> staff.directory().administration(User.of("ada", User.ADMIN)),
                Subject.ACCOUNT,
                "Only administrators");
        assertRefused(() -> hosts.administration(staff.user("ada")), Subject.ACCOUNT, "Only administrators");
    }

    @Test
    void nobodyChangesTheirOwnAccountHere() {
        staff.hire("bea", User.ADMIN);
        Account own = staff.account("ada");

        assertRefused(() -> ada.setRoles(own, Set.of(User.ADMIN, "SALES")), Subject.ACCOUNT, "another administrator");
        assertRefused(() -> ada.setPassword(own, NEW_PASSWORD), Subject.ACCOUNT, "another administrator");
        REMOVALS.values()
                .forEach(removal ->
                        assertRefused(() -> removal.accept(ada, own), Subject.ACCOUNT, "another administrator"));
        assertThat(staff.account("ada")).isEqualTo(own);
    }

    @Test
    void aDemotionStopsAnActionThatHasAlreadyBegun() {
        staff.hire("bea", User.ADMIN);
        staff.as("bea").setRoles(staff.account("ada"), Set.of());

        assertRefused(() -> ada.add("backdoor", NEW_PASSWORD, Set.of(User.ADMIN)), Subject.ACCOUNT, "no longer");
        assertRefused(() -> ada.setRoles(sam, Set.of(User.ADMIN)), Subject.ACCOUNT, "no longer");
        assertThat(staff.administrators()).containsExactly("bea");
    }

    @ParameterizedTest
    @CsvSource({"demote,demote", "disable,disable", "delete,delete", "demote,disable", "delete,demote", "disable,delete"
    })
    void ofTwoAdministratorsWhoRemoveEachOtherAtOnceOneRemains(String first, String second) throws Exception {
        for (int round = 0; round < 10; round++) {
            site.sql("delete from inlay_user");
            Account one = staff.hire("one", User.ADMIN);
            Account two = staff.hire("two", User.ADMIN);
            CyclicBarrier start = new CyclicBarrier(2);
            try (ExecutorService pool = Executors.newFixedThreadPool(2)) {
                List<Future<Boolean>> done = pool.invokeAll(List.of(
                        removal(first, staff.as("one"), two, start), removal(second, staff.as("two"), one, start)));

                assertThat(done.getFirst().get()).isNotEqualTo(done.getLast().get());
                assertThat(staff.administrators())
                        .containsExactly(done.getFirst().get() ? "one" : "two");
            }
        }
    }

    @Test
    void editsOfRolesFromTheSameStartMerge() {
        staff.hire("bea", User.ADMIN);
        staff.as("bea").setRoles(sam, Set.of("AUDITOR", "BOTH"));
        ada.setRoles(sam, Set.of("SALES", "STOCK", "BOTH"));

        assertThat(staff.account("sam").roles()).containsExactly("AUDITOR", "BOTH", "STOCK");
    }

    @Test
    void anyOtherChangeToAnAccountThatHasMovedOnIsRefused() {
        staff.hire("bea", User.ADMIN);
        staff.as("bea").setPassword(sam, NEW_PASSWORD);
        Account now = staff.account("sam");

        assertRefused(() -> ada.setPassword(sam, "a third password"), Subject.ACCOUNT, "Someone else has changed");
        assertRefused(() -> ada.setEnabled(sam, false), Subject.ACCOUNT, "Someone else has changed");
        assertRefused(() -> ada.delete(sam), Subject.ACCOUNT, "Someone else has changed");
        assertThat(staff.account("sam")).isEqualTo(now);

        staff.as("bea").delete(now);
        staff.hire("sam");
        assertRefused(() -> ada.setRoles(now, Set.of(User.ADMIN)), Subject.ACCOUNT, "has deleted");
    }

    @Test
    void sessionsOutliveAChangeOfRolesButNotOfThePassword() {
        Authentication session = staff.session("sam");

        ada.setRoles(sam, Set.of("AUDITOR"));
        assertThat(staff.directory().current(session).orElseThrow().roles()).containsExactly("AUDITOR");
        ada.setPassword(staff.account("sam"), NEW_PASSWORD);
        assertThat(staff.directory().current(session)).isEmpty();
    }

    @Test
    void enablingAnAccountAgainRevivesNoSession() {
        Authentication session = staff.session("sam");
        ada.setEnabled(sam, false);
        ada.setEnabled(staff.account("sam"), true);

        assertThat(staff.directory().current(session)).isEmpty();
        assertThat(staff.directory().current(staff.signIn("sam", Staff.PASSWORD)))
                .isPresent();
    }

    @Test
    void aLaterAccountOfTheSameNameInheritsNothing() {
        Preferences preferences = site.application().bean(Preferences.class);
        Authentication session = staff.session("sam");
        preferences.set("sam", "zone", "Asia/Tokyo");
        site.sql("""
                insert into inlay_token (username, user_id, name, token_hash, roles, created_at, expires_at)
                values ('sam', ?, 'Reports', 'hash', '', '2026-01-01 00:00:00', '2099-01-01 00:00:00')""", sam.id());
        site.sql("insert into inlay_draft values ('1', '', 'sam', 'place', '2026-01-01 00:00:00', '{}')");

        ada.delete(sam);
        assertThat(site.rows("select id from inlay_draft")).isEmpty();
        assertThat(preferences.of("sam")).isEmpty();
        preferences.set("sam", "locale", "de-CH");
        Account later = staff.hire("sam");

        assertThat(staff.directory().current(session)).isEmpty();
        assertThat(preferences.of("sam")).isEmpty();
        assertThat(site.rows("select name from inlay_token")).isEmpty();
        assertThat(later.roles()).isEmpty();
        assertThat(ada.changes(later, ALL)).extracting(AccountChange::kind).containsExactly(AccountChange.Kind.CREATED);
    }

    @Test
    void theLogSaysWhoDidWhatAndOutlivesTheAccount() {
        ada.setRoles(sam, Set.of("AUDITOR"));
        ada.setPassword(staff.account("sam"), NEW_PASSWORD);
        ada.setEnabled(staff.account("sam"), false);
        ada.delete(staff.account("sam"));

        assertThat(ada.changes(Slice.first(6)))
                .allMatch(change ->
                        change.at().equals(TestSite.NOW) && change.account().equals("sam"))
                .map(change -> "%s %s %s"
                        .formatted(change.by(), change.kind(), change.role())
                        .strip())
                .containsExactly(
                        "ada DELETED",
                        "ada DISABLED",
                        "ada PASSWORD_SET",
                        "ada GRANTED AUDITOR",
                        "ada REVOKED SALES",
                        "GRANTED SALES");
        assertThat(site.rows("select * from inlay_user_change").toString()).doesNotContain(NEW_PASSWORD, "bcrypt");
    }

    private static Callable<Boolean> removal(String kind, Administration admin, Account other, CyclicBarrier start) {
        return () -> {
            start.await();
            try {
                REMOVALS.get(kind).accept(admin, other);
                return true;
            } catch (AccountRefusedException refused) {
                return false;
            }
        };
    }
}

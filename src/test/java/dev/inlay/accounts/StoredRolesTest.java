package dev.inlay.accounts;

import static dev.inlay.Operation.ADD;
import static dev.inlay.Operation.CHANGE;
import static dev.inlay.Operation.DELETE;
import static dev.inlay.Operation.EXPORT;
import static dev.inlay.Operation.IMPORT;
import static dev.inlay.Operation.VIEW;
import static dev.inlay.accounts.Staff.assertRefused;
import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.update;
import static dev.inlay.support.Role.role;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.Operation;
import dev.inlay.Records;
import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.accounts.AccountRefusedException.Subject;
import dev.inlay.accounts.caller.PersonalTokens;
import dev.inlay.accounts.roles.RoleAdministration;
import dev.inlay.accounts.roles.RolePreview;
import dev.inlay.accounts.roles.RoleStore;
import dev.inlay.accounts.roles.StoredRole;
import dev.inlay.database.Tenant;
import dev.inlay.read.Row;
import dev.inlay.read.Slice;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.role.OpenRelatives;
import dev.inlay.registry.role.RoleDefinition;
import dev.inlay.registry.role.RoleJson;
import dev.inlay.support.ApiSite;
import dev.inlay.support.Chronicle;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Inbox;
import dev.inlay.support.Role;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Branch;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.Shop.Product;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.security.core.Authentication;
import org.springframework.security.oauth2.core.user.DefaultOAuth2User;
import org.springframework.security.oauth2.jwt.Jwt;

/** Who has a stored role, and how it is kept. What it gives at each door is for the tests in {@code access}. */
class StoredRolesTest {

    private static final String CLERK = StoredRole.MARK + "Clerk";

    @RegisterExtension
    @Order(1)
    final TestSite site = TestSite.of(Shop.class);

    @RegisterExtension
    @Order(2)
    final ApiSite api = ApiSite.of(site);

    private Staff staff;

    @BeforeEach
    void open() {
        Shop.stock(site);
        declare(Admin.of(Customer.class).allow("SALES", VIEW));
        staff = new Staff(site);
        staff.hire("root", User.ADMIN);
    }

    @Test
    void anAttributeOfTheAccountGivesTheRowsAndIsProposedForNewOnes() {
        roles().create("Clerk", byBranch().definition());
        Account ann = staff.hire("ann", CLERK);
        assertThat(customersOf("ann")).isEmpty();

        setBranch(ann, "", "2");
        assertThat(customersOf("ann")).containsExactly("Bob");
        assertThat(Visitor.shown(site.reader()
                        .defaults(staff.user("ann"), site.resource(Customer.class))
                        .get("branch")))
                .isEqualTo("south");
        new Visitor(site, staff.user("ann")).save(Customer.class, add().set("name", "Cy"));
        assertThat(site.inlay().as(User.of("ann", "Clerk")).on(Customer.class).count())
                .isEqualTo(2);

        assertRefused(() -> setBranch(ann, "", "1"), Subject.ACCOUNT, "Someone else");
        setBranch(ann, "2", "no key");
        assertThat(customersOf("ann")).isEmpty();
        assertThat(staff.as("root").changes(ann, Slice.first(2)))
                .extracting(change -> String.join("|", change.by(), change.role(), change.before(), change.after()))
                .containsExactly("root|branch|2|no key", "root|branch||2");
    }

    @Test
    @H2IsEnough
    void theClaimOfAProviderIsTheAttributeAndNoAccountOfThatNameIsAsked() {
        byBranch().store(site, "Clerk");
        setBranch(staff.hire("ann"), "", "1");

        assertThat(withClaim(2).labels(Customer.class)).containsExactly("Bob");
        assertThat(withClaim(List.of("1", "2")).count(Customer.class)).isEqualTo(3);
        assertThat(withClaim(Map.of("id", 1)).count(Customer.class)).isZero();
        assertThat(withClaim("").count(Customer.class)).isZero();
    }

    @Test
    @H2IsEnough
    void anAddressThatIsNotVerifiedIsNoAttribute() {
        role().all(Customer.class).where("email", "email").store(site, "Clerk");

        for (boolean verified : List.of(true, false)) {
            Visitor visitor = withToken(Map.of("email", "bob@example.com", "email_verified", verified));
            assertThat(visitor.count(Customer.class)).isEqualTo(verified ? 1 : 0);
        }
    }

    @Test
    @H2IsEnough
    void aRequestKeepsTheClaimsOfItsAskersToken() {
        declare(Admin.of(Customer.class).allow("BOSS", VIEW).needsApproval(Admin.attribute("credit"), "BOSS"));
        byBranch().store(site, "Clerk");
        String request = new Inbox(withToken(Map.of("branch", 2)))
                .ask(Customer.class, update(2).set("credit", 900));

        new Inbox(site.as("boss", "BOSS")).approve(request);

        assertThat(site.rows("select id from customer where credit = 900")).containsExactly("2");
    }

    @Test
    @H2IsEnough
    void aRoleThatNeedNotAskSparesNoStoredOneTheApproval() {
        declare(Admin.of(Customer.class)
                .allow("SENIOR", VIEW)
                .allow("SENIOR", user -> Scope.is("name", "Bob"), CHANGE)
                .needsApproval(Admin.attribute("credit"), "BOSS", rule -> rule.exceptFor("SENIOR")));
        role().all(Customer.class).store(site, "Clerk");

        site.as("sue", "SENIOR").save(Customer.class, update(2).set("credit", 900));
        new Inbox(site.as("sue", "SENIOR", "Clerk"))
                .ask(Customer.class, update(1).set("credit", 900));

        assertThat(site.rows("select id from customer where credit = 900")).containsExactly("2");
    }

    @Test
    @H2IsEnough
    void anEditOnAnotherInstanceReachesSessionsPasswordsTokensAndKeptJavaHandles() {
        roles().create("Clerk", role().all(Customer.class).definition());
        staff.hire("ann", CLERK);
        RoleAdministration elsewhere = roles();
        declare(Admin.of(Customer.class));
        PersonalTokens tokens = new PersonalTokens(
                site.application().bean(DataSource.class), () -> Tenant.NONE, staff.directory(), Clock.systemUTC(), 1);
        String secret = tokens.issue(staff.user("ann"), List.of(), "Script", 1).secret();
        Authentication session = staff.session("ann");
        Records<Customer> kept = site.inlay().as(staff.user("ann")).on(Customer.class);
        Supplier<List<Long>> counts = () -> List.of(
                new Visitor(site, staff.directory().current(session).orElseThrow()).count(Customer.class),
                new Visitor(site, tokens.signIn(secret).orElseThrow().user()).count(Customer.class),
                Long.valueOf(api.as("ann", "Clerk").get("customer?count=true").text("count")),
                kept.count());
        assertThat(counts.get()).containsOnly(3L);
        assertThat(api.graphQl("ann", "Clerk").fields("Customer")).contains("credit");

        elsewhere.save(
                elsewhere.list().getFirst(),
                role().all(Customer.class).hide("credit").where("name").definition());

        assertThat(counts.get()).allMatch(count -> count <= 1);
        assertThat(api.graphQl("ann", "Clerk").fields("Customer"))
                .contains("city")
                .doesNotContain("credit");
        assertThat(api.as("ann", "Clerk").get("openapi.json").is(200).body())
                .contains("city")
                .doesNotContain("credit");
    }

    @Test
    @H2IsEnough
    void aRequestCostsOneStatementAndOnlyForThoseWhoMayHaveARole() {
        roles().create("Clerk", byBranch().definition());
        staff.hire("ann", CLERK);
        staff.hire("sam", "SALES", "Night shift");

        assertThat(lookUps(staff.user("ann"))).hasSize(1);
        assertThat(lookUps(User.of("bo", "Clerk", "A group", "Another"))).hasSize(1);
        assertThat(lookUps(staff.user("sam"))).isEmpty();
        assertThat(lookUps(User.of("sue", "SALES"))).isEmpty();
        assertThat(lookUps(User.of("admin", User.ADMIN, "Clerk"))).isEmpty();

        site.declare(Admin.of(Customer.class));
        assertThat(lookUps(staff.user("ann"))).isEmpty();
        assertThat(customersOf("ann")).isEmpty();
    }

    @Test
    @H2IsEnough
    void theHistoryAndTheSearchFollow() {
        role().all(Customer.class).hide("credit").where("branch.name").store(site, "Clerk");
        site.admin().save(Customer.class, update(1).set("city", "Bodø").set("credit", 777));
        site.admin().save(Customer.class, update(2).set("city", "Pisa"));

        assertThat(String.join("\n", new Chronicle(site.as("north", "Clerk")).site()))
                .contains("Bodø")
                .doesNotContain("777", "Pisa", "Bob");
        assertThat(site.as("north", "Clerk").labels(Customer.class, "q=b")).doesNotContain("Bob");
    }

    @Test
    @H2IsEnough
    void aChangeThatWaitsForApprovalIsSavedWithTheRoleAsItIsThen() {
        declare(Admin.of(Customer.class).allow("BOSS", VIEW).needsApproval(Admin.attribute("credit"), "BOSS"));
        role().all(Customer.class).where("branch.name").store(site, "Clerk");
        Inbox boss = new Inbox(site.as("boss", "BOSS"));
        String first = new Inbox(site.as("north", "Clerk"))
                .ask(Customer.class, update(1).set("credit", 900));
        String second = new Inbox(site.as("north", "Clerk"))
                .ask(Customer.class, update(3).set("credit", 900));

        boss.approve(first);
        role().all(Customer.class).lock("credit").store(site, "Clerk");

        assertThat(boss.refusals(second)).isNotEmpty();
        assertThat(site.rows("select id from customer where credit = 900")).containsExactly("1");
    }

    @Test
    @H2IsEnough
    void aFileTakesTheRightOnTheRowsOfAllRoles() {
        role().all(Customer.class).where("branch.name").store(site, "Clerk");
        role().on(Customer.class, VIEW).store(site, "Reader");
        role().on(Customer.class, VIEW, CHANGE).store(site, "Editor");
        role().on(Customer.class, VIEW, CHANGE).where("branch.name").store(site, "Local");

        assertThat(transfers("Clerk")).containsExactly(IMPORT, EXPORT);
        assertThat(transfers("Editor")).isEmpty();
        assertThat(transfers("Clerk", "Reader")).containsExactly(IMPORT);
        assertThat(transfers("Clerk", "Editor")).isEmpty();
        assertThat(transfers("Clerk", "Local")).containsExactly(IMPORT, EXPORT);
        assertThat(transfers("SALES", "Editor")).containsExactly(EXPORT);
        api.as("north", "Clerk", "Reader").get("customer/_export?format=csv").is(403);

        declare(Admin.of(Customer.class).onlyFor(EXPORT, "OFFICE"));
        assertThat(transfers("Clerk", "OFFICE")).containsExactly(IMPORT);
    }

    @Test
    @H2IsEnough
    void aNameThatMeansSomethingElseIsRefused() {
        declare(Admin.of(Customer.class)
                .allow("SALES", VIEW)
                .scope(user -> user.hasRole("AUDITOR") ? Scope.all() : Scope.none()));
        staff.hire("sam", "Night shift");
        roles().create("Clerk", RoleDefinition.EMPTY);

        for (String name : List.of("ADMIN", "admin", "Sales", "AUDITOR", "auditor", "night shift", CLERK)) {
            assertRefused(() -> roles().create(name, RoleDefinition.EMPTY), Subject.NAME, "a role of the application");
        }
        assertRefused(() -> roles().create(" clerk ", RoleDefinition.EMPTY), Subject.NAME, "Another role");
        assertRefused(() -> roles().create("ROLE_X", RoleDefinition.EMPTY), Subject.NAME, "prefix");
        assertRefused(() -> roles().create(" ", RoleDefinition.EMPTY), Subject.NAME, "a name");
    }

    @Test
    @H2IsEnough
    void aNameThatCodeComesToUseOpensNothingEitherWay() {
        roles().create("Clerk", role().all(Customer.class).definition());
        staff.hire("ann", CLERK);
        staff.hire("sam", "Clerk");
        site.declare(Role.ON, Admin.of(Customer.class), Admin.of(Product.class).allow("Clerk", VIEW));

        assertThat(opens(staff.user("ann"))).containsExactly("customer");
        assertThat(opens(staff.user("sam"))).containsExactly("product");
        assertThat(opens(User.of("of the host", "Clerk"))).containsExactly("product");
        assertThat(roles().list().getFirst().faults())
                .singleElement()
                .asString()
                .contains("same name");
    }

    @Test
    void aDeletedRoleIsTakenFromItsUsersAndTheNextOfItsNameHasNone() {
        StoredRole clerk = roles().create("Clerk", role().all(Customer.class).definition());
        staff.hire("ann", CLERK);
        Account bo = staff.hire("bo");

        roles().delete(clerk);
        assertRefused(() -> staff.as("root").setRoles(bo, Set.of(CLERK)), Subject.ROLES, "no longer exists");
        StoredRole next = roles().create("Clerk", role().all(Customer.class).definition());

        assertThat(customersOf("ann")).isEmpty();
        assertThat(roles().holders(next, Slice.ALL)).isEmpty();
        assertRefused(() -> roles().save(clerk, RoleDefinition.EMPTY), Subject.ACCOUNT, "deleted");
        assertThat(staff.as("root").changes(Slice.first(3)))
                .extracting(AccountChange::kind)
                .containsExactly(
                        AccountChange.Kind.ROLE_CREATED, AccountChange.Kind.ROLE_DELETED, AccountChange.Kind.REVOKED);
    }

    @Test
    void ofTwoSavesAtOnceOneIsStoredAndLoggedWithWhatChanged() {
        staff.hire("second", User.ADMIN);
        Role start = role().on(Product.class, VIEW).on(Customer.class, VIEW);
        StoredRole seen = roles().create("Clerk", start.definition());
        RoleDefinition wanted = start.on(Customer.class, VIEW, CHANGE).definition();

        List<CompletableFuture<Boolean>> saves = Stream.of("root", "second")
                .map(this::rolesAs)
                .map(roles -> CompletableFuture.runAsync(
                                () -> roles.save(seen, wanted), task -> new Thread(task).start())
                        .handle((done, failure) ->
                                failure == null || !(failure.getCause() instanceof AccountRefusedException)))
                .toList();

        assertThat(saves.stream().map(CompletableFuture::join)).containsExactlyInAnyOrder(true, false);
        assertRefused(() -> roles().delete(seen), Subject.ACCOUNT, "Someone else has changed");
        List<AccountChange> log = roles().changes(Optional.of("Clerk"), Slice.ALL);
        assertThat(log).hasSize(2);
        assertThat(RoleJson.read(log.getFirst().before()))
                .contains(role().on(Customer.class, VIEW).definition());
        assertThat(RoleJson.read(log.getFirst().after()))
                .contains(role().on(Customer.class, VIEW, CHANGE).definition());
    }

    @Test
    @H2IsEnough
    void onlyAnAdministratorChangesRolesAndOnlyWhileTheyAreOne() {
        staff.hire("sam", "SALES");
        RoleAdministration opened = roles();
        site.sql("delete from inlay_user_role where role_name = 'ADMIN'");

        assertRefused(() -> rolesAs("sam"), Subject.ACCOUNT, "Only administrators");
        assertRefused(() -> opened.create("Clerk", RoleDefinition.EMPTY), Subject.ACCOUNT, "Only administrators");
        assertRefused(
                () -> site.roles().orElseThrow().administration(Role.HOSTS, User.of("sue", "SALES")),
                Subject.ACCOUNT,
                "Only administrators");
    }

    @Test
    @H2IsEnough
    void aRoleGetsTheChecksOfADeclaration() {
        declare(Admin.of(Customer.class).deny(DELETE));

        assertFault(role().on(Customer.class, CHANGE), "needs “View”");
        assertFault(role().on(Customer.class, VIEW, IMPORT), "needs “Add” or “Change”");
        assertFault(role().on(Customer.class, VIEW, DELETE), "does not allow");
        assertFault(role().on(Customer.class, VIEW, ADD).hide("name"), "“Name” is required");
        assertFault(role().on(Customer.class, VIEW).hide("nickname"), "“nickname”");
        assertFault(role().on(Customer.class, VIEW).where("password"), "“password”");
        assertFault(role().on(Customer.class, VIEW).where("branch", ""), "name the attribute");
        roles().create(
                        "Filled",
                        role().on(Customer.class, VIEW, ADD)
                                .lock("name")
                                .where("name")
                                .definition());
    }

    @Test
    @H2IsEnough
    @ExtendWith(OutputCaptureExtension.class)
    void whatCannotBeFollowedClosesTheRoleAndIsSaidAtStartUp(CapturedOutput output) {
        String first = """
                {"version":1,"entities":{"Customer":{"allow":["VIEW","EXPORT"],"hide":["credit"],"lock":["city"],\
                "limit":{"path":"branch","attribute":"branch"}}}}""";
        assertThat(RoleJson.read(first))
                .contains(role().on(Customer.class, VIEW, EXPORT)
                        .hide("credit")
                        .lock("city")
                        .where("branch", "branch")
                        .definition());
        Map<String, String> broken = Map.of(
                "Path", first.replace("\"path\":\"branch", "\"path\":\"store"),
                "Entity", first.replace("Customer", "Client"),
                "Later", first.replace(":1,", ":2,"),
                "Unknown", first.replace("limit", "scope"),
                "Garbled", "{");
        broken.forEach((name, content) -> site.sql(
                "insert into inlay_role (tenant, name, stamp, content) values ('', ?, ?, ?)", name, name, content));

        declare(Admin.of(Customer.class));

        assertThat(broken.keySet())
                .allSatisfy(name -> assertThat(opens(User.of("ann", name))).isEmpty());
        assertThat(output)
                .contains(
                        "The role 'Path' gives nothing",
                        "Customer no longer has “store”",
                        "no longer has Client",
                        "cannot read");
    }

    @Test
    void theApplicationsUsersHaveTheRolesOfTheirTenantOnly() {
        AtomicReference<Tenant> tenant = new AtomicReference<>(new Tenant("acme", ""));
        RoleStore store = RoleStore.open(site.registry(), staff.accounts(), tenant::get, Stream.of());
        Supplier<RoleAdministration> roles = () -> store.administration(Role.HOSTS, User.of("admin", User.ADMIN));
        StoredRole ofAcme =
                roles.get().create("Clerk", role().all(Customer.class).definition());
        User user = User.of("ann", "Clerk");
        assertThat(opens(user)).containsExactly("customer");

        tenant.set(new Tenant("zenith", ""));

        assertThat(opens(user)).isEmpty();
        assertThat(roles.get().find(ofAcme.id())).isEmpty();
        assertThat(roles.get().changes(Optional.empty(), Slice.ALL)).isEmpty();
        assertRefused(() -> roles.get().delete(ofAcme), Subject.ACCOUNT, "deleted");
    }

    @Test
    @H2IsEnough
    void aPreviewShowsTheRealRowsAndNoneThatTheAdministratorLacks() {
        declare(Admin.of(Customer.class)
                .list("name", "credit")
                .scope(user -> user.isAdmin() ? Scope.not(Scope.is("name", "Amy")) : Scope.all()));
        RolePreview preview = roles().preview(
                        site.reader(),
                        byBranch().hide("credit").lock("city").definition(),
                        "ann",
                        Map.of("branch", "1"));

        RolePreview.Sight sight = preview.of(site.resource(Customer.class));

        assertThat(preview.resources()).extracting(Resource::name).containsExactly("branch", "customer");
        assertThat(sight.rows()).extracting(Row::label).containsExactly("Ann");
        assertThat(sight.rows().getFirst().values()).containsOnlyKeys("name");
        assertThat(List.of(sight.count(), sight.all())).containsExactly(1L, 2L);
        assertThat(sight.fields())
                .containsEntry("Name", true)
                .containsEntry("City", false)
                .doesNotContainKey("Credit");
    }

    @Test
    @H2IsEnough
    void openRelativesGetTheLimitThatMatches() {
        Role role = role().on(Invoice.class, VIEW)
                .on(Product.class, VIEW)
                .on(Branch.class, VIEW)
                .all(Customer.class)
                .where("branch", "branch");

        assertThat(new OpenRelatives(site.registry(), role.definition()).all())
                .extracting(open ->
                        open.resource() + " " + open.limit().orElseThrow().path())
                .containsExactly("branch id", "invoice customer.branch", "product branch");
        assertThat(new OpenRelatives(site.registry(), role.where("branch.name").definition()).all())
                .extracting(open -> open.limit().orElseThrow().path())
                .containsExactly("name", "customer.branch.name", "branch.name");

        site.declare(
                Role.ON,
                Admin.of(Customer.class),
                Admin.of(Branch.class).scope(user -> Scope.ownedBy(Customer.class, "branch")),
                Admin.of(Product.class).scope(user -> Scope.not(Scope.is("name", "Wax"))),
                Admin.of(Invoice.class).scope(user -> Scope.via("customer")));
        assertThat(new OpenRelatives(site.registry(), role.definition()).all())
                .extracting(open -> open.resource().name())
                .containsExactly("product");
    }

    private void declare(AdminBuilder<Customer> customers) {
        site.declare(Role.ON, customers, Admin.of(Branch.class), Admin.of(Product.class), Admin.of(Invoice.class));
    }

    private static Role byBranch() {
        return role().on(Branch.class, VIEW).all(Customer.class).where("branch", "branch");
    }

    private RoleAdministration roles() {
        return rolesAs("root");
    }

    private RoleAdministration rolesAs(String name) {
        return site.roles().orElseThrow().administration(staff.directory(), staff.user(name));
    }

    private void setBranch(Account account, String seen, String branch) {
        staff.as("root")
                .setRights(account, Set.copyOf(account.roles()), Map.of("branch", seen), Map.of("branch", branch));
    }

    private List<String> customersOf(String account) {
        return new Visitor(site, staff.user(account)).labels(Customer.class);
    }

    private Visitor withClaim(Object branch) {
        var principal = new DefaultOAuth2User(List.of(), Map.of("sub", "ann", "branch", branch), "sub");
        return new Visitor(site, User.of("ann", "Clerk").withPrincipal(principal));
    }

    private Visitor withToken(Map<String, Object> claims) {
        Jwt token = Jwt.withTokenValue("checked")
                .header("alg", "RS256")
                .subject("ann")
                .issuedAt(Instant.EPOCH)
                .claims(all -> all.putAll(claims))
                .build();
        return new Visitor(site, User.of("ann", "Clerk").withPrincipal(token));
    }

    private List<String> opens(User user) {
        return site.registry().access(user).resources().stream()
                .map(Resource::name)
                .toList();
    }

    private List<Operation> transfers(String... roles) {
        Access access = site.registry().access(User.of("north", roles));
        return Stream.of(IMPORT, EXPORT)
                .filter(it -> access.may(it, site.resource(Customer.class)))
                .toList();
    }

    /** The statements about roles that several readings for one request send. */
    private List<String> lookUps(User user) {
        Visitor visitor = new Visitor(site, user);
        return site
                .wire()
                .record(() -> {
                    visitor.list(Customer.class);
                    visitor.count(Customer.class);
                })
                .stream()
                .filter(sql -> sql.contains("inlay_"))
                .toList();
    }

    private void assertFault(Role role, String message) {
        assertRefused(() -> roles().create("Clerk", role.definition()), Subject.ROLES, message);
    }
}

package dev.inlay.access;

import static dev.inlay.Operation.VIEW;
import static dev.inlay.support.Draft.act;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Action;
import dev.inlay.Action.Command;
import dev.inlay.Records;
import dev.inlay.RefusedException;
import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.javaapi.ActionCalls;
import dev.inlay.support.Answer;
import dev.inlay.support.EnoughOn;
import dev.inlay.support.GraphClient;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Product;
import dev.inlay.support.Vendor;
import dev.inlay.write.CommandOutcome;
import dev.inlay.write.Progress;
import dev.inlay.write.RepeatGuard;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.http.HttpStatus;
import tools.jackson.databind.JsonNode;

@EnoughOn(Vendor.MYSQL)
class ActionAccessTest extends AccessRules {

    record Gift(Product product) {}

    private static final Action<Customer> ACTIVATE = Action.of("Activate", (customer, user) -> customer.activate());

    private static final Command ACTIVATE_ALL = Command.of("Activate all", run -> {
        Records<Customer> customers = run.on(Customer.class);
        customers.list().forEach(customer -> customers.change(customer, edit -> edit.set(Customer::getActive, true)));
        return "Active: " + customers.count();
    });

    @Test
    void anActionGoesByRolesScopesAndItsCondition() {
        site.declare(byBranch(Customer.class)
                .action(ACTIVATE.when(Scope.in("city", List.of("Oslo", "Rome"))).grantTo("CLERK"))
                .action(Action.<Customer>of("Move away", (customer, user) -> customer.city = "Pisa")
                        .onlyFor("BOSS"))
                .allow("CLERK", VIEW)
                .allow("AUDITOR", VIEW));

        assertThat(north().refusals(Customer.class, act(2, "Activate"))).containsExactly("NOT_FOUND");
        assertThat(north().refusals(Customer.class, act(3, "Activate"))).containsExactly("CONFLICT");
        assertThat(north().refusals(Customer.class, act(1, "Move away"))).containsExactly("FORBIDDEN");
        assertThat(as("north", "AUDITOR").refusals(Customer.class, act(1, "Activate")))
                .containsExactly("FORBIDDEN");
        as("south", "CLERK").save(Customer.class, act(2, "Activate"));
        as("north", "SALES", "BOSS").save(Customer.class, act(3, "Move away"));

        assertThat(site.rows("select name from customer where active")).containsExactly("Bob");
        assertThat(site.rows("select city from customer order by id")).containsExactly("Oslo", "Rome", "Pisa");
    }

    @Test
    void aParameterIsPickedWithinItsScope() {
        site.declare(
                byBranch(Customer.class)
                        .action(Action.of(
                                "Give", Gift.class, (customer, gift, user) -> customer.city = gift.product().name)),
                byBranch(Product.class));

        assertThat(north().refusals(Customer.class, act(1, "Give").set("product", 2)))
                .containsExactly("INVALID product");
        north().save(Customer.class, act(1, "Give").set("product", 3));

        assertThat(site.rows("select city from customer where id = 1")).containsExactly("Wax");
    }

    @Test
    void aCommandIsClosedUntilItIsGrantedAndThenHasTheRightsOfItsUser() {
        site.offer(ACTIVATE_ALL);
        site.declare(byBranch(Customer.class));
        assertThat(activateAll("north", "SALES")).isEqualTo("FORBIDDEN");

        site.offer(ACTIVATE_ALL.grantTo("SALES", "AUDITOR"));
        site.declare(byBranch(Customer.class).allow("AUDITOR", VIEW));
        assertThat(activateAll("south", "AUDITOR")).isEqualTo("FORBIDDEN");
        assertThat(activateAll("north", "SALES")).isEqualTo("Active: 2");

        assertThat(site.rows("select name from customer where active order by id"))
                .containsExactly("Ann", "Amy");
        assertThat(site.rows("select count(*) from inlay_history")).containsExactly("2");
        assertThat(activateAll("admin", User.ADMIN)).isEqualTo("Active: 3");
    }

    @Test
    void aReadOnlySiteRunsNoCommand() {
        site.offer(Command.of("Activate all", run -> "It ran."));
        site.declare(Map.of("inlay.read-only", "true"), byBranch(Customer.class));

        assertThat(activateAll("admin", User.ADMIN)).isEqualTo("FORBIDDEN");
    }

    /** The command's message, or the kind of its refusal. */
    private String activateAll(String name, String role) {
        User user = User.of(name, role);
        return switch (way) {
            case SCREENS, IMPORT -> {
                CommandOutcome outcome = new ActionCalls(site.registry(), site.reader(), site.writer(), user)
                        .run(
                                site.registry().actions().commands().getFirst(),
                                Map.of(),
                                Progress.NONE,
                                RepeatGuard.none());
                yield outcome instanceof CommandOutcome.Done done
                        ? done.message()
                        : outcome.problems().getFirst().kind().name();
            }
            case REST -> {
                Answer answer = api.as(name, role).post("_commands/activate-all", "");
                yield answer.status() == 200
                        ? answer.text("message")
                        : HttpStatus.valueOf(answer.status()).name();
            }
            case GRAPHQL -> {
                GraphClient client = api.graphQl(name, role);
                if (!client.fields("Mutation").contains("activateAll")) {
                    yield "FORBIDDEN";
                }
                JsonNode payload = client.ask("mutation { activateAll { message problems { code } } }")
                        .first();
                yield payload.get("message")
                        .stringValue(payload.at("/problems/0/code").stringValue(""));
            }
            case JAVA -> {
                try {
                    yield site.inlay().as(user).run("Activate all");
                } catch (RefusedException refusal) {
                    yield refusal.problems().getFirst().kind().name();
                }
            }
        };
    }
}

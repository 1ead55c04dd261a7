package dev.inlay.behaviour;

import static dev.inlay.Admin.attribute;
import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.Scope;
import dev.inlay.behaviour.Office.Account;
import dev.inlay.behaviour.Office.Project;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeriveTest {
    @RegisterExtension
    final TestSite site = TestSite.of(Office.class);

    private final Visitor admin = site.admin();

    @BeforeEach
    void declare() {
        site.insert(
                "account (id, code, number, parent_id)",
                "1, '1', '1', null",
                "2, '2', '1.2', 1",
                "3, '3', '1.2.3', 2",
                "4, '4', '4', null");
        site.declare(accounts());
    }

    @Test
    void aRequiredFieldIsComputedBeforeValidation() {
        admin.save(Account.class, add().set("code", "9").set("parent", 3));

        assertThat(numbers()).last().isEqualTo("1.2.3.9");
    }

    @Test
    void itCannotBeTyped() {
        assertThat(admin.refusals(Account.class, update(1).set("number", "7"))).containsExactly("FORBIDDEN number");
    }

    @Test
    void aClashIsAFieldError() {
        assertThat(admin.messages(Account.class, add().set("code", "2").set("parent", 1)))
                .containsExactly("number: Another account already has this value.");
    }

    @Test
    void aFunctionThatTripsOverAMissingValueHasThatValueAskedFor() {
        assertThat(admin.messages(Account.class, add())).containsExactly("code: This field is required.");
    }

    @Test
    void descendantsFollowAChangedAncestorAndEnterTheHistory() {
        admin.save(Account.class, update(1).set("code", "7"));

        assertThat(numbers()).containsExactly("7", "7.2", "7.2.3", "4");
        assertThat(site.rows("select row_key from inlay_history")).containsExactlyInAnyOrder("1", "2", "3");
    }

    @Test
    void descendantsFollowAMoveEvenOutOfTheUsersScope() {
        site.declare(accounts().scope(user -> Scope.in("id", List.of(2, 4))));
        admin.save(Account.class, update(2).set("parent", 4));

        assertThat(numbers()).containsExactly("1", "4.2", "4.2.3", "4");
    }

    @ParameterizedTest
    @ValueSource(strings = {"7", "123456789"})
    void aDescendantThatWouldClashOrOverflowRefusesTheWholeSave(String code) {
        site.insert("account (id, code, number)", "5, '7.2.3', '7.2.3'");

        assertThat(admin.refusals(Account.class, update(1).set("code", code))).containsExactly("INVALID number");
        assertThat(numbers()).containsExactly("1", "1.2", "1.2.3", "4", "7.2.3");
    }

    @Test
    void aParentsTotalSeesWhatWasGeneratedForItsRows() {
        site.declare(Admin.of(Project.class)
                .derive(
                        attribute("budget"),
                        project -> project.tasks.stream()
                                .mapToInt(task -> Objects.requireNonNullElse(task.serial, 0))
                                .sum())
                .tabular(Project::getTasks, tasks -> tasks.whenEmpty(attribute("serial"), task -> 5)));
        admin.save(Project.class, add().with("tasks", add(), add().set("serial", 1)));

        assertThat(site.rows("select budget from project")).containsExactly("6");
    }

    private static AdminBuilder<Account> accounts() {
        return Admin.of(Account.class).derive(attribute("number"), Account::fullNumber);
    }

    private List<String> numbers() {
        return site.rows("select number from account order by id");
    }
}

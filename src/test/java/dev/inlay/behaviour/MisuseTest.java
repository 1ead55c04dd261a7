package dev.inlay.behaviour;

import static dev.inlay.Admin.attribute;
import static dev.inlay.Operation.VIEW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.FieldOptions;
import dev.inlay.User;
import dev.inlay.behaviour.Office.Department;
import dev.inlay.behaviour.Office.Project;
import dev.inlay.behaviour.Office.Visit;
import dev.inlay.behaviour.Office.Voucher;
import dev.inlay.support.TestSite;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.util.unit.DataSize;

class MisuseTest {
    @RegisterExtension
    final TestSite site = TestSite.of(Office.class);

    static Stream<Arguments> misuses() {
        return Stream.of(
                misuse(
                        "whenEmpty: Project has no attribute 'cod'. Did you mean 'code'?",
                        it -> it.whenEmpty(attribute("cod"), row -> "")),
                misuse(
                        "whenEmpty: 'id' is never written, so it cannot be given a value.",
                        it -> it.whenEmpty(attribute("id"), row -> 1L)),
                misuse(
                        "derive: 'department.name' is not an attribute of Project itself.",
                        it -> it.derive(attribute("department.name"), row -> "")),
                misuse("slug: 'budget' is not a text.", it -> it.slug(attribute("budget"), attribute("name"))),
                misuse(
                        "slug: 'tasks.name' has many values for each row.",
                        it -> it.slug(attribute("code"), attribute("tasks.name"))),
                misuse(
                        "slug: 'department' is a reference. Name one of its attributes.",
                        it -> it.slug(attribute("code"), attribute("department"))),
                misuse("number: 'code' is not a whole number.", it -> it.number(attribute("code"), attribute("owner"))),
                misuse(
                        "number: 'budget' is not a text.",
                        it -> it.number(attribute("budget"), attribute("owner"), (row, n) -> "")),
                misuse(
                        "number: 'labels' has many values for each row.",
                        it -> it.number(attribute("budget"), attribute("labels"))),
                misuse(
                        "stampCreated: 'budget' is not a date, a time or a text.",
                        it -> it.stampCreated(attribute("budget"))),
                misuse(
                        "stampUpdated: 'department' is not a date, a time or a text.",
                        it -> it.stampUpdated(attribute("department"))),
                misuse(
                        "initial: 'labels' does not start with an attribute that can be set.",
                        it -> it.initial(attribute("labels"), User::name)),
                misuse(
                        "validate: Project has no attribute 'nam'. Did you mean 'name'?",
                        it -> it.validate(attribute("nam"), row -> true, "")),
                misuse(
                        "before: A hook runs on ADD, CHANGE or DELETE, not on VIEW.",
                        it -> it.before(VIEW, (row, user) -> {})),
                misuse(
                        "afterCommit: A hook runs on ADD, CHANGE or DELETE, not on VIEW.",
                        it -> it.afterCommit(VIEW, (row, user) -> {})),
                misuse(
                        "choices: 'name' is not a reference, so it has no picker.",
                        it -> it.choices(attribute("name"), attribute("name"), attribute("name"))),
                misuse(
                        "typedBy: 'budget' is not a text.",
                        it -> it.typedBy(attribute("budget"), attribute("name"), by -> String.class)),
                misuse("fileName: 'name' is not a byte[].", it -> it.fileName(attribute("name"), attribute("code"))),
                misuse("fileName: 'budget' is not a text.", it -> it.fileName(attribute("brief"), attribute("budget"))),
                misuse(
                        "field: 'name' is not a byte[], so it cannot be an image.",
                        it -> it.field("name", FieldOptions::image)),
                misuse(
                        "field: 'name' is not a byte[], so it has no size to limit.",
                        it -> it.field("name", field -> field.maxSize(DataSize.ofBytes(1)))),
                misuse("filters: 'brief' has a type that cannot be compared.", it -> it.filters("brief")),
                misuse(
                        "fields: 'code' appears twice.",
                        it -> it.field("name", field -> field.apiName("code")).list("name")),
                misuse(
                        "computed: 'boss' is a Department, which cannot be shown as one value.",
                        it -> it.computed("boss", Department.class, (row, user) -> row.department)),
                misuse(
                        "tree: 'department' is not a reference to another Project.",
                        it -> it.tree(attribute("department"))),
                misuse(
                        "softDelete: 'name' is not a boolean, a date or a time.",
                        it -> it.softDelete(attribute("name"))),
                misuse(
                        "softDelete: 'deleted' marks deleted rows already.",
                        it -> it.softDelete(attribute("deleted")).softDelete(attribute("updatedAt"))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("misuses")
    void startUpNamesTheOptionAndWhatIsWrong(String message, UnaryOperator<AdminBuilder<Project>> misuse) {
        assertThat(site.faults(misuse.apply(Admin.of(Project.class)))).containsExactly("Bean 'project', " + message);
    }

    @Test
    void aKeyCannotBeComputedOnEverySave() {
        assertThat(site.faults(Admin.of(Voucher.class).derive(attribute("code"), voucher -> voucher.name)))
                .containsExactly("Bean 'voucher', derive: 'code' cannot change once it is stored.");
    }

    @Test
    void aTimeThatMarksDeletedRowsMustBeOptional() {
        assertThat(site.faults(Admin.of(Visit.class).softDelete(attribute("endedAt"))))
                .containsExactly(
                        "Bean 'visit', softDelete: 'endedAt' is required, so every row would count as deleted.");
    }

    private static Arguments misuse(String message, UnaryOperator<AdminBuilder<Project>> misuse) {
        return arguments(message, misuse);
    }
}

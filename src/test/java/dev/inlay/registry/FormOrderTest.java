package dev.inlay.registry;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.support.Draft;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.TestSite;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.Version;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@H2IsEnough
class FormOrderTest {

    @RegisterExtension
    final TestSite site = TestSite.of(FormOrderTest.class);

    @MappedSuperclass
    abstract static class Audited {
        @Id
        @GeneratedValue
        Long id;

        String notes;
        Instant created;

        @Version
        int version;
    }

    @Entity(name = "Memo")
    static class Memo extends Audited {
        String subject;
        String author;
        int priority = 3;
    }

    @Test
    void undeclaredFieldsAreInSourceOrderWithInheritedOnesLast() {
        site.declare(Admin.of(Memo.class));

        assertThat(fields()).containsExactly("subject", "author", "priority", "notes", "created");
    }

    @Test
    void aSiteWideRulePutsNamedFieldsFirstOrLast() {
        site.declare(
                Map.of("inlay.fields.first", "created,unknown,priority", "inlay.fields.last", "notes,subject"),
                Admin.of(Memo.class));

        assertThat(fields()).containsExactly("created", "priority", "author", "notes", "subject");
    }

    @Test
    void declaredFieldsKeepTheirOrderWhateverTheRule() {
        site.declare(
                Map.of("inlay.fields.first", "author"),
                Admin.of(Memo.class).fields("notes").fields("priority").fieldset("Head", "subject", "author"));

        assertThat(fields()).containsExactly("notes", "priority", "subject", "author");
        assertThat(site.resource(Memo.class).form().fieldsets())
                .extracting(Form.Fieldset::heading)
                .containsExactly("", "Head");
    }

    @Test
    void anExcludedAttributeIsNoDefaultFieldColumnOrFilterAndCannotBeWritten() {
        site.declare(Admin.of(Memo.class).exclude("notes", "created"));
        Listing listing = site.resource(Memo.class).listing();

        assertThat(fields()).containsExactly("subject", "author", "priority");
        assertThat(listing.columns()).extracting(Field::name).containsExactly("subject", "author", "priority");
        assertThat(listing.filters()).isEmpty();
        assertThat(site.admin().problems(Memo.class, Draft.add().set("notes", "Smuggled")))
                .singleElement()
                .asString()
                .contains("notes");
    }

    @Test
    void anExcludedAttributeShowsWhereItIsNamed() {
        site.declare(Admin.of(Memo.class).exclude("created").list("created"));

        assertThat(site.resource(Memo.class).listing().columns())
                .extracting(Field::name)
                .containsExactly("created");
    }

    @Test
    void aNewRowStartsWithTheEntitysOwnValues() {
        site.declare(Admin.of(Memo.class));

        assertThat(site.reader()
                        .defaults(site.admin().user(), site.resource(Memo.class))
                        .get("priority")
                        .text())
                .isEqualTo("3");
    }

    private List<String> fields() {
        return site.resource(Memo.class).form().fields().stream()
                .map(Field::name)
                .toList();
    }
}

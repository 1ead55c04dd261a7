package dev.inlay.relations;

import static dev.inlay.Admin.attribute;
import static dev.inlay.Operation.CHANGE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.inlay.Admin;
import dev.inlay.Records;
import dev.inlay.Stored;
import dev.inlay.relations.Places.Area;
import dev.inlay.relations.Places.Origin;
import dev.inlay.relations.Places.Visit;
import dev.inlay.support.TestSite;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** An embedded value that the application's code names by its own getter, and not part by part. */
class WholeEmbeddedValueTest {
    @RegisterExtension
    final TestSite site = TestSite.of(Places.class);

    private final List<String> told = new ArrayList<>();
    private Records<Visit> visits;

    @BeforeEach
    void declare() {
        Places.stock(site);
        site.insert("visit (id, name, remark)", "1, 'First', 'wet'");
        site.declare(Admin.of(Visit.class).after(CHANGE, (visit, user) -> {
            Origin before = Stored.value(visit, Admin.<Visit, Origin>attribute("origin"));
            told.add(before.remark() + " " + Stored.hasChanged(visit, attribute("origin")));
        }));
        visits = site.inlay().as(site.admin().user()).on(Visit.class);
    }

    @Test
    void isSetAndClearedWithAllItsParts() {
        Area norway = new Area();
        norway.id = 3L;

        visits.change(1, visit -> visit.set(attribute("origin"), new Origin(norway, "dry")));
        assertThat(site.rows("select source_id, remark from visit")).containsExactly("3|dry");

        visits.change(1, visit -> visit.set(attribute("origin"), null));
        assertThat(site.rows("select source_id, remark from visit")).containsExactly("null|null");
    }

    @Test
    void hasAStoredValueAndChangesWithAnyPart() {
        visits.change(1, visit -> visit.set(attribute("name"), "Second"));
        visits.change(1, visit -> visit.set(attribute("origin.remark"), "dry"));

        assertThat(told).containsExactly("wet false", "wet true");
    }

    @Test
    void isReadByItsParts() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> visits.find(1).orElseThrow().get(attribute("origin")))
                .withMessageContaining("'origin.source'");
    }
}

package dev.inlay.mapping;

import static dev.inlay.Admin.attribute;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.Inlay;
import dev.inlay.RecordLink;
import dev.inlay.RecordView;
import dev.inlay.support.TestSite;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Composite keys in the Java API. */
class JavaKeysTest {
    @RegisterExtension
    final TestSite site = TestSite.of(Keyed.class);

    @Test
    void aRowIsFoundByItsIdentifierAndByTheListOfItsParts() {
        site.declare(Admin.of(Keyed.Seat.class), Admin.of(Keyed.Edition.class), Admin.of(Keyed.Coded.class));
        Inlay.AsUser admin = site.inlay().as(site.admin().user());
        LocalDate day = LocalDate.of(2026, 1, 2);
        RecordLink coded = admin.on(Keyed.Coded.class).create(row -> row.set(attribute("code"), "a/b,c"));
        RecordLink edition = admin.on(Keyed.Edition.class)
                .create(row -> row.set(attribute("coded"), coded).set(attribute("issued"), day));
        RecordLink seat = admin.on(Keyed.Seat.class)
                .create(row -> row.set(attribute("id.aisle"), "F").set(attribute("id.place"), 7));

        RecordLink whole =
                admin.on(Keyed.Seat.class).create(row -> row.set(attribute("id"), new Keyed.SeatKey("G", 1)));

        assertThat(whole.key()).isEqualTo(List.of("G", 1));
        assertThat(admin.on(Keyed.Edition.class)
                        .where(attribute("coded"), coded)
                        .count())
                .isEqualTo(1);
        assertThat(seat.key()).isEqualTo(List.of("F", 7));
        assertThat(admin.on(Keyed.Seat.class).find(seat.key())).isPresent();
        assertThat(admin.on(Keyed.Seat.class).find(new Keyed.SeatKey("F", 7))).isPresent();
        assertThat(admin.on(Keyed.Seat.class).find(new Keyed.SeatKey("F", 8))).isEmpty();
        assertThat(admin.on(Keyed.Edition.class)
                        .find(new Keyed.EditionKey("a/b,c", day))
                        .map(RecordView::key))
                .contains(edition.key());
    }
}

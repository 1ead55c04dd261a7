package dev.inlay.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import dev.inlay.Admin;
import dev.inlay.FieldOptions;
import dev.inlay.support.Draft;
import dev.inlay.support.Shop;
import dev.inlay.support.TestSite;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class EditorsIT {
    static final class Samples {
        @Entity(name = "Sample")
        static class Sample extends Shop.Identified {
            String name;
            String blank;
            String absent;

            @Column(length = 2000)
            String notes;

            Integer pieces;

            @Column(precision = 8, scale = 2)
            BigDecimal price;

            boolean sold;
            Boolean checked;
            Shop.Tier tier;
            UUID serial;
            LocalDate due;
            LocalTime opens;
            LocalDateTime planned;
            Instant seen;
        }
    }

    @RegisterExtension
    final TestSite site = TestSite.of(Samples.class);

    @RegisterExtension
    final BrowserSite browser = BrowserSite.of(site);

    private Map<String, String> original;

    @BeforeEach
    void declare() {
        site.declare(Admin.of(Samples.Sample.class));
        site.sql(
                "insert into sample (id, name, blank, notes, sold) values (1, ' padded  ', '', ?, false)",
                "one\r\ntwo \r\n");
        site.admin()
                .save(
                        Samples.Sample.class,
                        Draft.update(1)
                                .set("pieces", 7)
                                .set("price", "1.50")
                                .set("due", "2026-01-31")
                                .set("opens", "08:15:30")
                                .set("planned", "2026-02-01T10:00:00.123456")
                                .set("seen", "2026-11-01T06:30:00.654321Z"));
        original = stored(1);
    }

    @Test
    void radioButtonsSetAChoiceAndEmptyIt() {
        site.declare(Admin.of(Samples.Sample.class).field("tier", FieldOptions::radio));
        FormPage form = browser.admin().form("sample/1");

        form.field("tier").getByLabel("Gold").check();
        form.save();
        assertThat(stored(1)).containsEntry("tier", "GOLD");

        form.field("tier").evaluate("group => group.focus()");
        form.tab().press("ArrowRight");
        form.save();
        assertThat(stored(1)).isEqualTo(original);
    }

    @Test
    void everyTypeIsStoredAsEnteredAndShownAgain() {
        String serial = "0f8fad5b-d9cb-469f-a165-70867728950e";
        FormPage form = browser.admin().form("sample/new").type("name", "All").type("notes", "a\nb");
        form.type("pieces", "-12")
                .type("price", "1234.5")
                .type("serial", serial)
                .pick("checked", "No")
                .pick("tier", "Gold");
        form.type("due", "2024-02-29").type("opens", "9:05").type("planned", "2026-03-08", "02:30");
        form.type("seen", "2026-07-01", "22:00").inputs("sold").check();

        form.save();

        assertThat(stored(site.rows("select id from sample where name = 'All'").getFirst()))
                .containsAllEntriesOf(Map.of(
                        "notes",
                        "a\nb",
                        "pieces",
                        "-12",
                        "price",
                        "1234.50",
                        "serial",
                        serial,
                        "checked",
                        "false",
                        "tier",
                        "GOLD",
                        "sold",
                        "true",
                        "due",
                        "2024-02-29",
                        "opens",
                        "09:05",
                        "planned",
                        "2026-03-08T02:30"))
                .containsEntry("seen", "2026-07-02T02:00:00Z");
        form.holds("price", "1234.50")
                .holds("checked", "No")
                .holds("tier", "Gold")
                .holds("due", "2024-02-29");
        form.holds("opens", "09:05").holds("planned", "2026-03-08", "02:30").holds("seen", "2026-07-01", "22:00");
        assertThat(form.inputs("sold")).isChecked();
    }

    @Test
    void whatDoesNotParseIsKeptAndExplainedAndClearsNothing() {
        FormPage form = browser.admin().form("sample/1").type("pieces", "1.5").type("price", "12,5x");
        form.type("due", "2026-02-31")
                .type("opens", "25:00")
                .type("planned", "soon", "10:00")
                .type("seen", "", "10:00");

        for (int attempt = 0; attempt < 2; attempt++) {
            form.saveInVain().tab().shows("Correct the 6 marked problems.");
            form.holds("pieces", "1.5").hasError("pieces", "Enter a whole number.");
            form.holds("price", "12,5x").hasError("price", "Enter a number");
            form.holds("due", "2026-02-31").hasError("due", "Enter a date");
            form.holds("opens", "25:00").hasError("opens", "Enter a time");
            form.holds("planned", "soon", "10:00").hasError("planned", "Enter a date and a time");
            form.holds("seen", "", "10:00").hasError("seen", "Enter a date and a time");
        }
        assertThat(stored(1)).isEqualTo(original);

        form.type("pieces", "")
                .type("price", "2")
                .type("due", "")
                .type("opens", "")
                .type("planned", "2026-05-05");
        form.type("seen", "", "").save();
        assertThat(stored(1))
                .containsAllEntriesOf(
                        Map.of("pieces", "", "due", "", "opens", "", "planned", "2026-05-05T10:00", "seen", ""));
    }

    @Test
    void aPartOfADateIsNotCompletedByGuessing() {
        FormPage form = browser.admin().form("sample/1");

        form.type("due", "12").saveInVain().holds("due", "12").hasError("due", "Enter a date");
        form.type("due", "01-02-03").saveInVain().holds("due", "01-02-03").hasError("due", "Enter a date");

        assertThat(stored(1)).isEqualTo(original);
    }

    @Test
    void savingUnchangedWritesNothingEvenAfterTabbingThroughEveryField() {
        FormPage form = browser.admin().form("sample/1");
        form.area().locator("input, textarea").all().forEach(Locator::focus);

        List<String> sent =
                site.wire().record(() -> form.tab().click("Save and continue").notifies("There was nothing to save."));

        assertThat(sent).isNotEmpty().allMatch(sql -> sql.startsWith("select"));
    }

    @Test
    void editingOneFieldLeavesTheOthersByteForByte() {
        browser.admin()
                .form("sample/1")
                .type("blank", "x")
                .type("blank", "")
                .type("pieces", "8")
                .save();

        original.put("pieces", "8");
        assertThat(stored(1))
                .isEqualTo(original)
                .containsEntry("name", " padded  ")
                .containsEntry("notes", "one\r\ntwo \r\n");
        assertThat(site.rows("select blank, absent from sample")).containsExactly("|null");
    }

    @Test
    void anEditKeepsLineEndsAndTheOffsetOfAnHourThatComesTwice() {
        FormPage form = browser.admin().form("sample/1").holds("seen", "2026-11-01", "01:30:00.654321");

        form.type("notes", "one\nthree").type("seen", "2026-11-01", "01:45").save();

        assertThat(stored(1)).containsEntry("notes", "one\r\nthree").containsEntry("seen", "2026-11-01T06:45:00Z");
    }

    @Test
    void theShortcutSavesWhatIsStillBeingTyped() {
        FormPage form = browser.admin().form("sample/1");

        form.inputs("name").fill("Quick");
        form.tab().press("Control+s").notifies("Saved “Quick”.").hasFocusOn("Name");
        assertThat(form.tab().page()).hasTitle("Quick · Inlay");
        form.inputs("due").fill("2027-03-04");
        form.tab().press("Meta+s").notifies("Saved “Quick”.");

        assertThat(stored(1)).containsEntry("name", "Quick").containsEntry("due", "2027-03-04");
    }

    private Map<String, String> stored(Object key) {
        Map<String, String> texts = new HashMap<>();
        site.admin().open(Samples.Sample.class, key).values().forEach((name, value) -> texts.put(name, value.text()));
        return texts;
    }
}

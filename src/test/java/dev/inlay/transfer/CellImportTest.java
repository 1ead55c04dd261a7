package dev.inlay.transfer;

import static dev.inlay.transfer.ImportReport.Fate.CHANGED;
import static dev.inlay.transfer.ImportReport.Fate.UNCHANGED;
import static dev.inlay.transfer.file.Workbooks.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inlay.Admin;
import dev.inlay.support.Clerk;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Shop;
import dev.inlay.support.TestSite;
import dev.inlay.transfer.file.FileFormat;
import dev.inlay.transfer.file.Question;
import dev.inlay.transfer.file.Workbooks;
import dev.inlay.write.Progress;
import dev.inlay.write.RepeatGuard;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Table;
import jakarta.persistence.UniqueConstraint;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a cell of text means for a record, and what is left of an export that a spreadsheet has saved. */
@H2IsEnough
class CellImportTest {

    @Entity(name = "Item")
    public static class Item extends Shop.Identified {
        public String name;
        public String phone;
        public Long tracking;

        /** A long text, which matching reads only where it is needed. */
        @Column(length = 3000)
        public String currency;

        public BigDecimal price;

        @Column(precision = 20, scale = 3)
        public BigDecimal weight;

        public Double ratio;
        public LocalDate born;
        public LocalDate sold;
        public LocalDateTime seen;
        public Instant placed;

        @Column(length = 100_000)
        public String story;

        @ManyToOne
        @JoinColumn(name = "fixture_code", referencedColumnName = "code")
        public Fixture fixture;

        @ManyToOne
        @JoinColumn(name = "rematch_id", referencedColumnName = "code")
        public Fixture rematch;

        @ManyToOne
        @JoinColumn(name = "replay", referencedColumnName = "code")
        public Fixture replay;

        @ManyToOne
        public Grade grade;

        @ManyToMany
        public Set<Tag> tags = new HashSet<>();
    }

    @Entity(name = "Fixture")
    public static class Fixture extends Shop.Identified {
        @Column(unique = true)
        public String code;

        public String name;

        @OneToMany(mappedBy = "fixture")
        public Set<Seat> seats = new HashSet<>();
    }

    @Entity(name = "Tag")
    public static class Tag extends Shop.Identified {
        public String name;
    }

    @Entity(name = "Grade")
    public static class Grade {
        @Id
        public String code;

        public String name;
    }

    public record Place(int aisle, int bay) implements Serializable {}

    @Entity(name = "Shelf")
    @IdClass(Place.class)
    public static class Shelf {
        @Id
        public int aisle;

        @Id
        public int bay;

        public String name;
    }

    public record Spot(String zone, String code) implements Serializable {}

    @Entity(name = "Bin")
    @IdClass(Spot.class)
    public static class Bin {
        @Id
        public String zone;

        @Id
        public String code;

        public String name;
    }

    @Entity(name = "Seat")
    @Table(uniqueConstraints = @UniqueConstraint(columnNames = {"fixture_id", "code"}))
    public static class Seat extends Shop.Identified {
        @ManyToOne
        public Fixture fixture;

        public String code;
        public String name;

        @ManyToOne
        public Bin bin;
    }

    @RegisterExtension
    final TestSite site = TestSite.of(CellImportTest.class);

    private final Clerk clerk = new Clerk(site.admin(), Item.class);

    @BeforeEach
    void declare() {
        site.declare(
                Admin.of(Item.class),
                Admin.of(Fixture.class),
                Admin.of(Tag.class),
                Admin.of(Grade.class),
                Admin.of(Shelf.class),
                Admin.of(Bin.class).title("code"),
                Admin.of(Seat.class));
    }

    @ParameterizedTest
    @CsvSource({
        "EUR, 12.50 €, $12.50",
        "USD, $12.50, C$12.50",
        "CAD, C$12.50, US$12.50",
        "NOK, kr 12.50, £12.50",
        "CHF, Fr. 12.50, 12.50 EUR",
        "JPY, ¥12.50, 12.50 zł"
    })
    void anAmountMayShowOnlyTheCurrencyOfItsField(String code, String own, String other) {
        site.declare(Admin.of(Item.class).field("weight", field -> field.money(code)));

        clerk.load("name,weight\nA," + own);

        assertThat(stored("weight")).containsExactly("12.500");
        assertThat(clerk.refusals("name,weight\nB," + other))
                .singleElement()
                .asString()
                .contains("holds " + code);
    }

    @Test
    void severalCurrenciesInAFieldThatHasNoneArePointedOut() {
        assertThat(clerk.load("name,ratio\nA,$12\nB,3 USD\nC,4").notes()).isEmpty();
        assertThat(clerk.load("name,ratio\nA,$12\nB,€5\nC,€6").notes())
                .singleElement()
                .asString()
                .contains("in $ and in €");
    }

    @Test
    void anAmountMayShowOnlyTheCurrencyOfItsRow() {
        site.insert("item (id, name, currency)", "1, 'A', 'EUR'");

        assertThat(clerk.refusals("id,price\n1,$5")).containsExactly("2 price “$5”: This field holds EUR, and not $.");
        assertThat(clerk.refusals("price,currency\n5 €,USD")).hasSize(1);
        clerk.load("id,price,currency\n1,$5,USD");
        assertThat(stored("price, currency")).containsExactly("5.00|USD");
    }

    @ParameterizedTest
    @CsvSource({"zone, 08:30, 08:30", "utc, 07:30, 07:30", "drop, 02:30, 07:30"})
    void anOffsetForAFieldWithoutAZoneIsAskedAbout(String answer, String first, String second) {
        String file = "name,seen\nAnn,2026-03-05T02:30:00-05:00\nBo,2026-03-05T07:30:00Z\n";

        assertThat(questions(file)).containsExactly("offsets.seen");
        clerk.load(file, "offsets=" + answer);
        assertThat(stored("formatdatetime(seen, 'HH:mm')")).containsExactly(first, second);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"name\",\"phone\"\n\"Ann\",NULL\n\"Null\",\"NULL\"",
                "name,phone\nAnn,\\N\nNull,\"NULL\"",
                "\"name\";\"phone\"\n\"Ann\";(null)\nNull;\"NULL\""
            })
    void aBareMarkAmongQuotedTextsIsNoValue(String file) {
        assertThat(clerk.load(file).notes()).singleElement().asString().contains("no value");
        assertThat(stored("name, coalesce(phone, 'none')")).containsExactly("Ann|none", "Null|NULL");
    }

    @Test
    void aBackslashInADumpIsAskedAboutAndElsewhereIsText() {
        String dump = "name\tphone\tstory\nAnn\t\\N\tOne\\nC:\\\\new";

        assertThat(questions(dump)).containsExactly("escapes.story");
        clerk.load(dump, "escapes=decode");
        clerk.load(dump, "escapes.story=text");
        clerk.load("name,story\nBo,C:\\new");
        assertThat(stored("story")).containsExactly("One\nC:\\new", "One\\nC:\\\\new", "C:\\new");
    }

    @Test
    void escapesInAFileThatCouldBeADumpStayWithANote() {
        assertThat(clerk.load("name\tstory\nAnn\tOne\\nTwo").notes())
                .singleElement()
                .asString()
                .contains("“\\n”", "escapes=decode");
        assertThat(clerk.load("name,story\nBo,C:\\new\nCy,C:\\Data").notes()).isEmpty();
        assertThat(stored("story")).containsExactly("One\\nTwo", "C:\\new", "C:\\Data");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "decimal=comma", "escapes=decode"})
    void aFileOfReasonsIsReadAsTheFirstFileWas(String repeated) {
        Import first = clerk.open(
                "Who;phone;weight;sold;story;tracking\nA;1;1.250;03/04/2026;C:\\\\new\\tx;lots\nB;2;;13/04/2026;;1",
                "column.Who=name",
                "column.phone=",
                "decimal=comma",
                "escapes=decode");
        String mended = Clerk.text(Clerk.bytes(first.refused(first.preview(Progress.NONE))))
                        .replace(",lots,", ",5,") + "C,3,1.5,04/13/2026,,6,\n";

        ImportReport report = clerk.open(mended, repeated.isEmpty() ? new String[0] : new String[] {repeated})
                .runValid(Progress.NONE, RepeatGuard.none());

        assertThat(report.notes()).anyMatch(note -> note.contains("decimal.weight=comma"));
        assertThat(Clerk.fates(report)).containsExactly(ImportReport.Fate.CREATED, ImportReport.Fate.REFUSED);
        assertThat(stored("name, phone, weight, sold, story")).containsExactly("A|null|1250.000|2026-04-03|C:\\new\tx");
    }

    @Test
    void soIsOneInJsonAndAnAnswerThatIsNoneIsAskedAgain() {
        Import first = clerk.open(
                "[{\"who\": \"A\", \"seen\": \"2026-07-01T12:00+05:00\", \"tracking\": \"lots\"}]",
                "column.who=name",
                "offsets=utc");
        String mended = Clerk.text(Clerk.bytes(first.withReasons(first.preview(Progress.NONE))))
                .replace("lots", "5");

        assertThat(questions(mended.replace("utc", "moon"))).containsExactly("offsets.seen");
        clerk.load(mended);
        assertThat(stored("name, seen")).singleElement().asString().startsWith("A|2026-07-01 07:00");
    }

    @Test
    void aRowThatStopsShortClearsNothingAfterItsReasonsOrACorrection() {
        site.insert("item (id, phone, name)", "1, '555', 'Ann'");
        Import first = clerk.open("id,price,phone,name\n1,lots");
        String reasons = Clerk.text(Clerk.bytes(first.withReasons(first.preview(Progress.NONE))));

        clerk.load(reasons.replace(",lots,", ",2,"));
        assertThat(stored("price, phone, name")).containsExactly("2.00|555|Ann");
        clerk.load("id,price,phone,name\n1,3", "cell.2.name=Amy");
        assertThat(stored("price, phone, name")).containsExactly("3.00|555|Amy");
    }

    @Test
    void aDashForNoDecimalsIsNoMinusSign() {
        clerk.load("name;price\nA;kr 1.250,-\nB;12,– €\nC;3,50-");

        assertThat(stored("price")).containsExactly("1250.00", "12.00", "-3.50");
    }

    @Test
    void aReferenceIsFoundThoughItsAccentsAreWrittenApart() {
        site.insert("fixture (id, code, name)", "1, 'M', 'Müller'");

        clerk.load("\uFEFFname,fixture\nA,Mu\u0308ller");

        assertThat(stored("fixture_code")).containsExactly("M");
    }

    @Test
    void aMarkdownFenceIsNamed() {
        assertThatThrownBy(() -> clerk.open("```json\n[{\"name\": \"A\"}]\n```\n"))
                .hasMessageContaining("Markdown");
    }

    @Test
    void anInstantWithNoZoneIsReadInTheUsersWithANote() {
        Clerk inOslo = new Clerk(site.admin(), Item.class, ZoneId.of("Europe/Oslo"));

        assertThat(inOslo.load("name,placed\nAnn,2026-07-01 12:00").notes())
                .singleElement()
                .asString()
                .contains("Europe/Oslo", "placed (UTC)");
        assertThat(inOslo.load("name,placed (UTC)\nBo,2026-07-01 12:00").notes())
                .isEmpty();
        assertThat(stored("extract(hour from placed at time zone 'UTC')")).containsExactly("10", "12");
    }

    @ParameterizedTest
    @ValueSource(strings = {"NULL", "null", "(null)", "[NULL]", "#N/A", "NaN"})
    void aMarkThatMayBeATextIsAskedAbout(String mark) {
        String file = "name,phone\nAnn," + mark;

        assertThat(questions(file)).containsExactly("nulls.phone");
        clerk.load(file, "nulls=empty");
        clerk.load(file, "nulls.phone=text");
        assertThat(stored("coalesce(phone, 'none')")).containsExactly("none", mark);
    }

    @Test
    void nullIsNoNumberOrDateAndWordsStayTexts() {
        clerk.load("id,name,phone,tracking,sold,fixture ID\nNULL,NA,None,NULL,\\N,NULL");

        assertThat(stored("name, phone, tracking, sold")).containsExactly("NA|None|null|null");
        assertThat(questions("name,tracking\nA,N/A")).containsExactly("nulls.tracking");
        assertThat(questions("\"name\",\"phone\",\"tracking\"\n\"A\",\"NULL\",\"NULL\""))
                .containsExactly("nulls.phone");
        assertThat(clerk.refusals("name,phone\nA,#NAME?"))
                .singleElement()
                .asString()
                .contains("error");
    }

    @Test
    void aStoredTextThatLooksLikeAMarkSurvivesAnExport() {
        site.insert("item (id, name, phone)", "1, 'NULL', '#N/A'", "2, '#REF!', '(null)'");
        byte[] file = clerk.export(FileFormat.CSV);

        assertThat(Clerk.fates(clerk.load(Clerk.text(file).replace("\"", "")))).containsOnly(UNCHANGED);
        assertThat(Clerk.fates(clerk.load(clerk.export(FileFormat.XLSX)))).containsOnly(UNCHANGED);
        site.sql("delete from item");
        clerk.load(file);
        assertThat(stored("name, phone")).containsExactlyInAnyOrder("NULL|#N/A", "#REF!|(null)");
    }

    @Test
    void aCenturyIsAskedAboutWhereItIsOpen() {
        int year = (Year.now(ZoneOffset.UTC).getValue() + 17) % 100;
        String file = "name,born\nOld,23/10/%d\nYoung,01/02/05\n".formatted(year);

        assertThat(questions(file)).containsExactly("century.born");
        clerk.load(file, "century=past");
        clerk.load(file, "century.born=2000");
        assertThat(stored("born"))
                .containsExactly(
                        "19%d-10-23".formatted(year), "2005-02-01", "20%d-10-23".formatted(year), "2005-02-01");
        assertThat(questions("name,sold\nA,4.3.26\nB,31.12.99")).isEmpty();
        assertThat(questions("name,born\nA,4.3.%d".formatted(year - 18))).containsExactly("century.born");
    }

    @Test
    void soIsThePlaceOfAShortYear() {
        String file = "name,sold\nA,26-03-04\n";

        assertThat(questions(file)).containsExactly("dateOrder.sold");
        clerk.load(file, "dateOrder=ymd");
        clerk.load(file, "dateOrder=dmy");
        clerk.load("name,sold\nA,26-03-04\nB,13-03-99");
        assertThat(stored("sold")).containsExactly("2026-03-04", "2004-03-26", "2004-03-26", "1999-03-13");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.23456789012346E+018",
                "1,23457E+18",
                "1.2345678901234568e18",
                "1234567890123460000",
                "1234570000000000000",
                "1,234,567,890,123,460,000",
                "1.234.567.890.123.460.000,00"
            })
    void aRoundedNumberIsRefusedInAnySpellingAndAnyColumn(String number) {
        for (String column : List.of("id", "tracking", "phone", "weight", "fixture", "fixture ID", "tags")) {
            assertThat(clerk.refusals("name;%s\nBox;%s".formatted(column, number)))
                    .as(column)
                    .singleElement()
                    .asString()
                    .contains("dropped digits");
        }
    }

    @Test
    void aLongNumberThatEndsInZerosMayStillBeMeant() {
        clerk.load("name,tracking,ratio\nA,4111111111111111,1.5E+20\nB,4111111111111110,\nC,5000000000000000,");
        clerk.load("name,tracking\nD,1234567890123460000", "longNumbers=keep");

        assertThat(stored("tracking"))
                .containsExactly("4111111111111111", "4111111111111110", "5000000000000000", "1234567890123460000");
    }

    @Test
    void butNotWhereItIsTheStoredOneRounded() {
        site.insert("item (id, tracking)", "1, 4111111111111111", "2, 1234567890123456789");

        assertThat(clerk.refusals("id,tracking\n1,4111111111111110\n2,1234567890123456789"))
                .hasSize(1);
        assertThat(clerk.refusals("[{\"id\": 2, \"tracking\": 1234567890123456800}]"))
                .hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"fixture_code", "rematch_id", "replay"})
    void aForeignKeyToACodeIsMatchedByThatCode(String column) {
        site.insert("fixture (id, code, name)", "1, '2', 'Home'", "2, '1', 'Away'", "3, '900', 'Final'");
        site.insert("item (id, %s)".formatted(column), "1, '2'");

        assertThat(Clerk.fates(clerk.load("id,%s\n1,2".formatted(column)))).containsExactly(UNCHANGED);
        assertThat(clerk.refusals("id,%s\n1,3".formatted(column))).hasSize(1);
        for (FileFormat format : FileFormat.values()) {
            assertThat(Clerk.fates(clerk.load(clerk.export(format)))).containsExactly(UNCHANGED);
        }
        clerk.load("id,%s\n1,1".formatted(column));
        assertThat(stored(column)).containsExactly("1");
    }

    @Test
    void soItIsInJson() {
        site.insert("fixture (id, code, name)", "1, '2', 'Home'", "2, '1', 'Away'");
        site.insert("item (id, fixture_code)", "1, '2'");

        clerk.load("[{\"id\": 1, \"fixture_code\": \"1\", \"rematch_id\": 2}]");

        assertThat(stored("fixture_code, rematch_id")).containsExactly("1|2");
    }

    @Test
    void aKeyInJsonThatIsAlsoTheCodeOfAnotherRowIsPointedOut() {
        site.insert("fixture (id, code, name)", "1, '2', 'Home'", "2, '1', 'Away'", "3, '900', 'Final'");
        site.insert("item (id)", "1");

        assertThat(clerk.load("[{\"id\": 1, \"replay\": 3}]").notes()).isEmpty();
        assertThat(clerk.load("[{\"id\": 1, \"replay\": 2}]").notes())
                .singleElement()
                .asString()
                .contains("Away", "Home", "replay._by.code");
        clerk.load("[{\"id\": 1, \"replay._by.code\": 2}]");
        assertThat(stored("replay")).containsExactly("2");
    }

    @Test
    void theFormulaGuardStaysOutOfTheRecordsWhateverTheFileIsSavedAs() {
        site.insert(
                "item (id, name, phone)",
                "1, 'Kari', '+47 22 00'",
                "2, 'Ola', '+47 33 00'",
                "3, concat(chr(39), '=x'), null");

        ImportReport report = clerk.load(Workbooks.of(book -> {
            Worksheet sheet = book.newWorksheet("item");
            row(sheet, 0, "ID", "Name", "Phone");
            row(sheet, 1, 1, "Kari", "'+47 22 00");
            row(sheet, 2, 2, "Ola", "'+47 33 01");
            row(sheet, 3, 3, "'=x");
        }));

        assertThat(Clerk.fates(report)).containsExactly(UNCHANGED, CHANGED, UNCHANGED);
        assertThat(stored("name, phone")).containsExactly("Kari|+47 22 00", "Ola|+47 33 01", "'=x|null");
    }

    @Test
    void aLabelMayHaveTheSeparatorInIt() {
        site.insert("tag (id, name)", "1, 'Chairs'", "2, 'stools'", "3, 'Chairs; stools'", "4, 'Sale'", "5, 'In|out'");
        site.insert("item (id, name)", "1, 'Bench'");
        site.insert("item_tags (item_id, tags_id)", "1, 3");

        clerk.load("ID,Tags,Tags ID\n1,\"Chairs; stools; Sale; In|out\",3");

        assertThat(site.rows("select tags_id from item_tags order by 1")).containsExactly("3", "4", "5");
        assertThat(clerk.refusals("name,tags\nNew,\"Sale; Chairs; stools\""))
                .singleElement()
                .asString()
                .contains("could be several records, or this one: Chairs; stools (#3)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"CSV", "XLSX", "JSON"})
    void anEmptyKeyAndOneWithOuterSpacesNameTheirRows(FileFormat format) {
        site.insert("grade (code, name)", "'', 'Unknown'", "'a ', 'Padded'", "'\"\"', 'Quotes'");
        Clerk grades = new Clerk(site.admin(), Grade.class);
        byte[] file = grades.export(format);
        site.sql("update grade set name = 'Other'");

        assertThat(Clerk.fates(grades.load(file))).containsExactly(CHANGED, CHANGED, CHANGED);
        assertThat(site.rows("select code, name from grade"))
                .containsExactlyInAnyOrder("|Unknown", "a |Padded", "\"\"|Quotes");
    }

    @Test
    void aKeyThatMayHaveLostItsZerosIsAskedAbout() {
        site.insert("grade (code, name)", "'0171', 'Oslo'");
        Clerk grades = new Clerk(site.admin(), Grade.class);
        String file = "code,name\n171,Edited\n5,New";

        assertThat(grades.preview(file).questions())
                .extracting(Question::parameter)
                .containsExactly("retyped.code");
        grades.load(file, "retyped=keep");
        grades.load("code,name\n171,Other", "retyped=replace");
        assertThat(site.rows("select code, name from grade order by code"))
                .containsExactly("0171|Edited", "171|Other", "5|New");
    }

    @ParameterizedTest
    @CsvSource({"007, 7", "1.10, 1.1", "2.0, 2"})
    void aKeyThatMayBeAnothersWithoutItsZerosChangesNothingUntilTheUserSaysWhich(String longer, String saved) {
        site.insert("grade (code, name)", "'%s', 'Long'".formatted(longer), "'%s', 'Short'".formatted(saved));
        Clerk grades = new Clerk(site.admin(), Grade.class);
        String one = "code,name\n%s,Edited".formatted(saved);
        String both = one + "\n%s,Short".formatted(saved);

        assertThat(grades.refusals(one))
                .singleElement()
                .asString()
                .contains("“%s”".formatted(longer), "dropping zeros");
        assertThat(grades.refusals(both))
                .filteredOn(reason -> reason.contains("dropping zeros"))
                .hasSize(2);
        assertThat(grades.load(one.replace("Edited", "Short")).notes())
                .singleElement()
                .asString()
                .contains("more zeros");
        assertThat(grades.load(grades.export(FileFormat.CSV)).notes()).isEmpty();
        grades.load(both, "cell.2.code=" + longer);
        assertThat(site.rows("select code, name from grade"))
                .containsExactlyInAnyOrder(longer + "|Edited", saved + "|Short");
        grades.load(one, "retyped.code=replace");
        assertThat(site.rows("select name from grade")).containsExactly("Edited", "Edited");
    }

    @Test
    void soItIsWithACodeAReferenceAndANumberInAWorkbook() {
        site.insert("grade (code, name)", "'007', 'Long'", "'7', 'Short'");
        site.insert("fixture (id, code)", "1, '007'", "2, '7'");
        byte[] book = Workbooks.of(it -> {
            Worksheet sheet = it.newWorksheet("grade");
            row(sheet, 0, "code", "name");
            row(sheet, 1, 7, "Edited");
        });

        assertThat(Clerk.fates(new Clerk(site.admin(), Grade.class).open(book).preview(Progress.NONE)))
                .containsExactly(ImportReport.Fate.REFUSED);
        assertThat(new Clerk(site.admin(), Fixture.class).refusals("code,name\n7,Edited"))
                .singleElement()
                .asString()
                .contains("dropping zeros");
        assertThat(clerk.refusals("name,Grade ID,fixture_code\nA,7,7"))
                .hasSize(2)
                .allMatch(reason -> reason.contains("dropping zeros"));
        clerk.load("name,Grade,Grade ID\nA,Short,7");
        assertThat(stored("grade_code")).containsExactly("7");
    }

    @Test
    void soItIsWithThePartsOfAKey() {
        site.insert("bin (zone, code, name)", "'A', '007', 'Long'", "'A', '7', 'Short'", "'01', '1.10', 'Both'");
        Clerk bins = new Clerk(site.admin(), Bin.class);

        assertThat(bins.refusals("zone,code,name\nA,7,Edited\n1,1.1,Edited\nB,7,New"))
                .hasSize(2)
                .allMatch(reason -> reason.contains("dropping zeros") && !reason.startsWith("4"));
        assertThat(bins.load(bins.export(FileFormat.CSV)).notes()).isEmpty();
        bins.load("zone,code,name\nA,7,Edited\nA,007,Long");
        bins.load("zone,code,name\n1,1.1,Meant", "retyped=replace");
        assertThat(site.rows("select zone, code, name from bin"))
                .containsExactlyInAnyOrder("A|007|Long", "A|7|Edited", "01|1.10|Both", "1|1.1|Meant");
    }

    @Test
    void soItIsWithThePartsOfAUniqueKeyInAnInlineToo() {
        site.insert("fixture (id, code)", "1, 'A'", "2, 'B'");
        site.insert(
                "seat (id, fixture_id, code, name)", "1, 1, '007', 'Long'", "2, 1, '7', 'Short'", "3, 2, '7', 'Only'");

        assertThat(new Clerk(site.admin(), Seat.class).refusals("fixture,code,name\nA,7,Edited\nB,7,Edited"))
                .singleElement()
                .asString()
                .startsWith("2 code")
                .contains("“007”");
        site.declare(Admin.of(Fixture.class).tabular("seats", seats -> {}));
        assertThat(new Clerk(site.admin(), Fixture.class)
                        .refusals("code,seats.code,seats.name\nA,7,Edited\nB,7,Edited"))
                .singleElement()
                .asString()
                .startsWith("2 seats.code")
                .contains("“007”");
    }

    @Test
    void soItIsWithAReferenceToARowWhoseKeyHasSeveralParts() {
        site.insert("bin (zone, code)", "'A', '007'", "'B', '7'", "'01', '5'", "'1', '5'");
        Clerk seats = new Clerk(site.admin(), Seat.class);

        assertThat(seats.refusals("name;bin\nBy title;7\nBy key;1,5"))
                .hasSize(2)
                .allMatch(reason -> reason.contains("dropping zeros"));
        seats.load("name;bin\nKept;007");
        assertThat(site.rows("select bin_zone from seat")).containsExactly("A");
    }

    @ParameterizedTest
    @ValueSource(strings = {"id,grade\n1,[withheld]", "[{\"id\": 1, \"grade\": {\"_withheld\": true}}]"})
    void theMarkOfAWithheldRowOverOneThatIsNotIsPointedOut(String file) {
        site.insert("grade (code, name)", "'A', 'Best'");
        site.insert("item (id, grade_code)", "1, 'A'");

        assertThat(clerk.load(file).notes()).singleElement().asString().contains("“grade”", "withheld", "stays");
        assertThat(stored("grade_code")).containsExactly("A");
    }

    @Test
    void aCodeWithoutItsZerosIsNotTakenForAnotherRecordsNumber() {
        site.insert("fixture (id, code)", "1, '007'", "7, 'B'");
        String file = "name,Fixture\nA,7";

        assertThat(clerk.refusals(file)).singleElement().asString().contains("“007”", "retyped.Fixture=replace");
        clerk.load(file, "retyped.Fixture=replace");
        assertThat(stored("fixture_code")).containsExactly("B");
    }

    @Test
    void aFileOfReasonsDoesNotVouchForWhatASpreadsheetDoesToIt() {
        site.insert("item (id, phone)", "1, '0171'");
        Import first = clerk.open("id,phone,tracking\n1,0171,lots", "retyped=replace", "longNumbers=keep");
        String resaved = Clerk.text(Clerk.bytes(first.withReasons(first.preview(Progress.NONE))))
                .replace(",0171,", ",171,");

        assertThat(clerk.refusals(resaved.replace(",lots,", ",1.23457E+18,"))).hasSize(1);
        clerk.load(resaved.replace(",lots,", ",5,"));
        assertThat(stored("phone, tracking")).containsExactly("0171|5");
    }

    @Test
    void aKeyOfTwoNumbersIsNotExportedAsOne() {
        site.insert("shelf (aisle, bay, name)", "1, 10, 'Top'");
        Clerk shelves = new Clerk(site.admin(), Shelf.class);
        String file = Clerk.text(shelves.export(FileFormat.CSV));

        assertThat(file).contains("\"1, 10\"");
        assertThat(Clerk.fates(shelves.load(file))).containsExactly(UNCHANGED);
    }

    @ParameterizedTest
    @ValueSource(ints = {32_767, 65_535})
    void aTextThatASpreadsheetHasCutStaysWhole(int kept) {
        String story = "Some words ".repeat(8000);
        site.sql("insert into item (id, story) values (1, ?)", story);

        assertThat(Clerk.fates(clerk.load("id,story\n1," + story.substring(0, kept))))
                .containsExactly(UNCHANGED);
        assertThat(clerk.refusals("id,story\n1,Edited: " + story.substring(0, kept)))
                .hasSize(1);
    }

    @Test
    void aHugeFloatAndAnOldDateSurviveLibreOffice() {
        site.insert("item (id, ratio, born)", "1, 1.5E20, '1850-01-01'");

        assertThat(Clerk.fates(clerk.load(Workbooks.of(book -> {
                    Worksheet sheet = book.newWorksheet("item");
                    row(sheet, 0, "ID", "Ratio", "Born");
                    row(sheet, 1, 1, 1.5E20, -18_260);
                }))))
                .containsExactly(UNCHANGED);
    }

    @Test
    void aTextThatWasCutNeverReplacesTheWholeOne() {
        String story = "Line\r\n".repeat(8000);
        site.sql("insert into item (id, story) values (1, ?)", story);
        byte[] file = clerk.export(FileFormat.XLSX);

        assertThat(Clerk.fates(clerk.load(file))).containsExactly(UNCHANGED);
        assertThat(clerk.refusals("id,story\n1,Shorter […] and more"))
                .singleElement()
                .asString()
                .contains("cut short");
        assertThat(clerk.refusals("id,story\n1," + "x".repeat(32_767))).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({
        "0171, 171",
        "1.10, 1.1",
        "1.2.3, 01.02.03",
        "1E5, 1.00E+05",
        "true, TRUE",
        "12:30, 12:30:00 PM",
        "2026-03-04, 3/4/2026",
        "3/4, 03/04/27",
        "50%, 50.00%"
    })
    void aTextThatASpreadsheetHasRewrittenStays(String text, String saved) {
        site.insert("item (id, phone)", "1, '%s'".formatted(text));

        assertThat(clerk.load("id,phone\n1," + saved).notes())
                .singleElement()
                .asString()
                .contains("stored ones stay");
        assertThat(stored("phone")).containsExactly(text);
        clerk.load("id,phone\n1," + saved, "retyped=replace");
        assertThat(stored("phone")).containsExactly(saved);
    }

    @Test
    void soDoDecimalsAndSecondsThatItHasDropped() {
        site.insert("item (id, ratio, seen)", "1, 0.30000000000000004, '2026-03-14 10:30:45'");

        assertThat(Clerk.fates(clerk.load("id,ratio,seen\n1,0.3,3/14/2026 10:30")))
                .containsExactly(UNCHANGED);
    }

    @Test
    void anExportMayBeEditedWhereTheCommaIsDecimal() {
        site.insert("item (id, price, weight)", "1, 12.50, 0.125", "2, 13.50, null", "3, 14.50, null");
        String file = "id;price;weight\n1;12.50;125\n2;13,75;\n3;14.50;";

        assertThat(questions(file)).containsExactly("retyped.weight");
        clerk.load(file, "retyped=keep");
        assertThat(stored("price, weight")).containsExactly("12.50|0.125", "13.75|null", "14.50|null");
    }

    @ParameterizedTest
    @CsvSource({
        "weight, 1.250, decimal.weight=comma, 12.5, '12,5', 1250.000",
        "weight, 1.250, decimal=comma, 12.5, '12,5', 1250.000",
        "sold, 03/04/2026, dateOrder=dmy, 04/13/2026, 13/04/2026, 2026-04-03",
        "sold, 03/04/2026, dateOrder.sold=dmy, 04/13/2026, 13/04/2026, 2026-04-03"
    })
    void aCorrectionDoesNotOverruleTheAnswerForItsColumn(
            String column, String open, String answer, String contrary, String fitting, String value) {
        String file = "name;%s\nA;%s\nB;unknown".formatted(column, open);
        String cell = "cell.3.%s=".formatted(column);

        assertThat(clerk.refusals(file, answer, cell + contrary))
                .singleElement()
                .asString()
                .startsWith("3 ");
        clerk.load(file, answer, cell + fitting);
        assertThat(stored(column)).startsWith(value);
    }

    private List<String> questions(String file) {
        return clerk.preview(file).questions().stream().map(Question::parameter).toList();
    }

    private List<String> stored(String columns) {
        return site.rows("select %s from item order by id".formatted(columns));
    }
}

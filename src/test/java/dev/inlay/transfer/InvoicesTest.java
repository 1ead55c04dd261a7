package dev.inlay.transfer;

import static dev.inlay.support.Clerk.fates;
import static dev.inlay.transfer.ImportReport.Fate.CHANGED;
import static dev.inlay.transfer.ImportReport.Fate.CREATED;
import static dev.inlay.transfer.ImportReport.Fate.UNCHANGED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.User;
import dev.inlay.database.HostDatabase;
import dev.inlay.read.ReadSessions;
import dev.inlay.read.limit.DatabaseGate;
import dev.inlay.read.query.KnownLabels;
import dev.inlay.support.Clerk;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.Shop.Parcel;
import dev.inlay.support.Shop.Product;
import dev.inlay.support.TestSite;
import dev.inlay.transfer.column.CellConventions;
import dev.inlay.transfer.column.FileColumn;
import dev.inlay.transfer.column.FileLayout;
import dev.inlay.transfer.column.FileLevel;
import dev.inlay.transfer.column.FileValue;
import dev.inlay.transfer.column.FileValueReader;
import dev.inlay.transfer.column.HeadingMatcher;
import dev.inlay.transfer.column.ReferenceReader;
import dev.inlay.transfer.file.Cell;
import dev.inlay.transfer.file.FileAnswers;
import dev.inlay.transfer.file.FileFormat;
import dev.inlay.transfer.file.FileRemarks;
import dev.inlay.write.Progress;
import dev.inlay.write.RepeatGuard;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** References, and flat sheets that repeat the parent. */
@H2IsEnough
class InvoicesTest {

    private static final String LINES =
            "select reference, product_id, quantity from line join invoice on invoice.id = invoice_id where line.id > 3 order by line.id";

    @RegisterExtension
    final TestSite site = TestSite.of(Shop.class);

    private final Clerk clerk = new Clerk(site.admin(), Invoice.class);

    @BeforeEach
    void stock() {
        Shop.stock(site);
        site.declare(
                Admin.of(Invoice.class).tabular(Invoice::getLines, lines -> lines.tabular(Parcel.class, parcels -> {})),
                Admin.of(Customer.class),
                Admin.of(Product.class));
    }

    @Test
    void aReferenceIsAKeyANaturalKeyOrALabelInAnyCase() {
        clerk.load("reference,customer\nA,2\nB,ann@example.com\nC,Amy\nD,BOB\nE,#3\nF,\n");
        clerk.load("reference,Customer ID,Customer email\nG,1,\nH,,bob@example.com\n");

        assertThat(site.rows("select customer_id from invoice where id > 2 order by id"))
                .containsExactly("2", "1", "3", "2", "3", "null", "1", "2");
    }

    @Test
    void cellsAndReferencesCanBeReadWithNoFileAndNoWrite() {
        User user = site.admin().user();
        FileLevel invoices = new FileLayout(site.registry().access(user)).of(clerk.resource());
        CellConventions conventions =
                new CellConventions(FileFormat.CSV, FileAnswers.NONE, clerk.zone(), new FileRemarks());
        BiFunction<String, List<String>, List<FileValue>> cells = (heading, texts) -> {
            FileColumn column = new FileColumn(
                    heading, HeadingMatcher.ofSheet(invoices).match(heading).orElseThrow(), conventions);
            texts.stream().map(Cell::of).forEach(column::observe);
            return texts.stream()
                    .map(text -> new FileValue(column, 1, Cell.of(text), Optional.empty()))
                    .toList();
        };
        List<FileValue> customers = cells.apply("Customer", List.of("amy", "bob@example.com", "#1"));
        ReadSessions sessions = new ReadSessions(
                site.application().bean(HostDatabase.class),
                site.registry(),
                site.application().bean(DatabaseGate.class));

        List<String> labels = sessions.run(user, (access, queries) -> {
            ReferenceReader references =
                    new ReferenceReader(access, () -> queries, (datum, text) -> Optional.empty(), new KnownLabels());
            references.prepare(customers.stream());
            return customers.stream()
                    .map(cell -> references.one(List.of(cell), Map.of()).label())
                    .toList();
        });

        assertThat(labels).containsExactly("Amy", "Bob", "Ann");
        assertThat(cells.apply("Quantity", List.of("1.250", "2")))
                .extracting(cell -> FileValueReader.read(cell).text())
                .containsExactly("1250", "2");
    }

    @Test
    void anAmbiguousLabelListsItsCandidatesAndAKeyBesideItSettlesIt() {
        site.insert("customer (id, name)", "4, 'Ann'");

        assertThat(clerk.refusals("reference,customer\nA,Ann\n"))
                .singleElement()
                .asString()
                .contains("could be any of", "Ann (#1)", "Ann (#4)");
        assertThat(clerk.refusals("reference,customer,customer id\nA,Bob,4\n"))
                .containsExactly(
                        "2 customer id “4”: This means Ann (#4), but “customer” means Bob (#2). Correct or clear one of the two.");
        clerk.load("reference,customer,customer id\nA,Ann,4\n");
        assertThat(site.rows("select customer_id from invoice where id > 2")).containsExactly("4");
    }

    @Test
    void aLabelThatLooksLikeAKeyIsJudgedByTheRestOfItsColumn() {
        site.insert("customer (id, name)", "4, '2'");

        assertThat(clerk.refusals("reference,customer\nA,2\n"))
                .singleElement()
                .asString()
                .contains("Bob (#2)", "2 (#4)");
        clerk.load("reference,customer\nA,2\nB,Amy\n");
        clerk.load("reference,customer\nC,2\nD,3\n");
        assertThat(site.rows("select customer_id from invoice where id > 2 order by id"))
                .containsExactly("4", "3", "2", "3");
    }

    @Test
    void ofAnExportedLabelAndKeyTheOneThatWasEditedCounts() {
        clerk.load("ID,Customer,Customer ID\n1,Amy,1\n2,Bob,1\n");
        assertThat(site.rows("select customer_id from invoice order by id")).containsExactly("3", "1");

        assertThat(clerk.load("ID,Customer,Customer ID\n1,,3\n2,,\n").notes())
                .singleElement()
                .asString()
                .contains("“Customer” is blank in row 2");
        assertThat(site.rows("select customer_id from invoice order by id")).containsExactly("3", "null");
    }

    @Test
    void rowsThatRepeatAParentOrLeaveItBlankAreItsChildren() {
        ImportReport report = clerk.load("""
                Reference,Customer,Lines: Product,Quantity
                A,Ann,Skis,2
                B,Bob,Olives,
                ,,Wax,4
                A,Ann,Skis,2
                C,Amy,,
                """);

        assertThat(fates(report)).containsExactly(CREATED, CREATED, CREATED);
        assertThat(site.rows(LINES)).containsExactly("A|1|2", "A|1|2", "B|2|1", "B|3|4");
        assertThat(report.notes()).singleElement().asString().contains("lie apart", "row 5 with row 2");
    }

    @Test
    void aValidParentIsImportedWithAllItsChildrenAndARefusedOneWithNone() {
        Import file = clerk.open("reference,product,quantity\nA,Skis,1\nA,Wax,0\nB,Skis,2\n,Wax,3\n");

        ImportReport report = file.runValid(Progress.NONE, RepeatGuard.none());

        assertThat(site.rows(LINES)).containsExactly("B|1|2", "B|3|3");
        assertThat(report.notes()).isEmpty();
        assertThat(Clerk.text(Clerk.bytes(file.refused(report))))
                .contains("A,Skis,1", "A,Wax,0")
                .doesNotContain("B,");
    }

    @Test
    void aCorrectionOfAParentHoldsForTheRowsThatRepeatItAndOneOfAChildOnlyForThat() {
        clerk.load(
                "reference,customer,product,quantity\nA,Anne,Skis,0\nA,Anne,Wax,0\n,,Olives,3\n",
                "cell.2.customer=Ann",
                "cell.2.quantity=1",
                "cell.3.quantity=2");

        assertThat(site.rows("select customer_id from invoice where id > 2")).containsExactly("1");
        assertThat(site.rows(LINES)).containsExactly("A|1|1", "A|3|2", "A|2|3");
    }

    @Test
    void aColumnThatIsLeftOutCannotJoinOrDropRowsUnmentioned() {
        assertThat(clerk.preview("Order no,Customer,Product\nA1,Ann,Skis\nA2,Ann,Wax\nA3,,\n")
                        .notes())
                .satisfiesExactly(
                        note -> assertThat(note).contains("Skipped", "row 4"),
                        note -> assertThat(note).contains("“Order no”", "row 2"));
    }

    @Test
    void childrenAreFoundByKeyUniqueFieldOrValuesAndOthersStay() {
        String file = """
                id,lines.id,lines.code,lines.product,lines.quantity,lines.parcels.label
                1,1,a,Skis,5,x
                1,1,a,Skis,5,y
                1,,b,Olives,6,
                1,,,Wax,7,
                """;

        assertThat(fates(clerk.load(file))).containsExactly(CHANGED);
        assertThat(fates(clerk.load(file))).containsExactly(UNCHANGED);
        assertThat(site.rows("select invoice_id, quantity from line order by id"))
                .containsExactly("1|5", "1|6", "2|3", "1|7");
        assertThat(site.rows("select line_id, label from parcel order by id")).containsExactly("1|x", "1|y");
    }

    @Test
    void aFaultIsOnTheChildsOwnRowAndAParentMayNotContradictItself() {
        assertThat(clerk.refusals("id,reference,quantity\n,A,1\n,A,0\n1,N-1,1\n1,N-9,1\n"))
                .containsExactly(
                        "3 quantity “0”: Must be greater than or equal to 1.",
                        "5 reference “N-9”: Row 4 has “N-1” for the same record.");
    }

    @Test
    void aThousandInvoicesTakeAFewSelectsAndUnchangedOnesNoWrite() {
        site.insert("customer (id, name)", 300, i -> "%d, 'Customer %d'".formatted(i + 10, i));
        IntFunction<String> file = count -> IntStream.range(0, count)
                .mapToObj(i -> "R%d,Customer %d,Skis,1\nR%1$d,Customer %2$d,Wax,2".formatted(i, i % 300 + 1))
                .collect(Collectors.joining("\n", "reference,customer,product,quantity\n", ""));

        long one = selects(site.wire().record(() -> clerk.load(file.apply(1000))));
        long three = selects(site.wire().record(() -> clerk.load(file.apply(3000))));
        byte[] export = clerk.export(FileFormat.CSV);
        List<String> unchanged = site.wire().record(() -> clerk.load(export));

        assertThat(List.of(one, three, selects(unchanged))).containsExactly(22L, 58L, 16L);
        assertThat(unchanged)
                .filteredOn(sql -> !sql.startsWith("select"))
                .as("only the lock that keeps the same file waiting")
                .singleElement()
                .asString()
                .startsWith("insert into inlay_counter");
        assertThat(site.rows("select count(*) from line")).containsExactly("8003");
    }

    private static long selects(List<String> statements) {
        return statements.stream().filter(sql -> sql.startsWith("select")).count();
    }
}

package dev.inlay.app.demo.setup;

import static dev.inlay.Operation.ADD;
import static dev.inlay.Operation.DELETE;
import static dev.inlay.app.demo.setup.OrderSeed.LAST_DAY;

import dev.inlay.Operation;
import dev.inlay.accounts.SqlClient;
import dev.inlay.app.demo.SalesOrder.Status;
import dev.inlay.app.demo.setup.SeedInserts.SeedRow;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The last weeks of work, told so that they end in the rows that the other seeds have stored. */
record HistorySeed(SqlClient sql, SeedInserts inserts, Dice dice, SeededSaves saves) {

    private static final LocalDate FIRST_DAY = LocalDate.of(2026, 9, 7);
    private static final List<String> FORMER_CONTACTS =
            List.of("Ruth Alder", "Tom Whitlock", "Priya Nair", "Owen Marsh");

    void insert() {
        Map<String, SeedRow> latest = new TreeMap<>();
        for (SeedRow order : inserts.rows("sales_order").toList()) {
            LocalDate day = order.get("ordered_on", LocalDate.class);
            if (!day.isBefore(FIRST_DAY) && day.isBefore(LAST_DAY)) {
                order(order, day);
                latest.put(order.get("changed_by", String.class), order);
            }
        }
        latest.values().forEach(this::enteredTwice);
        inserts.rows("customer").filter(CustomerSeed::stillBuys).limit(14).forEach(this::customer);
        inserts.rows("book").limit(10).forEach(this::book);
        saves.insert(inserts);
    }

    private void order(SeedRow order, LocalDate day) {
        List<SeedRow> lines = order.children("order_line");
        SeedRow first = lines.getFirst();
        int tooMany = dice.percent(30) ? dice.between(1, 4) : 0;
        SeedRow mistyped = first.set("quantity", first.get("quantity", Integer.class) + tooMany);
        SeedRow draft = order.set("status", Status.DRAFT);
        SeedRow firstDraft =
                plus(draft, "total", first.get("unit_price", BigDecimal.class).multiply(BigDecimal.valueOf(tooMany)));
        LocalDateTime time = day.atTime(dice.between(7, 10), dice.between(0, 59));

        SeededSaves.Save entered = save(order, time, null);
        entered.whole(ADD, firstDraft);
        lines.forEach(line -> entered.whole(ADD, line.equals(first) ? mistyped : line));
        if (tooMany > 0) {
            time = time.plusMinutes(dice.between(5, 90));
            SeededSaves.Save corrected = save(order, time, null);
            corrected.changed(mistyped, first);
            corrected.changed(firstDraft, draft);
        }
        Status status = order.get("status", Status.class);
        SeedRow confirmed = order.set("status", Status.CONFIRMED);
        if (status != Status.DRAFT) {
            time = time.plusMinutes(dice.between(20, 200));
            boolean cancelled = status == Status.CANCELLED;
            save(order, time, cancelled ? "Cancel order" : "Confirm").changed(draft, cancelled ? order : confirmed);
        }
        for (SeedRow shipment : order.children("shipment")) {
            time = shipment.get("delivered_on", LocalDate.class).atTime(14, dice.between(0, 50));
            SeededSaves.Save sent = save(order, time, null);
            sent.whole(ADD, shipment);
            shipment.children("parcel").forEach(parcel -> sent.whole(ADD, parcel));
        }
        if (status == Status.SHIPPED) {
            time = time.plusMinutes(2);
            save(order, time, "Mark as shipped").changed(confirmed, order);
        }
        sql.update("update sales_order set changed_at = ? where id = ?", time.atOffset(ZoneOffset.UTC), order.id());
    }

    /** A draft that was deleted again. Its keys are far from those that the database will hand out. */
    private void enteredTwice(SeedRow order) {
        long offset = 9_000_000;
        SeedRow branch = order.get("branch_id", SeedRow.class);
        int number = branch.children("sales_order").size() + 1;
        // Without its counter, the next order would get this number again.
        sql.update(
                "insert into inlay_counter (name, group_key, issued) values ('SalesOrder.number', ?, ?)",
                Long.toString(branch.id()),
                number);
        SeedRow twin =
                order.set("id", offset + order.id()).set("number", number).set("status", Status.DRAFT);
        LocalDateTime time = LAST_DAY.atTime(10, dice.between(0, 50));
        for (Operation operation : List.of(ADD, DELETE)) {
            SeededSaves.Save save = save(twin, operation == ADD ? time : time.plusMinutes(7), null);
            for (SeedRow line : order.children("order_line")) {
                save.whole(operation, line.set("id", offset + line.id()).set("order_id", twin));
            }
            save.whole(operation, twin);
        }
    }

    private void customer(SeedRow customer) {
        if (customer.get("on_hold", Boolean.class) || dice.percent(50)) {
            SeedRow trusted =
                    plus(customer, "credit_limit", BigDecimal.valueOf(500)).set("on_hold", false);
            saves.at(someTime(), "admin", customer, null).changed(trusted, customer);
        } else {
            saves.at(someTime(), CustomerSeed.clerk(customer), customer, null)
                    .changed(customer.set("contact", dice.pick(FORMER_CONTACTS)), customer);
        }
    }

    /** Some of these change nothing but the cost price, and so show to administrators alone. */
    private void book(SeedRow book) {
        SeededSaves.Save save = saves.at(someTime(), "admin", book, null);
        SeedRow old = plus(book, "cost_price", new BigDecimal("-0.40"));
        if (dice.percent(70)) {
            old = plus(old, "list_price", BigDecimal.valueOf(-1)).set("stock", book.get("stock", Integer.class) / 4);
        }
        save.changed(old, book);
    }

    private SeededSaves.Save save(SeedRow order, LocalDateTime time, @Nullable String action) {
        return saves.at(time, order.get("changed_by", String.class), order, action);
    }

    private LocalDateTime someTime() {
        return LAST_DAY.minusDays(7L * dice.between(0, 2) + dice.between(0, 2))
                .atTime(dice.between(7, 15), dice.between(0, 59));
    }

    private static SeedRow plus(SeedRow row, String column, BigDecimal amount) {
        return row.set(column, row.get(column, BigDecimal.class).add(amount));
    }
}

package dev.inlay.app.demo.setup;

import dev.inlay.app.demo.Customer.Trade;
import dev.inlay.app.demo.setup.SeedInserts.SeedRow;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The two branches and their customers. */
record CustomerSeed(SeedInserts inserts, Dice dice) {

    private record Shop(String name, Trade trade, String town) {}

    private static final int CUSTOMERS = 240;

    void insert() {
        SeedRow north = inserts.into("branch")
                .set("name", "North")
                .set("clerk", "north")
                .insertForKey();
        SeedRow south = inserts.into("branch")
                .set("name", "South")
                .set("clerk", "south")
                .insertForKey();
        Set<String> names = new HashSet<>();
        while (names.size() < CUSTOMERS) {
            boolean northern = dice.percent(55);
            Shop shop = shop(dice.pick(northern ? DemoWords.NORTHERN_TOWNS : DemoWords.SOUTHERN_TOWNS));
            if (names.add(shop.name())) {
                customer(shop, northern ? north : south, names.size() % 40 == 0);
            }
        }
    }

    static boolean stillBuys(SeedRow customer) {
        return !customer.get("deleted", Boolean.class);
    }

    static String clerk(SeedRow customer) {
        return customer.get("branch_id", SeedRow.class).get("clerk", String.class);
    }

    private Shop shop(String town) {
        return switch (dice.between(1, 9)) {
            case 1, 2 -> new Shop(named(town, "Public Library", "College Library"), Trade.LIBRARY, town);
            case 3 -> new Shop(named(town, "Academy", "Primary School"), Trade.SCHOOL, town);
            case 4 -> new Shop(named(town, "Museum", "Gallery"), Trade.MUSEUM_SHOP, town);
            case 5, 6 ->
                new Shop(
                        named(dice.pick(DemoWords.LAST_NAMES), "Books", "& Daughter", "Booksellers"),
                        Trade.BOOKSHOP,
                        town);
            default ->
                new Shop(
                        dice.pick(DemoWords.ADJECTIVES) + " " + dice.pick(DemoWords.NOUNS) + " Books",
                        Trade.BOOKSHOP,
                        town);
        };
    }

    private String named(String start, String... endings) {
        return start + " " + dice.pick(List.of(endings));
    }

    private void customer(Shop shop, SeedRow branch, boolean deleted) {
        String domain = DemoWords.domain(shop.name());
        inserts.into("customer")
                .set("name", shop.name())
                .set("trade", shop.trade())
                .set("branch_id", branch)
                .set("contact", dice.pick(DemoWords.FIRST_NAMES) + " " + dice.pick(DemoWords.LAST_NAMES))
                .set("email", dice.pick(List.of("orders@", "hello@", "office@")) + domain)
                .set("website", dice.percent(70) ? "https://" + domain : null)
                .set("street", dice.between(1, 120) + " " + dice.pick(DemoWords.STREETS))
                .set("city", shop.town())
                .set(
                        "credit_limit",
                        BigDecimal.valueOf(dice.favour(List.of(1000, 2500, 5000, 10_000, 25_000)))
                                .setScale(2))
                .set("on_hold", dice.percent(6))
                .set("customer_since", dice.day(2012, 2023))
                .set("deleted", deleted)
                .insertForKey();
    }
}

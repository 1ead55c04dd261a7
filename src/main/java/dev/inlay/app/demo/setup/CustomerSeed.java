package dev.inlay.app.demo.setup;

import dev.inlay.app.demo.Customer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The two branches and their customers. */
record CustomerSeed(SeedInserts inserts, Dice dice) {

    record Buyer(long id, long branch, String clerk) {}

    private record Shop(String name, Customer.Trade trade, String town) {}

    private static final int CUSTOMERS = 240;

    /** Returns the customers who still buy. */
    List<Buyer> insert() {
        long north = branch("North", "north");
        long south = branch("South", "south");
        List<Buyer> buyers = new ArrayList<>();
        Set<String> names = new HashSet<>();
        while (names.size() < CUSTOMERS) {
            boolean northern = dice.percent(55);
            Shop shop = shop(dice.pick(northern ? DemoWords.NORTHERN_TOWNS : DemoWords.SOUTHERN_TOWNS));
            if (names.add(shop.name())) {
                boolean deleted = names.size() % 40 == 0;
                Buyer buyer =
                        northern ? customer(shop, north, "north", deleted) : customer(shop, south, "south", deleted);
                if (!deleted) {
                    buyers.add(buyer);
                }
            }
        }
        return buyers;
    }

    private long branch(String name, String clerk) {
        return inserts.into("branch").set("name", name).set("clerk", clerk).insertForKey();
    }

    private Shop shop(String town) {
        return switch (dice.between(1, 9)) {
            case 1, 2 ->
                new Shop(
                        town + dice.pick(List.of(" Public Library", " College Library")), Customer.Trade.LIBRARY, town);
            case 3 -> new Shop(town + dice.pick(List.of(" Academy", " Primary School")), Customer.Trade.SCHOOL, town);
            case 4 -> new Shop(town + dice.pick(List.of(" Museum", " Gallery")), Customer.Trade.MUSEUM_SHOP, town);
            case 5, 6 ->
                new Shop(
                        dice.pick(DemoWords.LAST_NAMES) + dice.pick(List.of(" Books", " & Daughter", " Booksellers")),
                        Customer.Trade.BOOKSHOP,
                        town);
            default ->
                new Shop(
                        "%s %s Books".formatted(dice.pick(DemoWords.ADJECTIVES), dice.pick(DemoWords.NOUNS)),
                        Customer.Trade.BOOKSHOP,
                        town);
        };
    }

    private Buyer customer(Shop shop, long branch, String clerk, boolean deleted) {
        String domain = DemoWords.domain(shop.name());
        long id = inserts.into("customer")
                .set("name", shop.name())
                .set("trade", shop.trade())
                .set("branch_id", branch)
                .set("contact", dice.pick(DemoWords.FIRST_NAMES) + " " + dice.pick(DemoWords.LAST_NAMES))
                .set("email", dice.pick(List.of("orders@", "hello@", "office@")) + domain)
                .set("website", dice.percent(70) ? "https://" + domain : null)
                .set("street", dice.between(1, 120) + " " + dice.pick(DemoWords.STREETS))
                .set("city", shop.town())
                .set("credit_limit", BigDecimal.valueOf(dice.favour(List.of(1000, 2500, 5000, 10_000, 25_000))))
                .set("on_hold", dice.percent(6))
                .set("customer_since", dice.day(2012, 2023))
                .set("deleted", deleted)
                .insertForKey();
        return new Buyer(id, branch, clerk);
    }
}

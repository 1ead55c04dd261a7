package dev.inlay.app.demo.setup;

import dev.inlay.app.demo.Book;
import dev.inlay.app.demo.Colour;
import dev.inlay.app.demo.Credit;
import dev.inlay.app.demo.setup.SeedInserts.SeedRow;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Categories, authors and books. */
final class CatalogueSeed {

    private record Name(String first, String last) {}

    private static final int AUTHORS = 140;
    private static final int STORIES = 280;
    private static final int STUDIES = 120;

    private static final List<String> STORY_SHELVES = List.of(
            "Fiction / Crime",
            "Fiction / Crime / Cosy",
            "Fiction / Crime / Noir",
            "Fiction / Fantasy",
            "Fiction / Historical",
            "Fiction / Literary",
            "Fiction / Science fiction",
            "Children / Early readers",
            "Children / Picture books",
            "Poetry");
    private static final List<String> STUDY_SHELVES = List.of(
            "Non-fiction / Essays",
            "Non-fiction / History",
            "Non-fiction / Nature",
            "Non-fiction / Science",
            "Non-fiction / Travel");
    private static final List<String> STUDY_TITLES = List.of(
            "A Short History of %s",
            "A Field Guide to %s",
            "The Secret Life of %s",
            "On %s",
            "In Praise of %s",
            "The Age of %s",
            "A Year of %s");
    private static final List<String> PRAISE = List.of(
            "A steady seller in independent shops.",
            "A favourite of reading groups.",
            "Now with a new afterword.",
            "Sells well face out, and better still before Christmas.",
            "Often asked for by libraries.");

    private final SeedInserts inserts;
    private final Dice dice;
    private final Map<String, SeedRow> categories = new HashMap<>();
    private final List<SeedRow> authors = new ArrayList<>();
    private int books;

    CatalogueSeed(SeedInserts inserts, Dice dice) {
        this.inserts = inserts;
        this.dice = dice;
    }

    void insert() {
        Stream.concat(STORY_SHELVES.stream(), STUDY_SHELVES.stream()).forEach(this::category);
        dice.distinct(AUTHORS, () -> new Name(dice.pick(DemoWords.FIRST_NAMES), dice.pick(DemoWords.LAST_NAMES)))
                .forEach(this::author);
        dice.distinct(STORIES, this::storyTitle).forEach(title -> book(title, STORY_SHELVES));
        dice.distinct(STUDIES, () -> dice.pick(STUDY_TITLES).formatted(dice.pick(DemoWords.SUBJECTS)))
                .forEach(title -> book(title, STUDY_SHELVES));
    }

    private void category(String path) {
        int cut = path.lastIndexOf(" / ");
        if (cut > 0 && !categories.containsKey(path.substring(0, cut))) {
            category(path.substring(0, cut));
        }
        Colour colour = Colour.PALETTE.get(categories.size() % Colour.PALETTE.size());
        SeedRow category = inserts.into("category")
                .set("name", cut < 0 ? path : path.substring(cut + 3))
                .set("parent_id", cut < 0 ? null : categories.get(path.substring(0, cut)))
                .set("path", path)
                .set("colour", colour.rgb())
                .insertForKey();
        categories.put(path, category);
    }

    private void author(Name name) {
        String biography = "%s grew up in %s and now lives in %s."
                .formatted(name.first(), dice.pick(DemoWords.NORTHERN_TOWNS), dice.pick(DemoWords.SOUTHERN_TOWNS));
        authors.add(inserts.into("author")
                .set("first_name", name.first())
                .set("last_name", name.last())
                .set("born_on", dice.percent(85) ? dice.day(1940, 1988) : null)
                .set("website", dice.percent(60) ? "https://" + DemoWords.domain(name.first() + name.last()) : null)
                .set("biography", biography)
                .insertForKey());
    }

    private String storyTitle() {
        String noun = dice.pick(DemoWords.NOUNS);
        return switch (dice.between(1, 5)) {
            case 1 -> "The %s of %s".formatted(noun, dice.pick(DemoWords.NORTHERN_TOWNS));
            case 2 -> "%s and the %s".formatted(dice.pick(DemoWords.FIRST_NAMES), noun);
            case 3 -> "Beyond the %s %s".formatted(dice.pick(DemoWords.ADJECTIVES), noun);
            default -> "The %s %s".formatted(dice.pick(DemoWords.ADJECTIVES), noun);
        };
    }

    private void book(String title, List<String> shelves) {
        boolean hardback = dice.percent(30);
        boolean inPrint = dice.percent(92);
        int cents = (hardback ? dice.between(17, 35) : dice.between(7, 15)) * 100 - 1;
        SeedRow book = inserts.into("book")
                .set("title", title)
                .set("slug", DemoWords.slug(title))
                .set("isbn", isbn(books++))
                .set("binding", hardback ? Book.Binding.HARDBACK : Book.Binding.PAPERBACK)
                .set("published_on", dice.day(2009, 2023))
                .set("blurb", dice.pick(PRAISE))
                .set("list_price", BigDecimal.valueOf(cents, 2))
                .set("cost_price", BigDecimal.valueOf(cents * dice.between(38, 55) / 100, 2))
                .set("stock", inPrint ? dice.between(0, 900) : 0)
                .set("in_print", inPrint)
                .set("cover", dice.percent(80) ? Covers.draw(dice) : null)
                .insertForKey();

        int position = 1;
        for (SeedRow author : dice.distinct(dice.favour(List.of(1, 1, 2, 3)), () -> dice.pick(authors))) {
            inserts.into("credit")
                    .set("book_id", book)
                    .set("author_id", author)
                    .set("role", position == 1 ? Credit.Role.AUTHOR : dice.pick(List.of(Credit.Role.values())))
                    .set("position", position++)
                    .insert();
        }
        for (String shelf : dice.distinct(dice.between(1, 2), () -> dice.pick(shelves))) {
            inserts.into("book_category")
                    .set("book_id", book)
                    .set("category_id", categories.get(shelf))
                    .insert();
        }
    }

    /** With a correct check digit, in a range that is given to no publisher. */
    private static String isbn(int serial) {
        String digits = "9799" + (10_420_000 + serial * 37);
        int sum = IntStream.range(0, 12)
                .map(i -> Character.digit(digits.charAt(i), 10) * (i % 2 == 0 ? 1 : 3))
                .sum();
        return digits + (10 - sum % 10) % 10;
    }
}

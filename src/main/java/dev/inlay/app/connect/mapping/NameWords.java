package dev.inlay.app.connect.mapping;

import dev.inlay.model.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/** Turns the names in a database, which can hold anything, into the words that other names are made of. */
record NameWords(List<String> all) {

    private static final Pattern NOT_IN_A_WORD = Pattern.compile("[^\\p{L}\\p{Mn}\\p{Mc}\\d]+");
    private static final Pattern UNCOUNTED = Pattern.compile(".*(ss|us|is|ics)|news|series|species|sms|gps|.{1,2}");
    private static final Map<String, String> IRREGULAR = Map.of(
            "people", "person",
            "children", "child",
            "movies", "movie",
            "cookies", "cookie",
            "menus", "menu",
            "skus", "sku");

    static NameWords of(String name, String ifNone) {
        List<String> words = Names.words(NOT_IN_A_WORD.matcher(name).replaceAll(" "));
        return new NameWords(words.isEmpty() ? List.of(ifNone) : words);
    }

    String camel() {
        return all.getFirst()
                + all.stream().skip(1).map(StringUtils::capitalize).collect(Collectors.joining());
    }

    String slug() {
        return String.join("-", all);
    }

    String label() {
        return Names.label(slug());
    }

    NameWords then(NameWords more) {
        return new NameWords(Stream.concat(all.stream(), more.all.stream()).toList());
    }

    NameWords then(String word) {
        return then(new NameWords(List.of(word)));
    }

    boolean startsWith(NameWords start) {
        return all.size() > start.all.size() && all.subList(0, start.all.size()).equals(start.all);
    }

    NameWords withoutEnding(Collection<String> endings) {
        return all.size() > 1 && endings.contains(all.getLast()) ? new NameWords(all.subList(0, all.size() - 1)) : this;
    }

    NameWords singular() {
        return inflected(word -> UNCOUNTED.matcher(word).matches() && !IRREGULAR.containsKey(word)
                ? word
                : IRREGULAR.getOrDefault(
                        word,
                        word.replaceFirst("(?<=..)ies$", "y").replaceFirst("(?<=ss|tus|x|ch|sh)es$|(?<!s)s$", "")));
    }

    NameWords plural() {
        return !singular().equals(this)
                ? this
                : inflected(word -> word.matches(".*[^su]s") ? word : Names.plural(word));
    }

    /** The rules are English ones, so a word in another script stays as it is. */
    private NameWords inflected(UnaryOperator<String> rule) {
        List<String> words = new ArrayList<>(all);
        String last = words.removeLast();
        words.add(last.matches("[a-z]+") ? rule.apply(last) : last);
        return new NameWords(words);
    }
}

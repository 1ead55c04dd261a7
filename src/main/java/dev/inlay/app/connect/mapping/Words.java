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
record Words(List<String> all) {

    private static final Pattern NOT_IN_A_WORD = Pattern.compile("[^\\p{L}\\p{Mn}\\p{Mc}\\d]+");
    private static final Pattern UNCOUNTED = Pattern.compile(".*(ss|us|is|ics)|news|series|species|sms|gps|.{1,2}");
    private static final Map<String, String> IRREGULAR = Map.of(
            "people",
            "person",
            "children",
            "child",
            "movies",
            "movie",
            "cookies",
            "cookie",
            "menus",
            "menu",
            "skus",
            "sku");

    static Words of(String name, String ifNone) {
        List<String> words = Names.words(NOT_IN_A_WORD.matcher(name).replaceAll(" "));
        return new Words(words.isEmpty() ? List.of(ifNone) : words);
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

    Words then(Words more) {
        return new Words(Stream.concat(all.stream(), more.all.stream()).toList());
    }

    Words then(String word) {
        return then(new Words(List.of(word)));
    }

    boolean startsWith(Words start) {
        return all.size() > start.all.size() && all.subList(0, start.all.size()).equals(start.all);
    }

    Words withoutEnding(Collection<String> endings) {
        return all.size() > 1 && endings.contains(all.getLast()) ? new Words(all.subList(0, all.size() - 1)) : this;
    }

    Words singular() {
        return inflected(word -> UNCOUNTED.matcher(word).matches() && !IRREGULAR.containsKey(word)
                ? word
                : IRREGULAR.getOrDefault(
                        word,
                        word.replaceFirst("(?<=..)ies$", "y").replaceFirst("(?<=ss|tus|x|ch|sh)es$|(?<!s)s$", "")));
    }

    Words plural() {
        return !singular().equals(this)
                ? this
                : inflected(word -> word.matches(".*[^su]s") ? word : Names.plural(word));
    }

    /** The rules are English ones, so a word in another script stays as it is. */
    private Words inflected(UnaryOperator<String> rule) {
        List<String> words = new ArrayList<>(all);
        String last = words.removeLast();
        words.add(last.matches("[a-z]+") ? rule.apply(last) : last);
        return new Words(words);
    }
}

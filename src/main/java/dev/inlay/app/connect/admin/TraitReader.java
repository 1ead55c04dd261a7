package dev.inlay.app.connect.admin;

import dev.inlay.app.connect.admin.Trait.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Reads the options of one field. */
final class TraitReader {

    private TraitReader() {}

    static List<Trait> read(Yaml options) {
        List<Trait> traits = new ArrayList<>();
        Map<String, Consumer<Yaml>> readers = new HashMap<>();
        for (Kind kind : List.of(Kind.LABEL, Kind.API_NAME, Kind.HELP)) {
            readers.put(Option.method(kind), value -> traits.add(Trait.of(kind, value.text())));
        }
        for (Kind kind : List.of(Kind.VISIBLE_TO, Kind.EDITABLE_BY)) {
            readers.put(Option.method(kind), value -> traits.add(new Trait(kind, value.texts())));
        }
        for (Kind kind : List.of(Kind.READ_ONLY, Kind.OPTIONAL, Kind.MULTILINE, Kind.LINK, Kind.IMAGE)) {
            readers.put(Option.method(kind), value -> {
                if (value.flag()) {
                    traits.add(Trait.of(kind));
                }
            });
        }
        Map<String, Trait> secrets =
                new HashMap<>(Map.of("true", Trait.of(Kind.SECRET), "false", Trait.of(Kind.NOT_SECRET)));
        Trait.ENCODERS.keySet().forEach(word -> secrets.put(word, Trait.of(Kind.ENCODED, word)));
        readers.put("secret", value -> value.oneOf(secrets).ifPresent(traits::add));
        options.read(readers);
        return traits;
    }
}

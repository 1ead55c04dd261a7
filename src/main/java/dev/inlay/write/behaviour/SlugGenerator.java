package dev.inlay.write.behaviour;

import dev.inlay.declaration.Behaviour;
import dev.inlay.model.AttributePath;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Names;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.ValueAttribute;
import dev.inlay.read.Slice;
import dev.inlay.registry.RowRules;
import dev.inlay.registry.access.Condition;
import dev.inlay.write.pipeline.ChangeNode;
import dev.inlay.write.pipeline.SaveContext;
import java.text.Normalizer;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Makes slugs that no other row has, whoever may see that row. */
final class SlugGenerator {

    private static final int CANDIDATES = 50;
    private static final int ROOM_FOR_SUFFIX = 6;
    private static final int LOCKS = 64;

    /** The letters that Unicode does not split into a base and an accent. */
    private static final Map<String, String> LETTERS =
            Map.of("ß", "ss", "æ", "ae", "œ", "oe", "ø", "o", "ł", "l", "đ", "d", "ð", "d", "þ", "th", "ı", "i");

    private final SaveContext context;
    private final CounterTable counters;
    private final Set<List<String>> given = new HashSet<>();

    SlugGenerator(SaveContext context, CounterTable counters) {
        this.context = context;
        this.counters = counters;
    }

    Optional<Object> next(ChangeNode node, Behaviour.Slug slug) {
        RowRules rules = node.source().rules();
        ValueAttribute field = rules.value(slug.field());
        AttributePath from = rules.path(slug.from());
        return from.valueIn(node.entity())
                .map(value -> fold(((SingularAttribute) from.last()).read(value).text()))
                .map(folded -> folded.isEmpty() ? Names.slug(rules.entity().name()) : folded)
                .map(folded ->
                        free(node, field, shortened(folded, field.limits().length())));
    }

    static String fold(String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        for (Map.Entry<String, String> letter : LETTERS.entrySet()) {
            lower = lower.replace(letter.getKey(), letter.getValue());
        }
        // Only Latin letters lose their marks: in other scripts a mark can be the vowel.
        String bare = Normalizer.normalize(lower, Normalizer.Form.NFKD).replaceAll("(?<=[a-z])\\p{M}+|['’]", "");
        return Normalizer.normalize(bare, Normalizer.Form.NFC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{M}\\p{N}]+", "-")
                .replaceAll("^-|-$", "");
    }

    private static String shortened(String slug, int limit) {
        int room = limit - ROOM_FOR_SUFFIX;
        return room > 0 && slug.codePointCount(0, slug.length()) > room
                ? slug.substring(0, slug.offsetByCodePoints(0, room)).replaceFirst("-$", "")
                : slug;
    }

    private Object free(ChangeNode node, ValueAttribute field, String base) {
        EntityModel entity = node.source().entity().declaring(field.name());
        String name = entity.name() + "." + field.name();
        if (context.stores()) {
            // Only as a lock. The same title always meets it, and there are few however many titles there are.
            counters.of(entity, List.of(field)).take(name, Integer.toString(Math.floorMod(base.hashCode(), LOCKS)));
        }
        Condition others =
                Condition.not(Condition.keyIn(node.namedKey().stream().toList()));
        for (int from = 1; ; from += CANDIDATES) {
            List<Object> candidates = IntStream.range(from, from + CANDIDATES)
                    .<Object>mapToObj(number -> number == 1 ? base : base + "-" + number)
                    .toList();
            Set<String> taken = context
                    .queries()
                    .distinct(
                            entity,
                            field,
                            Condition.in(field, candidates).and(others),
                            false,
                            Slice.first(CANDIDATES * 2))
                    .stream()
                    .map(value -> value.text().toLowerCase(Locale.ROOT))
                    .collect(Collectors.toSet());
            for (Object candidate : candidates) {
                if (!taken.contains(candidate.toString()) && given.add(List.of(name, candidate.toString()))) {
                    return candidate;
                }
            }
        }
    }
}

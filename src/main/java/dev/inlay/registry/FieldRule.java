package dev.inlay.registry;

import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.declaration.FieldOption;
import dev.inlay.declaration.FieldOption.Flag;
import dev.inlay.text.Messages;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** All that declarations said about one field. Of two labels the later counts, but every restriction holds. */
public record FieldRule(List<FieldOption> options) {

    public static final FieldRule NONE = new FieldRule(List.of());

    /** What a stored role lays over the declared rule. */
    public static final FieldRule HIDDEN = new FieldRule(List.of(new FieldOption.VisibleTo(Set.of()), Flag.READ_ONLY));

    public static final FieldRule LOCKED = new FieldRule(List.of(Flag.READ_ONLY));

    private static final long DEFAULT_MAX_SIZE = 10L << 20;
    private static final FieldOption.When REQUIRED = new FieldOption.When(FieldOption.Effect.REQUIRED, Scope.all());

    public FieldRule and(FieldRule later) {
        return new FieldRule(
                Stream.concat(options.stream(), later.options.stream()).toList());
    }

    public FieldRule withoutApiName() {
        return new FieldRule(options.stream()
                .filter(option -> !(option instanceof FieldOption.ApiName))
                .toList());
    }

    public Optional<String> label() {
        return last(FieldOption.Label.class).map(FieldOption.Label::text);
    }

    Optional<String> apiName() {
        return last(FieldOption.ApiName.class).map(FieldOption.ApiName::name);
    }

    long maxSize() {
        return last(FieldOption.MaxSize.class).map(FieldOption.MaxSize::bytes).orElse(DEFAULT_MAX_SIZE);
    }

    public boolean isOptional() {
        return options.contains(Flag.OPTIONAL);
    }

    /** Whether nothing but the user's typing gives it a value. */
    public boolean isLeftToUser() {
        return !isOptional() && !isReadOnly() && !options.contains(Flag.FILLED);
    }

    public List<FieldOption.When> conditions() {
        return all(FieldOption.When.class).toList();
    }

    /** Whether it is declared as required, and no condition ever excuses it. */
    boolean isAlwaysRequired() {
        return options.contains(REQUIRED) && conditions().stream().allMatch(it -> it.effect() == REQUIRED.effect());
    }

    public boolean isExcluded() {
        return options.contains(Flag.EXCLUDED);
    }

    public boolean isRadio() {
        return options.contains(Flag.RADIO);
    }

    public boolean isImage() {
        return options.contains(Flag.IMAGE);
    }

    public String help() {
        return last(FieldOption.Help.class)
                .map(FieldOption.Help::text)
                .map(Messages::label)
                .orElse("");
    }

    public boolean isMultiline() {
        return options.contains(Flag.MULTILINE);
    }

    public boolean isLink() {
        return options.contains(Flag.LINK);
    }

    public Optional<FieldOption.Measure> measure() {
        return last(FieldOption.Measure.class);
    }

    public List<FieldOption.Badge> badges() {
        return all(FieldOption.Badge.class).toList();
    }

    public boolean isSecret() {
        return last(FieldOption.Secret.class).map(FieldOption.Secret::on).orElse(false);
    }

    /** Whether this is a password of which nobody has said how it is stored, so that it cannot be set. */
    public boolean lacksEncoder() {
        return options.contains(Flag.PASSWORD)
                && isSecret()
                && last(FieldOption.Encoder.class).isEmpty();
    }

    /** What is stored for a typed secret. */
    public String encode(String typed) {
        return last(FieldOption.Encoder.class)
                .map(encoder -> encoder.function().apply(typed))
                .orElse(typed);
    }

    public boolean isVisibleTo(User user) {
        return all(FieldOption.VisibleTo.class).allMatch(rule -> hasAny(user, rule.roles()));
    }

    boolean isReadOnly() {
        return options.contains(Flag.READ_ONLY);
    }

    public boolean isEditableBy(User user) {
        boolean locked = isReadOnly()
                || (options.contains(Flag.FILLED)
                        && last(FieldOption.EditableBy.class).isEmpty());
        return !locked && all(FieldOption.EditableBy.class).allMatch(rule -> hasAny(user, rule.roles()));
    }

    private static boolean hasAny(User user, Set<String> roles) {
        return user.isAdmin() || !Collections.disjoint(user.roles(), roles);
    }

    private <O> Stream<O> all(Class<O> kind) {
        return options.stream().filter(kind::isInstance).map(kind::cast);
    }

    private <O> Optional<O> last(Class<O> kind) {
        // No stream, as this is asked for each cell of an export.
        for (int i = options.size() - 1; i >= 0; i--) {
            if (kind.isInstance(options.get(i))) {
                return Optional.of(kind.cast(options.get(i)));
            }
        }
        return Optional.empty();
    }
}

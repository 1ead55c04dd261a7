package dev.inlay;

import dev.inlay.declaration.DeclaredSection;
import dev.inlay.declaration.FieldOption;
import java.util.ArrayList;
import java.util.List;

/**
 * Options for a fieldset as a whole. A condition holds for each of its fields, except those that the condition reads.
 *
 * {@snippet :
 * Admin.of(Book.class).fieldset("Edition", Book::getIsbn).section("Edition", SectionOptions::collapsed)
 * }
 */
public final class SectionOptions implements Conditional<SectionOptions> {

    private final List<FieldOption.When> conditions = new ArrayList<>();
    private boolean collapsed;

    SectionOptions() {}

    /** Shows only the heading until the user opens it, or until it holds a problem. */
    public SectionOptions collapsed() {
        collapsed = true;
        return this;
    }

    @Override
    public SectionOptions shownWhen(Scope<?> condition) {
        return with(FieldOption.Effect.SHOWN, condition);
    }

    @Override
    public SectionOptions requiredWhen(Scope<?> condition) {
        return with(FieldOption.Effect.REQUIRED, condition);
    }

    @Override
    public SectionOptions readOnlyWhen(Scope<?> condition) {
        return with(FieldOption.Effect.READ_ONLY, condition);
    }

    DeclaredSection build() {
        return new DeclaredSection(collapsed, List.copyOf(conditions));
    }

    private SectionOptions with(FieldOption.Effect effect, Scope<?> condition) {
        conditions.add(new FieldOption.When(effect, condition));
        return this;
    }
}

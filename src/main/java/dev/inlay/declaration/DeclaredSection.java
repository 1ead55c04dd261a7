package dev.inlay.declaration;

import java.util.List;

/** What a declaration said about a fieldset or an inline as a part of its form. */
public record DeclaredSection(boolean collapsed, List<FieldOption.When> conditions) {

    public static final DeclaredSection PLAIN = new DeclaredSection(false, List.of());
}

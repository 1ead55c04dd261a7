package dev.inlay;

/**
 * Collects the options for the rows of one subclass. Its fields and inlines follow those of its superclass, whose roles,
 * scope and hooks it shares.
 *
 * {@snippet :
 * Admin.of(Payment.class).subtype(CardPayment.class, card -> card.readOnly(CardPayment::getLastDigits))
 * }
 *
 * @param <S> the subclass
 */
public final class SubtypeBuilder<S> extends FormBuilder<S, SubtypeBuilder<S>> {

    SubtypeBuilder() {}

    @Override
    SubtypeBuilder<S> self() {
        return this;
    }
}

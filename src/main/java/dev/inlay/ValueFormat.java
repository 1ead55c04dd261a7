package dev.inlay;

/**
 * Teaches Inlay a Java type of the application's own, as text. Publish one as a bean, and attributes of that type can be
 * shown, edited and filtered, and appear in the history. A type that has an {@code AttributeConverter} needs none unless
 * its stored form is not what people should type.
 *
 * @param <T> the type of the attributes
 */
public interface ValueFormat<T> {

    /** The type that this format is for. */
    Class<T> type();

    /** The text that {@link #parse} reads back as an equal value. */
    String format(T value);

    /**
     * Reads what a user typed.
     *
     * @throws IllegalArgumentException with a message for that user, if the text is no such value
     */
    T parse(String text);
}

package dev.inlay.registry;

import com.google.errorprone.annotations.FormatMethod;
import org.jspecify.annotations.Nullable;

/** One thing wrong with a declaration. {@link Findings} adds where it was said. */
final class Fault extends RuntimeException {

    @FormatMethod
    Fault(String format, @Nullable Object... arguments) {
        super(format.formatted(arguments));
    }
}

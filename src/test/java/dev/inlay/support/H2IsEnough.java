package dev.inlay.support;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Tag;

/**
 * For a test that cannot end differently on another database, or with enhanced entities: it sends no SQL, or only what other
 * tests send too. A run on a server leaves it out.
 */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Tag("h2-is-enough")
public @interface H2IsEnough {}

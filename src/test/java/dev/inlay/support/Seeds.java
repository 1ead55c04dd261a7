package dev.inlay.support;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.params.provider.AnnotationBasedArgumentsProvider;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.ArgumentsSource;
import org.junit.jupiter.params.support.ParameterDeclarations;

/** The seeds of a random test. H2 takes them all, and the servers share them: each seed runs on one, and each server has one. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@ArgumentsSource(Seeds.Provider.class)
public @interface Seeds {

    long[] value();

    final class Provider extends AnnotationBasedArgumentsProvider<Seeds> {

        @Override
        protected Stream<Arguments> provideArguments(
                ParameterDeclarations parameters, ExtensionContext context, Seeds seeds) {
            Vendor vendor = TestDatabase.vendor();
            int shares = vendor == Vendor.H2 ? 1 : Math.min(seeds.value().length, Vendor.values().length - 1);
            return IntStream.range(0, seeds.value().length)
                    .filter(i -> i % shares == vendor.ordinal() % shares)
                    .mapToObj(i -> Arguments.of(seeds.value()[i]));
        }
    }
}

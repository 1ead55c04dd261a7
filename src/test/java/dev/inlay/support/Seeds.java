package dev.inlay.support;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.List;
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
            List<Vendor> sharing = TestDatabase.vendor() == Vendor.H2
                    ? List.of(Vendor.H2)
                    : List.of(Vendor.MYSQL, Vendor.POSTGRESQL, Vendor.MARIADB);
            int shares = Math.min(seeds.value().length, sharing.size());
            int own = sharing.indexOf(TestDatabase.vendor()) % shares;
            return IntStream.range(0, seeds.value().length)
                    .filter(i -> i % shares == own)
                    .mapToObj(i -> Arguments.of(seeds.value()[i]));
        }
    }
}

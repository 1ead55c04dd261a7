package dev.inlay.hibernate;

import jakarta.persistence.EntityManagerFactory;
import java.util.Objects;
import org.hibernate.Version;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Whether the application's Hibernate is the release that Inlay is tested with. The shortcuts in this package follow that
 * release's inner steps, so on any other each of them leaves the work to plain JPA.
 */
public final class HibernateRelease {

    /** A property of the persistence unit by which a test claims to run on another release. */
    public static final String CLAIMED = HibernateRelease.class.getName();

    private static final Logger log = LoggerFactory.getLogger(HibernateRelease.class);
    private static final String TESTED = "7.4";

    private HibernateRelease() {}

    public static boolean isTested(EntityManagerFactory factory) {
        return of(factory).startsWith(TESTED + ".");
    }

    public static void warnIfUntested(EntityManagerFactory factory) {
        if (!isTested(factory)) {
            log.warn(
                    "Inlay is tested with Hibernate {} and found {}, so it saves by plain JPA: row by row, and with all"
                            + " columns in each update.",
                    TESTED,
                    of(factory));
        }
    }

    private static String of(EntityManagerFactory factory) {
        return Objects.toString(factory.getProperties().get(CLAIMED), Version.getVersionString());
    }
}

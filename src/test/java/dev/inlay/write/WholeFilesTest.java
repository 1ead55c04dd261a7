package dev.inlay.write;

import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.hibernate.HibernateRelease;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.TestSite;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.Interceptor;
import org.hibernate.Length;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.event.spi.EventType;
import org.hibernate.type.Type;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Where the application's Hibernate could show a file to anyone, or write it back, a save loads it. */
@H2IsEnough
class WholeFilesTest {

    private static final int SIZE = 1_100_000;
    private static final List<Integer> SEEN = new ArrayList<>();

    @Entity(name = "Plan")
    public static class Plan {
        @Id
        Integer id;

        int price;

        @Column(length = Length.LONG32)
        byte[] content;
    }

    public static class Weighing implements Interceptor {
        @Override
        public boolean onFlushDirty(
                Object row, Object id, Object[] now, Object[] before, String[] names, Type[] types) {
            SEEN.add(((Plan) row).content.length);
            return false;
        }
    }

    @BeforeEach
    void forget() {
        SEEN.clear();
    }

    @Nested
    class WithAnInterceptor {
        @RegisterExtension
        final TestSite site = TestSite.of(
                WholeFilesTest.class,
                "spring.jpa.properties.hibernate.session_factory.interceptor=" + Weighing.class.getName());

        @Test
        void itSeesTheFile() {
            save(site);

            assertThat(SEEN).containsExactly(SIZE);
        }
    }

    @Nested
    class WithAListener {
        @RegisterExtension
        final TestSite site = TestSite.of(WholeFilesTest.class);

        @Test
        void itSeesTheFile() {
            site.application()
                    .bean(EntityManagerFactory.class)
                    .unwrap(SessionFactoryImplementor.class)
                    .getEventListenerRegistry()
                    .appendListeners(EventType.POST_LOAD, event -> SEEN.add(((Plan) event.getEntity()).content.length));

            save(site);

            assertThat(SEEN).containsExactly(SIZE);
        }
    }

    @Nested
    class OnAnUntestedRelease {
        @RegisterExtension
        final TestSite site =
                TestSite.of(WholeFilesTest.class, "spring.jpa.properties." + HibernateRelease.CLAIMED + "=8.0.0");

        @Test
        void theUpdateWritesTheFileBack() {
            assertThat(save(site)).contains("update plan set content=?,price=? where id=?");
        }
    }

    private static List<String> save(TestSite site) {
        site.declare(Admin.of(Plan.class));
        site.sql("insert into plan (id, price, content) values (1, 0, ?)", (Object) new byte[SIZE]);
        List<String> sent =
                site.wire().record(() -> site.admin().save(Plan.class, update(1).set("price", 1)));
        assertThat(site.rows("select price, octet_length(content) from plan")).containsExactly("1|" + SIZE);
        return sent;
    }
}

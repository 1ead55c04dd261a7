package dev.inlay.host;

import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.delete;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.hibernate.HibernateRelease;
import dev.inlay.host.MappingHabits.Named;
import dev.inlay.host.MappingHabits.OwnSql;
import dev.inlay.support.Draft;
import dev.inlay.support.EnoughOn;
import dev.inlay.support.TestSite;
import dev.inlay.support.Vendor;
import dev.inlay.write.BulkOutcome;
import dev.inlay.write.Outcome;
import dev.inlay.write.Progress;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.BeanUtils;
import org.springframework.jdbc.core.JdbcTemplate;
import tools.jackson.databind.json.JsonMapper;

/** What Inlay stores is what the host's own save stores, and the history claims nothing else. */
@ParameterizedClass
@EnumSource
@EnoughOn({Vendor.MYSQL, Vendor.POSTGRESQL})
class MappingParityTest {

    enum Host {
        PLAIN,
        LISTENING,
        UNTESTED_HIBERNATE;

        TestSite site() {
            return switch (this) {
                case PLAIN -> TestSite.of(MappingHabits.class);
                case LISTENING -> TestSite.of(MappingHabits.class, MappingHabits.LISTENING);
                case UNTESTED_HIBERNATE ->
                    TestSite.of(
                            MappingHabits.class, "spring.jpa.properties." + HibernateRelease.CLAIMED + "=8.0.0.Final");
            };
        }
    }

    /** Enough for the inserts to go in a batch. */
    private static final int ROWS = 20;

    @RegisterExtension
    final TestSite site;

    MappingParityTest(Host host) {
        site = host.site();
    }

    /** A vetoed update stores nothing either way, but only Inlay says so: see {@link MappingHabitsTest}. */
    static Stream<Class<?>> entities() {
        return Stream.of(MappingHabits.class.getDeclaredClasses())
                .filter(type -> type.isAnnotationPresent(Entity.class) && Named.class.isAssignableFrom(type))
                .filter(type -> type != MappingHabits.Vetoed.class);
    }

    @ParameterizedTest
    @MethodSource("entities")
    void addingEditingAndDeletingStoreTheSame(Class<? extends Named> entity) {
        site.declare(Admin.of(entity));

        List<Object> byInlay = byInlay(entity);
        site.sql("delete from " + table(entity));

        assertThat(byInlay).isEqualTo(byHost(entity));
    }

    private List<Object> byInlay(Class<? extends Named> entity) {
        List<Object> stages = new ArrayList<>();
        List<String> keys = write(entity, IntStream.range(0, ROWS).mapToObj(n -> add().set("name", "n" + n)));
        stages.add(stored(entity));
        for (String name : List.of("second", "third")) {
            write(entity, Stream.of(update(keys.getFirst()).set("name", name)));
            stages.add(stored(entity));
            checkHistory(entity, keys.getFirst());
        }
        write(entity, Stream.of(delete(keys.getFirst())));
        stages.add(stored(entity));
        assertThat(site.admin().count(entity)).isEqualTo(ROWS - 1);
        return stages;
    }

    private List<Object> byHost(Class<? extends Named> entity) {
        EntityManagerFactory factory = site.application().bean(EntityManagerFactory.class);
        List<Object> stages = new ArrayList<>();
        List<Named> rows = new ArrayList<>();
        factory.runInTransaction(entities -> IntStream.range(0, ROWS).forEach(n -> {
            Named row = BeanUtils.instantiateClass(entity);
            row.rename("n" + n);
            entities.persist(row);
            rows.add(row);
        }));
        Object key = factory.getPersistenceUnitUtil().getIdentifier(rows.getFirst());
        stages.add(stored(entity));
        for (String name : List.of("second", "third")) {
            factory.runInTransaction(entities -> entities.find(entity, key).rename(name));
            stages.add(stored(entity));
        }
        factory.runInTransaction(entities -> entities.remove(entities.find(entity, key)));
        stages.add(stored(entity));
        return stages;
    }

    /** The history cannot know what a statement of the host's makes of its parameters. */
    private void checkHistory(Class<?> entity, String key) {
        Map<String, String> logged = new HashMap<>();
        site.rows("select changes from inlay_history where row_key = '" + key + "' order by id")
                .forEach(changes -> JsonMapper.shared()
                        .readTree(changes)
                        .forEachEntry((field, change) ->
                                logged.put(field, change.path("new").asString(null))));
        Map<String, Object> row = stored(entity).getFirst();
        for (String field : entity == OwnSql.class ? List.of("name") : List.of("name", "stamp", "origin", "editor")) {
            assertThat(logged.get(field)).as("%s in the history", field).isEqualTo(row.get(field));
        }
    }

    private List<String> write(Class<?> entity, Stream<Draft> drafts) {
        BulkOutcome outcome = site.writer()
                .writeAll(
                        site.admin().user(),
                        site.resource(entity),
                        drafts.map(draft -> draft.toChange(site.resource(entity)))
                                .toList(),
                        Progress.NONE);
        assertThat(outcome).isInstanceOf(BulkOutcome.Saved.class);
        return ((BulkOutcome.Saved) outcome)
                .stored().stream()
                        .map(Outcome.Saved::key)
                        .map(key -> key.text())
                        .toList();
    }

    /** Without what differs from run to run: the key, and the time of a stamp. */
    private List<Map<String, Object>> stored(Class<?> entity) {
        List<Map<String, Object>> rows = new JdbcTemplate(site.application().bean(DataSource.class))
                .queryForList("select * from " + table(entity) + " order by id");
        rows.forEach(row -> {
            row.remove("id");
            row.put("updated", Objects.nonNull(row.get("updated")));
        });
        return rows;
    }

    private static String table(Class<?> entity) {
        return entity.getSimpleName().replaceAll("(?<=.)(?=\\p{Lu})", "_").toLowerCase(Locale.ROOT);
    }
}

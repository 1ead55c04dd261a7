package dev.inlay.host;

import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.delete;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.host.MappingHabits.Cached;
import dev.inlay.host.MappingHabits.CachedScan;
import dev.inlay.host.MappingHabits.Heard;
import dev.inlay.host.MappingHabits.OwnSql;
import dev.inlay.host.MappingHabits.Person;
import dev.inlay.host.MappingHabits.Plain;
import dev.inlay.host.MappingHabits.Shop;
import dev.inlay.host.MappingHabits.Soft;
import dev.inlay.host.MappingHabits.Tenanted;
import dev.inlay.host.MappingHabits.TenantedWithin;
import dev.inlay.host.MappingHabits.Vetoed;
import dev.inlay.host.MappingHabits.VetoedLater;
import dev.inlay.host.MappingParityTest.Host;
import dev.inlay.registry.Field;
import dev.inlay.registry.Resource;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MappingHabitsTest {

    @RegisterExtension
    final TestSite site = Host.LISTENING.site();

    private final Visitor admin = site.admin();

    @ParameterizedTest
    @ValueSource(classes = {Shop.class, Person.class})
    void everyPartOfAnAddressIsOfferedAndStored(Class<?> entity) {
        site.declare(Admin.of(entity));

        String key = admin.save(entity, add().set("address.city", "Ulm").set("address.zip", "89073"))
                .key()
                .text();
        admin.save(entity, update(key).set("address.city", "Bonn").set("address.street", "Markt"));

        assertThat(offered(entity)).contains("address.street", "address.city", "address.zip");
        assertThat(site.rows("select street, city, zip from " + (entity == Shop.class ? "shop" : "person")))
                .containsExactly("Markt|Bonn|89073");
    }

    @Test
    void theTenantIsFilledInAndNeitherOfferedNorAccepted() {
        site.declare(Admin.of(Tenanted.class), Admin.of(TenantedWithin.class));

        String key = admin.save(Tenanted.class, add().set("address.city", "Ulm").set("owner.surname", "Roth"))
                .key()
                .text();
        admin.save(TenantedWithin.class, add().set("lease.term", "long"));

        assertThat(site.rows("select company, city, surname from tenanted")).containsExactly("acme|Ulm|Roth");
        assertThat(site.rows("select company, term from tenanted_within")).containsExactly("acme|long");
        assertThat(offered(Tenanted.class)).doesNotContain("company");
        assertThat(offered(TenantedWithin.class))
                .contains("lease.agent", "lease.term")
                .doesNotContain("lease.company");

        site.declare(
                Admin.of(Tenanted.class).fields("company"),
                Admin.of(TenantedWithin.class).fields("lease.company"));
        assertThat(admin.refusals(Tenanted.class, update(key).set("company", "other")))
                .containsExactly("FORBIDDEN company");
        assertThat(admin.refusals(TenantedWithin.class, add().set("lease.company", "other")))
                .containsExactly("FORBIDDEN lease.company");
    }

    @Test
    void anEditThatHibernateWouldDropIsRefused() {
        site.declare(Admin.of(TenantedWithin.class));
        site.insert("tenanted_within (id, company, term)", "1, 'acme', 'long'");

        site.application()
                .bean(EntityManagerFactory.class)
                .runInTransaction(entities -> entities.find(TenantedWithin.class, 1L).lease.term = "short");

        assertThat(site.rows("select term from tenanted_within")).containsExactly("long");
        assertThat(admin.refusals(TenantedWithin.class, update(1).set("lease.term", "short")))
                .containsExactly("FORBIDDEN lease.term");
    }

    @Test
    void onlyAnUpdateThatAListenerAddsToNamesAllColumns() {
        site.declare(Admin.of(Heard.class), Admin.of(Plain.class));
        site.insert("heard (id, revision)", "1, 0");
        site.insert("plain (id)", "1");

        List<String> sent = site.wire().record(() -> {
            admin.save(Heard.class, update(1).set("name", "new"));
            admin.save(Plain.class, update(1).set("name", "new"));
        });

        assertThat(sent)
                .filteredOn(sql -> sql.startsWith("update"))
                .containsExactly(
                        "update heard set name=?,revision=?,stamp=? where id=? and revision=?",
                        "update plain set name=? where id=?");
    }

    @Test
    void aVetoedEditIsRefused() {
        site.declare(Admin.of(Vetoed.class));
        site.insert("vetoed (id, name, removed)", "1, 'old', false");

        assertThat(admin.messages(Vetoed.class, update(1).set("name", "new")))
                .singleElement()
                .asString()
                .contains("The application does not allow this change");
        assertThat(site.rows("select name from vetoed")).containsExactly("old");
        assertThat(site.rows("select id from inlay_history")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(classes = {Plain.class, VetoedLater.class})
    void aVetoedInsertIsRefused(Class<?> entity) {
        site.declare(Admin.of(entity));

        assertThat(admin.refusals(entity, add().set("name", "vetoed"))).containsExactly("FORBIDDEN");
        assertThat(site.rows("select id from inlay_history")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(classes = {Plain.class, Soft.class, OwnSql.class})
    void aVetoedDeletionIsRefused(Class<?> entity) {
        site.declare(Admin.of(entity));
        String key = admin.save(entity, add().set("name", "first")).key().text();
        admin.save(entity, update(key).set("name", "vetoed").set("stamp", "kept"));

        assertThat(admin.refusals(entity, delete(key))).containsExactly("FORBIDDEN");
        assertThat(site.rows("select id from inlay_history")).hasSize(2);
    }

    @Test
    void aVetoedMarkAsDeletedIsRefused() {
        site.declare(Admin.of(Vetoed.class).softDelete(Vetoed::isRemoved));
        site.insert("vetoed (id, removed)", "1, false");

        assertThat(admin.refusals(Vetoed.class, delete(1))).containsExactly("FORBIDDEN");
    }

    @Test
    void theHostsCacheFollowsEveryWrite() {
        site.declare(Admin.of(Cached.class), Admin.of(Plain.class));
        site.insert("plain (id)", "1", "2");
        String key = admin.save(Cached.class, add().set("name", "first").setLinks("links", 1))
                .key()
                .text();
        assertThat(cached(key)).isEqualTo("first null 1");
        assertThat(site.wire().record(() -> cached(key))).noneMatch(sql -> sql.contains("from cached "));

        admin.save(Cached.class, update(key).set("name", "second").setLinks("links", 1, 2));
        assertThat(cached(key)).isEqualTo("second null 2");

        site.sql("update cached set stamp = 'past the cache'");
        admin.save(Cached.class, update(key).set("name", "third"));
        assertThat(cached(key)).isEqualTo("third past the cache 2");

        admin.save(Cached.class, delete(key));
        assertThat(cached(key)).isEqualTo("gone");
    }

    /** A listener would have the file loaded anyway. */
    @Nested
    @H2IsEnough
    class WithNoListener {
        @RegisterExtension
        final TestSite plain = Host.PLAIN.site();

        @Test
        void theHostsCacheGetsTheFileOfASavedRow() {
            plain.declare(Admin.of(CachedScan.class));
            byte[] file = new byte[1_100_000];
            plain.sql("insert into cached_scan (id, content) values (1, ?)", (Object) file);

            plain.admin().save(CachedScan.class, update(1).set("name", "Deed"));

            CachedScan found = plain.application()
                    .bean(EntityManagerFactory.class)
                    .callInTransaction(entities -> entities.find(CachedScan.class, 1L));
            assertThat(found.content).hasSameSizeAs(file);
        }
    }

    private String cached(String key) {
        return site.application().bean(EntityManagerFactory.class).callInTransaction(entities -> {
            Cached row = entities.find(Cached.class, Long.valueOf(key));
            return row == null ? "gone" : row.name + " " + row.stamp + " " + row.links.size();
        });
    }

    /** The fields of the form for a new record. */
    private List<String> offered(Class<?> entity) {
        Resource resource = site.resource(entity);
        return resource.form().fields().stream()
                .filter(field -> site.registry().access(admin.user()).writes(resource.rules(), field, true))
                .map(Field::name)
                .toList();
    }
}

package dev.inlay.mapping;

import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.delete;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.support.ApiSite;
import dev.inlay.support.Draft;
import dev.inlay.support.OnlyOn;
import dev.inlay.support.TestSite;
import dev.inlay.support.Vendor;
import dev.inlay.support.Visitor;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.hibernate.annotations.ColumnTransformer;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What only PostgreSQL has. */
@OnlyOn(Vendor.POSTGRESQL)
class PostgreSqlTest {

    enum Mood {
        SAD,
        OK,
        HAPPY
    }

    @Entity(name = "Team")
    static class Team {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        String name;

        @OneToMany(mappedBy = "team")
        List<Member> members = new ArrayList<>();
    }

    @Entity(name = "Member")
    static class Member {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        String email;
        String badge;
        boolean retired;
        BigDecimal share;

        @Enumerated(EnumType.STRING)
        @JdbcTypeCode(SqlTypes.NAMED_ENUM)
        Mood mood;

        @ColumnTransformer(write = "cast(? as inet)")
        String address;

        @Lob
        String notes;

        @ManyToOne
        Team team;

        @Column(name = "boss_id")
        Long boss;
    }

    @RegisterExtension
    @Order(1)
    final TestSite site = TestSite.of(
            PostgreSqlTest.class,
            "spring.jpa.hibernate.ddl-auto=none",
            "spring.sql.init.mode=always",
            "spring.sql.init.schema-locations=classpath:dev/inlay/mapping/postgresql.sql");

    @RegisterExtension
    @Order(2)
    final ApiSite api = ApiSite.of(site);

    private final Visitor admin = site.admin();

    @BeforeEach
    void declare() {
        site.insert("team (id, name)", "1, 'Red'");
        site.declare(
                Admin.of(Team.class).tabular(Member.class, members -> {}),
                Admin.of(Member.class)
                        .list("email", "mood", "notes")
                        .search("address", "notes")
                        .filters("address", "notes"));
    }

    @Test
    void anEnumIsPagedInItsOwnOrder() {
        site.insert(
                "member (id, mood)",
                12,
                i -> i + ", " + List.of("'SAD'", "'OK'", "'HAPPY'", "null").get(i % 4));

        assertThat(api.admin().walk("member?limit=2&sort=mood", "_key"))
                .containsExactly("4", "8", "12", "1", "5", "9", "2", "6", "10", "3", "7", "11");
    }

    @Test
    void aNumericWithoutPrecisionTakesAnyDecimals() {
        admin.save(Member.class, add().set("share", "0.123456789"));

        assertThat(site.rows("select share from member")).containsExactly("0.123456789");
    }

    @Test
    void aLargeObjectIsSearchedFilteredAndSortedByItsText() {
        admin.save(Member.class, add().set("notes", "Zürich"));
        admin.save(Member.class, add().set("notes", "Aarau"));

        assertThat(admin.column(Member.class, "notes", "q=zür")).containsExactly("Zürich");
        assertThat(admin.column(Member.class, "notes", "notes=Aarau")).containsExactly("Aarau");
        assertThat(admin.column(Member.class, "notes", "sort=notes")).containsExactly("Aarau", "Zürich");
        assertThat(api.admin().walk("member?limit=1&sort=notes", "notes")).containsExactly("Aarau", "Zürich");
    }

    @Test
    void aTextThatItsColumnsTypeRefusesIsReportedOnItsField() {
        assertThat(admin.messages(Member.class, add().set("email", "a@b.c").set("address", "nowhere")))
                .containsExactly("address: The database does not accept this value.");
    }

    @Test
    void aStringInAColumnOfAnotherTypeIsSearched() {
        admin.save(Member.class, add().set("address", "192.0.2.1"));

        assertThat(admin.count(Member.class, "q=0.2")).isEqualTo(1);
    }

    @Test
    void aClashInAnIndexOnAnExpressionIsReportedOnItsField() {
        site.insert("member (id, email)", "1, 'ann@example.com'");

        assertThat(admin.messages(
                        Member.class, add().set("email", "ANN@example.com").set("badge", "B")))
                .containsExactly("email: Another member already has this value.");
    }

    @Test
    void aPartialIndexBindsOnlyTheRowsThatItCovers() {
        Draft retired = add().set("badge", "B").set("retired", true);
        admin.save(Team.class, update(1).with("members", retired, add().set("badge", "B")));

        assertThat(admin.messages(Member.class, add().set("badge", "B")))
                .containsExactly("badge: Another member already has this value.");
        assertThat(site.rows("select badge from member")).containsExactly("B", "B");
    }

    @Test
    void aDeferredForeignKeyIsReportedOnItsField() {
        site.declare(Admin.of(Member.class)
                .beforeSave((member, user) -> CompletableFuture.runAsync(() -> site.sql("delete from team"))
                        .join()));

        assertThat(admin.refusals(Member.class, add().set("team", 1))).containsExactly("CONFLICT team");
    }

    @Test
    void theTwoEndsOfAForeignKeyWithinOneTableAreToldApart() {
        site.insert("member (id, boss_id)", "1, null", "2, 1");

        assertThat(admin.refusals(Member.class, update(2).set("boss", 9))).containsExactly("CONFLICT boss");
        assertThat(admin.messages(Member.class, delete(1)))
                .containsExactly("This member cannot be deleted, because other records refer to it.");
    }
}

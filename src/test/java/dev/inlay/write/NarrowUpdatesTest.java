package dev.inlay.write;

import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.resubmit;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.support.Draft;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import dev.inlay.write.Library.Article;
import dev.inlay.write.Library.Fragile;
import dev.inlay.write.Library.Shelf;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class NarrowUpdatesTest {

    private static final String FRAGILE = "select padded, blank, absent, verse, exact, ratio, trimmed from fragile";

    @RegisterExtension
    final TestSite site = TestSite.of(Library.class);

    private final Visitor admin = site.admin();

    @BeforeEach
    void declare() {
        site.sql("""
                insert into fragile (id, padded, blank, verse, exact, ratio, trimmed)
                values (1, ' a  ', '', ?, '2026-03-29 02:30:00.123456', 0.1, ' b ')""", "one\r\ntwo\rthree\n");
        site.insert(
                "article (id, title, pages, revisions, version, updated)", "1, 'Old', 5, 0, 0, '2001-01-01 00:00:00'");
        site.declare(Admin.of(Fragile.class), Admin.of(Article.class));
    }

    @Test
    void savingARecordUnchangedWritesNothing() {
        for (Class<?> entity : List.of(Fragile.class, Article.class)) {
            Draft unchanged = resubmit(admin.open(entity, 1));

            List<String> sent = site.wire()
                    .record(() ->
                            assertThat(admin.save(entity, unchanged).wrote()).isFalse());

            assertThat(sent).allMatch(sql -> sql.startsWith("select"));
        }
    }

    @Test
    void editingOneFieldLeavesTheOthersByteForByte() {
        List<String> before = site.rows(FRAGILE);

        assertThat(updates(Fragile.class, resubmit(admin.open(Fragile.class, 1)).set("notes", "new")))
                .containsExactly("update fragile set notes=? where id=?");
        assertThat(site.rows(FRAGILE)).isEqualTo(before);
    }

    @Test
    void emptyAndNullAndTrailingSpacesAreEditsOfTheirOwn() {
        admin.save(
                Fragile.class,
                update(admin.open(Fragile.class, 1))
                        .set("blank", null)
                        .set("absent", "")
                        .set("padded", " a"));

        assertThat(site.rows("select blank, absent, padded from fragile")).containsExactly("null|| a");
    }

    @Test
    void versionsCallbacksAndGeneratedValuesAreWrittenToo() {
        assertThat(updates(Article.class, update(1).set("pages", 7)))
                .singleElement()
                .asString()
                .contains("update article set pages=?,revisions=?,updated=?,version=? where id=? and version=?");
        assertThat(site.rows(
                        "select pages, sides, revisions, version from article where updated > '2002-01-01 00:00:00'"))
                .containsExactly("7|14|1|1");
    }

    @Test
    void aFlushInAHookIsFollowedByANarrowUpdateOfTheRest() {
        EntityManager entities = site.application().bean(EntityManager.class);
        site.declare(Admin.of(Article.class).beforeSave((article, user) -> {
            entities.flush();
            article.notes = "after the flush";
        }));

        List<String> updates = updates(Article.class, update(1).set("title", "New"));

        assertThat(updates).hasSize(2).noneMatch(sql -> sql.contains("pages"));
        assertThat(updates.getLast()).doesNotContain("title");
        assertThat(site.rows("select title, notes, version from article")).containsExactly("New|after the flush|2");
        assertThat(site.rows("select changes from inlay_history"))
                .singleElement()
                .asString()
                .contains(
                        "\"title\":{\"old\":\"Old\",\"new\":\"New\"}",
                        "\"notes\":{\"old\":null,\"new\":\"after the flush\"}");
    }

    @Test
    void aParentWhoseChildrenAloneChangeIsNotUpdated() {
        site.insert("shelf (id)", "1");
        site.declare(Admin.of(Shelf.class).tabular("orphans", rows -> {}));

        assertThat(updates(Shelf.class, update(1).with("orphans", add()))).isEmpty();
    }

    @Test
    void theHostsOwnUpdatesStayAsTheyWere() {
        List<String> sent = site.wire()
                .record(() -> site.application()
                        .bean(EntityManagerFactory.class)
                        .runInTransaction(entities -> entities.find(Article.class, 1).title = "Host"));

        assertThat(sent)
                .anyMatch(sql -> sql.contains("set notes=?,pages=?"))
                .noneMatch(sql -> sql.contains("inlay_history"));
    }

    private List<String> updates(Class<?> entity, Draft draft) {
        return site.wire().record(() -> admin.save(entity, draft)).stream()
                .filter(sql -> sql.matches("(?s).*update \\w+ set .*"))
                .toList();
    }
}

package dev.inlay.behaviour;

import static dev.inlay.Admin.attribute;
import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.Scope;
import dev.inlay.behaviour.Office.Article;
import dev.inlay.model.value.Key;
import dev.inlay.support.TestSite;
import dev.inlay.support.Together;
import dev.inlay.support.Visitor;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlugTest {
    @RegisterExtension
    final TestSite site = TestSite.of(Office.class);

    private final Visitor admin = site.admin();

    @BeforeEach
    void declare() {
        site.declare(articles());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            Crème brûlée                              | creme-brulee
            Straße in Łódź                            | strasse-in-lodz
            (It's 50% off!)                           | its-50-off
            東京 物語                                 | 東京-物語
            ???                                       | article
            The quick brown fox ran over the lazy dog | the-quick-brown-fox-ran
            """)
    void aTitleIsFolded(String title, String slug) {
        create(title);

        assertThat(slugs()).containsExactly(slug);
    }

    @Test
    void aTakenSlugGetsTheNextFreeSuffix() {
        site.insert("article (slug)", 60, n -> n == 1 ? "'news'" : "'news-%d'".formatted(n));
        create("News");

        assertThat(slugs()).last().isEqualTo("news-61");
    }

    @Test
    void rowsThatTheUserCannotSeeHoldTheirSlugsToo() {
        site.insert("article (id, title, slug)", "1, 'Hidden', 'news'");
        site.declare(articles().scope(user -> Scope.is("title", "News")));
        create("News");

        assertThat(slugs()).containsExactly("news", "news-2");
    }

    @Test
    void concurrentCreatesEachGetTheirOwn() throws Exception {
        Together.run(4, () -> create("News"));

        assertThat(slugs()).containsExactlyInAnyOrder("news", "news-2", "news-3", "news-4");
    }

    @Test
    void aTypedSlugIsKeptAndItsClashIsAFieldError() {
        admin.save(Article.class, add().set("title", "News").set("slug", "mine"));

        assertThat(admin.refusals(Article.class, add().set("slug", "mine"))).containsExactly("INVALID slug");
        assertThat(slugs()).containsExactly("mine");
    }

    @Test
    void aSlugOutlivesItsTitleUntilItIsEmptied() {
        Key key = create("News");
        admin.save(Article.class, update(key).set("slug", null));
        admin.save(Article.class, update(key).set("title", "Olds"));
        assertThat(slugs()).containsExactly("news");

        admin.save(Article.class, update(key).set("slug", ""));
        assertThat(slugs()).containsExactly("olds");
    }

    @Test
    void withNothingToMakeItFromItIsAskedFor() {
        assertThat(admin.messages(Article.class, add())).containsExactly("slug: This field is required.");
    }

    private static AdminBuilder<Article> articles() {
        return Admin.of(Article.class).slug(attribute("slug"), attribute("title"));
    }

    private Key create(String title) {
        return admin.save(Article.class, add().set("title", title)).key();
    }

    private List<String> slugs() {
        return site.rows("select slug from article order by id");
    }
}

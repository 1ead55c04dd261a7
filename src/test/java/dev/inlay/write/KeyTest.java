package dev.inlay.write;

import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import dev.inlay.write.Library.Tag;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeyTest {

    @RegisterExtension
    final TestSite site = TestSite.of(Library.class);

    private final Visitor admin = site.admin();

    @BeforeEach
    void declare() {
        site.declare(Admin.of(Tag.class));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"plain", "a/b?c#d", "50% & more;", "new", "..", "_x", "a,b", "~41", "Köln 東京", "a+b", "a\\b"})
    void anyKeySurvivesAUrl(String code) {
        String inUrl = admin.save(Tag.class, add().set("code", code)).key().text();
        admin.save(Tag.class, update(inUrl).set("name", "Found"));

        assertThat(inUrl).matches("[\\w~.@-]+");
        assertThat(admin.open(Tag.class, inUrl).value("code").text()).isEqualTo(code);
        assertThat(site.rows("select code, name from tag")).containsExactly(code + "|Found");
    }

    @Test
    void anAssignedKeyIsRequiredAndThenFixed() {
        site.insert("tag (code)", "'a'");

        assertThat(admin.refusals(Tag.class, add())).containsExactly("INVALID code");
        assertThat(admin.refusals(Tag.class, update("a").set("code", "b"))).containsExactly("FORBIDDEN code");
    }
}

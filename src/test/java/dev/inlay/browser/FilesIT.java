package dev.inlay.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.inlay.Admin.attribute;
import static dev.inlay.Operation.VIEW;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.APIResponse;
import com.microsoft.playwright.options.FilePayload;
import dev.inlay.Admin;
import dev.inlay.FieldOptions;
import dev.inlay.Scope;
import dev.inlay.browser.Festival.Band;
import dev.inlay.support.TestSite;
import java.util.Base64;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.util.unit.DataSize;

class FilesIT {
    private static final byte[] PIXEL = Base64.getDecoder().decode("R0lGODlhAQABAIAAAP///wAAACwAAAAAAQABAAACAkQBADs=");
    private static final byte[] PAGE = "<html><script>document.title = 'ran'</script>".getBytes(UTF_8);

    @RegisterExtension
    final TestSite site = TestSite.of(Festival.class);

    @RegisterExtension
    final BrowserSite browser = BrowserSite.of(site);

    @BeforeEach
    void stock() {
        Festival.stock(site);
        site.declare(Admin.of(Band.class)
                .fields("name", "photo", "rider")
                .list("photo", "name")
                .field("photo", FieldOptions::image)
                .field("rider", field -> field.maxSize(DataSize.ofKilobytes(1)).visibleTo("CREW"))
                .fileName(attribute("rider"), attribute("riderName"))
                .scope(user -> user.isAdmin() ? Scope.all() : Scope.is("name", user.name()))
                .duplicable()
                .allow("FAN", VIEW));
    }

    @Test
    void aPictureIsUploadedShownAndRemoved() {
        Tab tab = browser.admin();
        FormPage band = tab.form("band/1");

        upload(band, "photo", "me.gif", PIXEL);
        assertThat(band.field("photo").getByAltText("me.gif (35 bytes)")).isVisible();
        assertThat(site.rows("select id from band where photo is not null")).isEmpty();
        band.save();

        assertThat(tab.open("band").page().locator("img.picture")).hasJSProperty("naturalWidth", 1);
        tab.open("band/1").click("Remove photo").form().save();
        assertThat(site.rows("select id from band where photo is not null")).isEmpty();
    }

    @Test
    void whatIsTooLargeOrNoPictureIsRefused() {
        FormPage band = browser.admin().form("band/1");

        upload(band, "rider", "long.txt", new byte[1025]).hasError("rider", "at most 1 KB");
        upload(band, "photo", "me.png", PAGE).tab().shows("me.png");

        band.saveInVain().hasError("photo", "PNG, JPEG, GIF or WebP");
    }

    @Test
    void aFileIsDownloadedUnderItsNameAndNeverRunAsAPage() {
        FormPage band = browser.admin().form("band/1");
        upload(band, "rider", "Bühne.html", PAGE).tab().shows("Bühne.html");
        band.save();

        APIResponse answer = fetch(band.tab(), band.field("rider").locator("a").getAttribute("href"));

        assertThat(answer.body()).isEqualTo(PAGE);
        assertThat(answer.headers())
                .containsEntry("content-type", "application/octet-stream")
                .containsEntry("x-content-type-options", "nosniff");
        assertThat(answer.headers().get("content-disposition"))
                .startsWith("attachment")
                .contains("B%C3%BChne.html");
        assertThat(answer.headers().get("content-security-policy")).contains("sandbox");
    }

    @Test
    void aDuplicateShowsAndKeepsTheFileWithItsName() {
        site.sql("update band set rider = ?, rider_name = 'needs.txt' where id = 1", PAGE);

        browser.admin()
                .open("band/new?from=1")
                .shows(PAGE.length + " bytes")
                .form()
                .save();

        assertThat(site.rows("select rider_name from band where rider is not null"))
                .containsExactly("needs.txt", "needs.txt");
    }

    @Test
    void aFileIsServedOnlyToThoseWhoMayViewItsRowAndField() {
        site.sql("update band set photo = ?, rider = ?", PIXEL, PAGE);
        Tab tab = browser.as("owls", "FAN");
        site.sql("update band set name = 'owls' where id = 1");

        assertThat(Stream.of(
                        "band/1/photo",
                        "band/2/photo",
                        "band/1/rider",
                        "band/1/name",
                        "band/x/photo",
                        "band.nope/1/photo",
                        "band"))
                .map(path -> fetch(tab, "_file/" + path).status())
                .containsExactly(200, 404, 404, 404, 404, 404, 404);
        browser.loseSession();
        assertThat(fetch(tab, "_file/band/1/photo").url()).endsWith("/login");
    }

    private static FormPage upload(FormPage form, String field, String name, byte[] content) {
        form.field(field).locator("input[type=file]").setInputFiles(new FilePayload(name, "image/png", content));
        return form;
    }

    private static APIResponse fetch(Tab tab, String path) {
        return tab.page().request().get(tab.home() + path);
    }
}

package dev.inlay.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.inlay.support.ApiClient;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The parts of the API that people meet in a browser. */
class ApiIT {

    @RegisterExtension
    final DemoSite demo = new DemoSite();

    @RegisterExtension
    final BrowserSite browser = BrowserSite.withoutSite();

    @Test
    void aTokenIsCreatedShownOnceAndRevoked() {
        Tab tab = demo.as(browser, "south").open("_account");

        tab.click("Create token")
                .shows("Give the token a name")
                .type("Nightly <b>")
                .press("Enter");
        ApiClient program = new ApiClient(demo.home() + "api/")
                .bearer(tab.page().getByLabel("Copy “Nightly <b>” now").inputValue());
        Assertions.assertThat(program.get("").text("user")).isEqualTo("south");
        Axe axe = new Axe();
        axe.check("tokens", tab);
        Assertions.assertThat(axe.findings()).isEmpty();

        assertThat(tab.reload().shows("Last used").page().locator(".issued-token"))
                .isHidden();
        tab.click("Revoke “Nightly <b>”").confirm("Revoke").shows("No tokens.");
        program.get("").is(401);
    }

    @Test
    void anAdministratorRevokesSomeoneElsesToken() {
        ApiClient auditor = new ApiClient(demo.home() + "api/").basic("auditor", "demo");
        ApiClient program =
                auditor.bearer(auditor.post("_tokens", "{'name': 'Leaked'}").text("token"));

        demo.signIn(browser, "admin")
                .follow("Users")
                .follow("auditor")
                .click("Revoke “Leaked”")
                .confirm("Revoke")
                .shows("No tokens.");

        program.get("").is(401);
    }

    @Test
    void aNewPasswordEmptiesTheListOfTokens() {
        demo.hire("zoe", "AUDITOR");
        Tab zoe = demo.as(browser, "zoe").open("_account");
        zoe.click("Create token")
                .shows("Give the token a name")
                .type("Old")
                .press("Enter")
                .shows("Copy “Old” now");

        zoe.page()
                .getByLabel("Current password")
                .and(zoe.page().locator("input"))
                .fill("demo");
        zoe.page().locator("input[autocomplete=new-password]").all().forEach(input -> input.fill("quite another one"));
        zoe.click("Change password").shows("No tokens.");

        new ApiClient(demo.home() + "api/")
                .basic("zoe", "quite another one")
                .post("_tokens", "{'name': 'Leaked'}")
                .is(201);
        demo.signIn(browser, "admin")
                .follow("Users")
                .follow("zoe")
                .shows("Leaked")
                .click("Set password")
                .hasFocusOn("New password")
                .type("a third password")
                .press("Enter")
                .shows("No tokens.");
    }

    @Test
    void swaggerUiWritesWithTheBrowsersSignInAndAsksNoOtherAddress() {
        Page page = demo.as(browser, "admin").page();
        List<String> asked = new ArrayList<>();
        page.onRequest(request -> asked.add(request.url()));

        page.navigate(demo.home() + "api/_docs#/Tokens/createOwnToken");
        Locator operation = page.locator("#operations-Tokens-createOwnToken");
        operation.getByText("Try it out").click();
        operation.locator("textarea").fill("{\"name\": \"From Swagger\"}");
        operation.getByText("Execute").click();

        assertThat(operation.locator(".live-responses-table tbody .response-col_status"))
                .hasText("201");
        Assertions.assertThat(asked).allMatch(url -> url.startsWith(demo.home()) || url.startsWith("data:"));
    }
}

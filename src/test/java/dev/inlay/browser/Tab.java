package dev.inlay.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.TimeoutError;
import com.microsoft.playwright.options.AriaRole;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;
import tools.jackson.databind.json.JsonMapper;

/** One tab of the browser. Paths are relative to the site's home page, and every check waits until it holds. */
public record Tab(Page page, String home) {
    private static final String ITEMS = ":is(vaadin-combo-box-item, vaadin-multi-select-combo-box-item):visible";

    /** Looks over several frames, because an answer may move the focus or ask for rows in the frame after it. */
    private static final String IDLE = """
            async () => {
              const busy = () => Object.values(window.Vaadin?.Flow?.clients ?? {}).some((client) => client.isActive?.())
                  || 'holdingKeys' in document.documentElement.dataset
                  || [...document.querySelectorAll('vaadin-grid')].some((grid) => grid.loading);
              for (let calm = 0; calm < 3; calm = busy() ? 0 : calm + 1) {
                // Drawing frames while the server works would take a tenth of a core from it.
                for (; busy(); calm = 0) await new Promise((resolve) => setTimeout(resolve, 15));
                await new Promise(requestAnimationFrame);
              }
              return true;
            }""";

    /** A notification leaves after seconds, which a busy machine can miss. So the page notes those since the last input. */
    static final String NOTE_NOTIFICATIONS = """
            window.notified = new Set();
            for (const input of ['pointerdown', 'keydown']) {
              addEventListener(input, () => notified.clear(), true);
            }
            window.notificationCards = document.getElementsByTagName('vaadin-notification-card');
            setInterval(() => [...notificationCards]
                .filter((card) => card.checkVisibility())
                .forEach((card) => notified.add(card.textContent)), 250);""";

    private static final String NOTIFIED = """
            (text) => {
              const plain = (words) => words.replace(/\\s+/g, ' ');
              const has = (words) => plain(words).includes(plain(text));
              const card = [...document.querySelectorAll('vaadin-notification-card')].findLast((it) => it.checkVisibility());
              if (card && has(card.textContent)) {
                card.style.display = 'none';
              } else if (card || ![...(window.notified ?? [])].some(has)) {
                return false;
              }
              window.notified?.clear();
              return true;
            }""";

    public Tab open(String path) {
        page.navigate(home + path);
        return loaded();
    }

    public ListPage list(String path) {
        return open(path).list();
    }

    public ListPage list() {
        return new ListPage(this);
    }

    public FormPage form(String path) {
        return open(path).form();
    }

    public FormPage form() {
        return new FormPage(this, page.locator(".record-form .record-body"));
    }

    public ConflictsPage conflicts() {
        return new ConflictsPage(this);
    }

    public Tab signIn(String name, String password) {
        page.getByLabel("User name").fill(name);
        page.getByLabel("Password").fill(password);
        button("Sign in").click();
        return loaded();
    }

    public Tab reload() {
        page.reload();
        return loaded();
    }

    public Tab back() {
        page.evaluate("history.back()");
        return this;
    }

    public Locator button(String name) {
        return page.getByRole(
                AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    public Tab click(String button) {
        button(button).click();
        return settle();
    }

    public Tab follow(String link) {
        page.getByRole(AriaRole.LINK, new Page.GetByRoleOptions().setName(link).setExact(true))
                .first()
                .click();
        return settle();
    }

    /** Answers the dialog that is open, which then closes. */
    public Tab confirm(String button) {
        answer(button);
        assertThat(page.locator("vaadin-confirm-dialog, vaadin-dialog.prompt")).hasCount(0);
        return settle();
    }

    /** Answers the dialog that is open, whatever comes of it. */
    public Tab answer(String button) {
        page.locator("vaadin-confirm-dialog[opened], vaadin-dialog.prompt[opened]")
                .locator(button(button))
                .click();
        return settle();
    }

    public Tab press(String... keys) {
        for (String key : keys) {
            page.keyboard().press(key);
            settle();
        }
        return this;
    }

    /** Types into whatever has the focus. */
    public Tab type(String text) {
        page.keyboard().type(text);
        return this;
    }

    /** The choices of the picker that is open. */
    public Locator choices() {
        return page.locator(ITEMS + ":not(:has-text('+ Add'))");
    }

    public Locator offerToAdd() {
        return page.locator(ITEMS + ":has-text('+ Add')");
    }

    /** Types into a picker, and takes the one choice that is left. */
    public Tab choose(Locator input, String choice) {
        input.fill(choice);
        assertThat(choices()).hasText(new String[] {choice});
        settle().choices().click();
        return settle();
    }

    public Tab shows(String text) {
        assertThat(page.getByText(text)
                        .filter(new Locator.FilterOptions().setVisible(true))
                        .first())
                .isVisible();
        return this;
    }

    /** Expects a notification, and takes it away so that the next is not mistaken for it. */
    public Tab notifies(String text) {
        page.waitForFunction(NOTIFIED, text);
        return settle();
    }

    /** The order of the parameters does not count. */
    public Tab isAt(String path) {
        eventually(() -> parts(page.url()), parts(home + path));
        return settle();
    }

    public Tab hasFocusOn(String name) {
        assertThat(page.locator(":focus").last()).hasAccessibleName(name);
        return this;
    }

    public Tab navigates(String... entries) {
        Locator items = page.locator("vaadin-side-nav:first-child vaadin-side-nav-item");
        assertThat(items).hasCount(entries.length);
        assertThat(items).containsText(entries);
        return this;
    }

    /** How often the page reports to the server while nobody uses it. */
    public Duration heartbeat() {
        String start = page.request().get(home + "?v-r=init&location=").text();
        return Duration.ofSeconds(JsonMapper.shared()
                .readTree(start)
                .at("/appConfig/heartbeatInterval")
                .asLong());
    }

    /** Waits until the server has answered everything that was sent. */
    public Tab settle() {
        page.waitForFunction(IDLE);
        return this;
    }

    private Tab loaded() {
        page.locator(".screen, .login").waitFor(new Locator.WaitForOptions().setTimeout(60_000));
        return settle();
    }

    /** Waits for something that no locator can express. */
    void eventually(Supplier<List<String>> actual, List<String> expected) {
        try {
            page.waitForCondition(() -> {
                boolean holds = actual.get().equals(expected);
                if (!holds) {
                    // Playwright would ask again at once.
                    page.waitForTimeout(50);
                }
                return holds;
            });
        } catch (TimeoutError e) {
            Assertions.assertThat(actual.get()).isEqualTo(expected);
        }
    }

    private static List<String> parts(String url) {
        return Pattern.compile("[?&]").splitAsStream(url).sorted().toList();
    }
}

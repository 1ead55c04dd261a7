package dev.inlay.browser;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Has axe-core judge what a tab shows, in light and in dark, and collects its serious and critical findings. */
final class Axe {

    /** Colours are judged only once they have stopped changing, also within components, whose animations the document does not list. */
    private static final String RUN = """
            async (options) => {
              const roots = (root) => [root, ...[...root.querySelectorAll('*')].flatMap((it) => it.shadowRoot ? roots(it.shadowRoot) : [])];
              const moving = () => roots(document).flatMap((root) => root.getAnimations()).filter((it) => it.effect.getTiming().iterations !== Infinity);
              await Promise.allSettled(moving().map((it) => it.finished));
              const { violations, passes, incomplete, inapplicable } = await axe.run({ ...options, resultTypes: ['violations'], selectors: false });
              const run = [...violations, ...passes, ...incomplete, ...inapplicable].map((rule) => rule.id);
              const skipped = Object.keys(options.rules ?? {}).filter((id) => !run.includes(id));
              if (skipped.length) throw new Error(`axe-core did not run ${skipped}`);
              return violations
                .filter((rule) => ['serious', 'critical'].includes(rule.impact))
                .map((rule) => `${rule.id} (${rule.nodes.length}): ${rule.nodes.slice(0, 5).map((node) => node.html.slice(0, 200))} ${rule.nodes[0].failureSummary}`);
            }""";

    /** The two schemes differ in their colours alone, so the other rules run once. */
    private static final Map<String, Object> COLOUR_RULES =
            Map.of("runOnly", List.of("color-contrast", "link-in-text-block"));

    /** Named, so that it runs whether or not a release counts it as experimental. */
    private static final Map<String, Object> ALL_RULES =
            Map.of("rules", Map.of("label-content-name-mismatch", Map.of("enabled", true)));

    private final List<String> findings = new ArrayList<>();

    Tab check(String screen, Tab tab) {
        Page page = tab.settle().page();
        page.waitForFunction("!document.querySelector('inlay-part[aria-busy]')");
        if (page.evaluate("typeof axe").equals("undefined")) {
            page.evaluate(AxeScript.text());
        }
        for (ColorScheme scheme : List.of(ColorScheme.DARK, ColorScheme.LIGHT)) {
            page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(scheme));
            tab.settle();
            ((List<?>) page.evaluate(RUN, scheme == ColorScheme.DARK ? COLOUR_RULES : ALL_RULES))
                    .forEach(finding -> findings.add("%s, %s: %s".formatted(screen, scheme, finding)));
        }
        return tab;
    }

    List<String> findings() {
        return findings;
    }
}

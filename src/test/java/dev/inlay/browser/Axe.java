package dev.inlay.browser;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.springframework.core.io.ClassPathResource;

/** Has axe-core judge what a tab shows, in light and in dark, and collects its serious and critical findings. */
final class Axe {

    /** Colours are judged only once they have stopped changing. */
    private static final String RUN = """
            async (options) => {
              const moving = () => document.getAnimations().filter((it) => it.effect.getTiming().iterations !== Infinity);
              await Promise.allSettled(moving().map((it) => it.finished));
              const { violations } = await axe.run({ ...options, resultTypes: ['violations'] });
              return violations
                .filter((rule) => ['serious', 'critical'].includes(rule.impact))
                .map((rule) => `${rule.id} (${rule.nodes.length}): ${rule.nodes[0].html.slice(0, 200)} ${rule.nodes[0].failureSummary}`);
            }""";

    /** The two schemes differ in their colours alone, so the other rules run once. */
    private static final Map<String, Object> COLOUR_RULES =
            Map.of("runOnly", List.of("color-contrast", "link-in-text-block"));

    private final List<String> findings = new ArrayList<>();

    Tab check(String screen, Tab tab) {
        Page page = tab.settle().page();
        page.waitForFunction("!document.querySelector('inlay-part[aria-busy]')");
        if (page.evaluate("typeof axe").equals("undefined")) {
            page.evaluate(script());
        }
        for (ColorScheme scheme : List.of(ColorScheme.DARK, ColorScheme.LIGHT)) {
            page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(scheme));
            tab.settle();
            ((List<?>) page.evaluate(RUN, scheme == ColorScheme.DARK ? COLOUR_RULES : Map.of()))
                    .forEach(finding -> findings.add("%s, %s: %s".formatted(screen, scheme, finding)));
        }
        return tab;
    }

    List<String> findings() {
        return findings;
    }

    private static String script() {
        try {
            return new ClassPathResource("axe.min.js").getContentAsString(StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

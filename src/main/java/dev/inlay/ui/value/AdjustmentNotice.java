package dev.inlay.ui.value;

import dev.inlay.text.Messages;
import dev.inlay.transfer.file.Excerpt;
import dev.inlay.ui.Feedback;
import dev.inlay.ui.Site;
import dev.inlay.write.Adjustment;
import dev.inlay.write.Outcome;
import java.util.List;
import java.util.stream.Collectors;

/** Tells the user which fields a save stored with other values than they entered. */
public final class AdjustmentNotice {

    private static final int MOST_NAMED = 3;

    private AdjustmentNotice() {}

    /** Shows nothing if all was stored as it was entered. */
    public static void show(Site site, List<Outcome.Saved> rows) {
        List<Adjustment> all =
                rows.stream().flatMap(row -> row.adjustments().stream()).toList();
        if (all.isEmpty()) {
            return;
        }
        String named = all.stream()
                .limit(MOST_NAMED)
                .map(adjustment -> sentence(Display.of(site), adjustment))
                .collect(Collectors.joining(" "));
        Feedback.warning(
                all.size() > MOST_NAMED
                        ? named + " " + Messages.text("record.moreAdjusted", all.size() - MOST_NAMED)
                        : named);
    }

    private static String sentence(Display display, Adjustment adjustment) {
        String field = adjustment.field().label();
        String stored =
                Excerpt.of(display.show(adjustment.field(), adjustment.stored()).text());
        return adjustment.row().isRoot()
                ? Messages.text("record.adjusted", field, stored)
                : Messages.text("record.adjustedIn", field, stored, adjustment.label());
    }
}

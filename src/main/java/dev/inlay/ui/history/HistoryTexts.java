package dev.inlay.ui.history;

import dev.inlay.Operation;
import dev.inlay.read.history.RowChange;
import dev.inlay.text.Formats;
import dev.inlay.text.Messages;
import dev.inlay.write.revert.Revert;
import java.time.LocalDate;
import java.time.format.TextStyle;

/** The words for what the history tells. */
final class HistoryTexts {

    private HistoryTexts() {}

    static String day(LocalDate day) {
        return day.getDayOfWeek().getDisplayName(TextStyle.FULL, Messages.locale()) + ", " + Formats.date(day);
    }

    static String operation(Operation operation) {
        return switch (operation) {
            case ADD -> kind(RowChange.Kind.ADDED);
            case DELETE -> kind(RowChange.Kind.DELETED);
            default -> kind(RowChange.Kind.CHANGED);
        };
    }

    static String kind(RowChange.Kind kind) {
        return switch (kind) {
            case ADDED -> Messages.text("history.added");
            case CHANGED -> Messages.text("history.changed");
            case DELETED, MARKED_DELETED -> Messages.text("history.deleted");
            case RESTORED -> Messages.text("history.restored");
            case LINKED -> Messages.text("history.linked");
            case UNLINKED -> Messages.text("history.unlinked");
            case MOVED -> Messages.text("history.moved");
        };
    }

    static String planned(RowChange.Kind kind) {
        return switch (kind) {
            case ADDED -> Messages.text("history.willAdd");
            case CHANGED, MOVED -> Messages.text("history.willChange");
            case DELETED, MARKED_DELETED -> Messages.text("history.willDelete");
            case RESTORED -> Messages.text("history.willRestore");
            case LINKED -> Messages.text("history.willLink");
            case UNLINKED -> Messages.text("history.willUnlink");
        };
    }

    static String reason(Revert.Reason reason) {
        return switch (reason) {
            case SECRET -> Messages.text("history.leftSecret");
            case FILE -> Messages.text("history.leftFile");
            case READ_ONLY -> Messages.text("history.leftReadOnly");
            case DERIVED -> Messages.text("history.leftDerived");
            case RESTRICTED -> Messages.text("history.leftRestricted");
            case GONE -> Messages.text("history.leftGone");
            case UNREADABLE -> Messages.text("history.leftUnreadable");
            case FORBIDDEN -> Messages.text("history.leftForbidden");
            case INCOMPLETE -> Messages.text("history.leftIncomplete");
            case ORDER -> Messages.text("history.leftOrder");
            case ELSEWHERE -> Messages.text("history.leftElsewhere");
            case NEW_NUMBER -> Messages.text("history.leftNumber");
            case NEW_KEY -> Messages.text("history.leftKey");
        };
    }
}

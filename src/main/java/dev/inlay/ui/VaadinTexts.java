package dev.inlay.ui;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.combobox.MultiSelectComboBox;
import com.vaadin.flow.component.combobox.MultiSelectComboBoxI18n;
import com.vaadin.flow.component.datepicker.DatePicker;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.textfield.PasswordField;
import com.vaadin.flow.component.upload.Upload;
import com.vaadin.flow.component.upload.UploadI18N;
import com.vaadin.flow.server.CustomizedSystemMessages;
import com.vaadin.flow.server.SystemMessages;
import dev.inlay.text.Language;
import dev.inlay.text.Messages;
import java.time.DayOfWeek;
import java.time.Month;
import java.time.format.TextStyle;
import java.time.temporal.WeekFields;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Replaces the English that Vaadin's components bring along, most of which only screen readers say. */
public final class VaadinTexts {

    private VaadinTexts() {}

    public static <T> MultiSelectComboBox<T> translated(MultiSelectComboBox<T> input) {
        input.setI18n(new MultiSelectComboBoxI18n()
                .setCleared(Messages.text("control.cleared"))
                .setFocused(Messages.text("control.focused"))
                .setSelected(Messages.text("control.selected"))
                .setDeselected(Messages.text("control.deselected"))
                .setTotal(Messages.text("control.total", "{count}")));
        return input;
    }

    public static PasswordField translated(PasswordField input) {
        input.getElement().setPropertyMap("i18n", Map.of("reveal", Messages.text("control.reveal")));
        return input;
    }

    public static Upload translated(Upload input) {
        input.setI18n(
                new UploadI18N().setError(new UploadI18N.Error().setFileIsTooBig(Messages.text("control.tooLarge"))));
        return input;
    }

    /** A grid has no setting for its texts, so the script replaces them as they appear. */
    public static <G extends Grid<?>> G translated(G grid) {
        grid.getElement()
                .executeJs(
                        "inlay.gridTexts(this, $0, $1, $2)",
                        Messages.text("control.sortBy", "{column}"),
                        Messages.text("control.selectAll"),
                        Messages.text("control.selectRow"));
        return grid;
    }

    /** The words of a date picker's calendar, and the day on which the user's week starts. */
    public static DatePicker.DatePickerI18n calendar() {
        Locale words = Messages.locale();
        Locale region = Language.current().locale();
        List<DayOfWeek> week =
                IntStream.range(0, 7).mapToObj(DayOfWeek.SUNDAY::plus).toList();
        DayOfWeek first = region.getCountry().isEmpty()
                ? DayOfWeek.MONDAY
                : WeekFields.of(region).getFirstDayOfWeek();
        return new DatePicker.DatePickerI18n()
                .setMonthNames(Stream.of(Month.values())
                        .map(month -> month.getDisplayName(TextStyle.FULL_STANDALONE, words))
                        .toList())
                .setWeekdays(week.stream()
                        .map(day -> day.getDisplayName(TextStyle.FULL_STANDALONE, words))
                        .toList())
                .setWeekdaysShort(week.stream()
                        .map(day -> day.getDisplayName(TextStyle.SHORT_STANDALONE, words))
                        .toList())
                .setFirstDayOfWeek(week.indexOf(first))
                .setToday(Messages.text("control.today"))
                .setCancel(Messages.text("control.cancel"));
    }

    /** What the browser says by itself when it cannot reach the server. */
    public static void translate(UI ui) {
        ui.getReconnectDialogConfiguration().setDialogText(Messages.text("control.reconnecting"));
        ui.getReconnectDialogConfiguration().setDialogTextGaveUp(Messages.text("control.offline"));
        ui.getPage()
                .executeJs(
                        "document.querySelector('vaadin-connection-indicator')?.setAttribute('onlinetext', $0)",
                        Messages.text("control.online"));
        ui.getPage()
                .executeJs(
                        "inlay.sessionTexts = {heading: $0, explanation: $1, inNewTab: $2, here: $3}",
                        Messages.text("session.ended"),
                        Messages.text("session.notKept"),
                        Messages.text("session.inNewTab"),
                        Messages.text("session.here"));
    }

    /** The message for an expired session is a sign for {@code session.js}, which takes over from there. */
    public static SystemMessages systemMessages() {
        CustomizedSystemMessages messages = new CustomizedSystemMessages();
        messages.setSessionExpiredNotificationEnabled(true);
        messages.setSessionExpiredCaption("inlay-session-ended");
        messages.setInternalErrorCaption(Messages.text("control.internalError"));
        messages.setInternalErrorMessage(Messages.text("control.reload"));
        messages.setSyncErrorCaption(Messages.text("control.outOfStep"));
        messages.setSyncErrorMessage(Messages.text("control.reload"));
        messages.setCookiesDisabledCaption(Messages.text("control.noCookies"));
        messages.setCookiesDisabledMessage(Messages.text("control.allowCookies"));
        return messages;
    }
}

package dev.inlay.ui.transfer;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import dev.inlay.User;
import dev.inlay.registry.Resource;
import dev.inlay.text.Messages;
import dev.inlay.transfer.Download;
import dev.inlay.transfer.Import;
import dev.inlay.transfer.ImportReport;
import dev.inlay.transfer.file.FileAnswers;
import dev.inlay.transfer.file.FileLimits;
import dev.inlay.transfer.file.UnreadableException;
import dev.inlay.ui.Feedback;
import dev.inlay.ui.JobWatcher;
import dev.inlay.ui.Links;
import dev.inlay.ui.Markup;
import dev.inlay.ui.RowCount;
import dev.inlay.ui.Site;
import java.nio.ByteBuffer;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The steps of one import, below one another. It keeps the file and the user's answers, and all else follows from those. */
final class ImportForm extends Div {

    /** A file that was read, or the reason why it cannot be. */
    private record Opened(Optional<Import> file, String refusal) {}

    private final Site site;
    private final Resource resource;
    private final FileStep upload;
    private final Div steps = Markup.div("steps");
    private final Div buttons = Markup.div("record-buttons");
    private ByteBuffer content = ByteBuffer.allocate(0);
    private FileAnswers answers = FileAnswers.NONE;
    private Map<String, String> typed = Map.of();
    private boolean columnsOpen;

    ImportForm(Site site, Resource resource, String title) {
        this.site = site;
        this.resource = resource;
        this.upload = new FileStep(site, resource, this::take);
        setClassName("record-form");
        Anchor back = Markup.back(Links.backTo(resource), resource.pluralLabel());
        Div head = Markup.div("screen-head", back, new H1(title));
        add(Markup.div("record-scroll", head, Markup.div("record-body", upload, steps)), buttons);
        clear();
    }

    private void take(ByteBuffer file) {
        content = file;
        answers = FileAnswers.NONE;
        typed = Map.of();
        columnsOpen = false;
        clear();
        if (file.hasRemaining()) {
            preview("");
        }
    }

    private void answer(String parameter, String value) {
        if (parameter.equals(FileAnswers.SHEET) || parameter.equals(FileAnswers.ENCODING)) {
            // Its rows and headings are others now.
            answers = answers.uncorrected();
            typed = Map.of();
        }
        answers = answers.with(parameter, value);
        columnsOpen |= parameter.startsWith(FileAnswers.COLUMN);
        preview(parameter);
    }

    /** The parameter is that of the control which should have the focus afterwards. */
    private void preview(String parameter) {
        typed.forEach((cell, value) -> answers = answers.with(cell, value));
        Function<User, Import> opener = opener();
        User user = site.user();
        buttons.setVisible(false);
        JobWatcher.run(
                site,
                Messages.text("transfer.import.reading"),
                0,
                progress -> open(opener, user),
                opened -> check(opened, parameter));
    }

    private void check(Opened opened, String parameter) {
        if (opened.file().isEmpty()) {
            clear();
            upload.refuse(opened.refusal());
            return;
        }
        Import file = opened.file().get();
        String title = Messages.text("transfer.import.checking");
        JobWatcher.run(site, title, file.size(), file::preview, report -> show(report, parameter));
    }

    /** What was typed since the preview is shown first. */
    private void confirm(ImportReport preview) {
        if (!typed.isEmpty()) {
            preview(FileAnswers.CELL);
            return;
        }
        boolean partly = preview.count(ImportReport.Fate.REFUSED) > 0;
        Function<User, Import> opener = opener();
        User user = site.user();
        JobWatcher.run(
                site,
                Messages.text("transfer.import.importing"),
                preview.rows().size(),
                progress -> partly
                        ? opener.apply(user).confirmValid(preview, progress)
                        : opener.apply(user).confirm(preview, progress),
                report -> {
                    if (report.state() == ImportReport.State.CANCELLED) {
                        Feedback.success(Messages.text("transfer.import.cancelled"));
                        show(preview, "");
                    } else {
                        show(report, "");
                    }
                });
    }

    /** The file is read again each time, so that the session holds only its bytes, and the user is as they are then. */
    private Function<User, Import> opener() {
        ByteBuffer file = content;
        FileAnswers given = answers;
        ZoneId zone = site.zone();
        return user -> site.transfers().open(user, resource, FileLimits.load(file), given, zone);
    }

    private static Opened open(Function<User, Import> opener, User user) {
        try {
            return new Opened(Optional.of(opener.apply(user)), "");
        } catch (UnreadableException e) {
            return new Opened(Optional.empty(), String.valueOf(e.getMessage()));
        }
    }

    private void show(ImportReport report, String parameter) {
        clear();
        boolean imported = report.state() == ImportReport.State.IMPORTED;
        upload.setVisible(!imported);
        if (!imported) {
            steps.add(new QuestionsStep(report, this::answer), new ColumnsStep(report, columnsOpen, this::answer));
        }
        CorrectionFields corrections = new CorrectionFields(report, () -> preview(FileAnswers.CELL));
        typed = corrections.typed();
        if (report.state() != ImportReport.State.ASKING) {
            steps.add(new RowsStep(site, resource, report, corrections));
        }
        buttons.add(buttons(report));
        buttons.setVisible(true);
        if (imported) {
            content = ByteBuffer.allocate(0);
        }
        String control = "[data-parameter='%s']".formatted(Choosers.token(parameter));
        String focused = report.state() == ImportReport.State.ASKING
                ? ".questions .open vaadin-button"
                : parameter.isEmpty()
                        ? ".verdict"
                        : parameter.equals(FileAnswers.CELL) ? CorrectionFields.SELECTOR + ", .verdict" : control;
        getElement().executeJs("inlay.focus(this, $0)", focused);
    }

    private List<Component> buttons(ImportReport report) {
        List<Component> all = new ArrayList<>();
        ImportReport.State state = report.state();
        boolean refusals = report.count(ImportReport.Fate.REFUSED) > 0;
        if (state == ImportReport.State.IMPORTED) {
            all.add(Markup.linkButton(
                    "primary", Links.backTo(resource), new Text(Messages.text("transfer.import.to-list"))));
            if (refusals) {
                all.add(download(Messages.text("transfer.import.refused-rows"), file -> file.refused(report)));
            }
            all.add(Markup.button(
                    Messages.text("transfer.import.another"),
                    () -> UI.getCurrentOrThrow().refreshCurrentRoute(false)));
            return all;
        }
        int rows = report.count(ImportReport.Fate.CREATED)
                + report.count(ImportReport.Fate.CHANGED)
                + report.count(ImportReport.Fate.HELD);
        if (refusals || state == ImportReport.State.REFUSED || state == ImportReport.State.CANCELLED) {
            all.add(Markup.button(Messages.text("transfer.import.again"), () -> preview("")));
        } else if (rows > 0) {
            all.add(Markup.primaryButton(
                    Messages.text("transfer.import.confirm", RowCount.text(resource, rows)), () -> confirm(report)));
        }
        if (rows > 0 && report.isPartlyValid()) {
            all.add(Markup.button(Messages.text("transfer.import.valid-rows", rows), () -> confirm(report)));
        }
        if (refusals) {
            all.add(download(Messages.text("transfer.import.with-reasons"), file -> file.withReasons(report)));
        }
        all.add(Markup.linkButton(Links.backTo(resource), Messages.text("control.cancel")));
        return all;
    }

    private Button download(String text, Function<Import, Download> rows) {
        Function<User, Import> opener = opener();
        return Markup.button(text, () -> PendingDownloads.send(user -> rows.apply(opener.apply(user))));
    }

    private void clear() {
        steps.removeAll();
        buttons.removeAll();
        buttons.setVisible(false);
    }
}

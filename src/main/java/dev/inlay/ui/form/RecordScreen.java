package dev.inlay.ui.form;

import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.confirmdialog.ConfirmDialog;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeLeaveEvent;
import com.vaadin.flow.router.BeforeLeaveObserver;
import com.vaadin.flow.router.RouteParameters;
import dev.inlay.Operation;
import dev.inlay.model.Names;
import dev.inlay.registry.Resource;
import dev.inlay.ui.Links;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Screen;
import dev.inlay.ui.Site;
import java.util.Optional;

/** One record, or a new one: a form for those who may edit it, and a detail view for those who may not. */
public final class RecordScreen extends Screen implements BeforeLeaveObserver {

    private Optional<RecordForm> form = Optional.empty();

    public RecordScreen(Site site) {
        super(site, "record");
    }

    @Override
    protected void show(BeforeEnterEvent event) {
        form = Optional.empty();
        RouteParameters route = event.getRouteParameters();
        Optional<Resource> found = route.get(Links.RESOURCE).flatMap(site::resource);
        String key = route.get(Links.KEY).orElse("");
        if (found.isEmpty() || (key.equals(Links.NEW) && !site.access().may(Operation.ADD, found.get()))) {
            showNotFound();
        } else if (key.equals(Links.NEW)) {
            show(found.get(), new Drafts(site).blank(found.get()));
        } else {
            Resource resource = found.get();
            resource.entity()
                    .key()
                    .parse(key)
                    .flatMap(parsed -> site.reader().find(site.user(), resource, parsed))
                    .ifPresentOrElse(row -> show(resource, RowDraft.of(resource, row)), () -> showMissing(resource));
        }
    }

    @Override
    public void beforeLeave(BeforeLeaveEvent event) {
        if (form.filter(RecordForm::hasUnsavedWork).isEmpty()) {
            return;
        }
        BeforeLeaveEvent.ContinueNavigationAction navigation = event.postpone();
        ConfirmDialog dialog = new ConfirmDialog(
                "Leave without saving?",
                "Your changes to this record will be lost.",
                "Discard changes",
                confirm -> navigation.proceed(),
                "Keep editing",
                cancel -> navigation.cancel());
        dialog.setConfirmButtonTheme("error primary");
        dialog.open();
    }

    private void show(Resource resource, RowDraft draft) {
        RecordForm shown = new RecordForm(site, resource, draft, this::setPageTitle);
        form = Optional.of(shown);
        setPageTitle(shown.title());
        add(shown);
    }

    private void showMissing(Resource resource) {
        showNotice(
                "Not found",
                "There is no such %s, or your account may not see it.".formatted(Names.inSentence(resource.label())),
                Markup.linkButton(
                        "", Links.backTo(resource), new Text("Back to " + Names.inSentence(resource.pluralLabel()))));
    }
}

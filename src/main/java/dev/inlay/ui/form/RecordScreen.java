package dev.inlay.ui.form;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeLeaveEvent;
import com.vaadin.flow.router.BeforeLeaveObserver;
import com.vaadin.flow.router.QueryParameters;
import com.vaadin.flow.router.RouteParameters;
import dev.inlay.Operation;
import dev.inlay.draft.Drafts;
import dev.inlay.draft.FilterPresets;
import dev.inlay.draft.RowDraft;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.text.Messages;
import dev.inlay.ui.Links;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Screen;
import dev.inlay.ui.Site;
import dev.inlay.ui.approval.Amendment;
import dev.inlay.ui.draft.OpenForms;
import java.util.List;
import java.util.Optional;

/** One record, or a new one: a form for those who may edit it, and a detail view for those who may not. */
public final class RecordScreen extends Screen implements BeforeLeaveObserver {

    public RecordScreen(Site site) {
        super(site, "record");
    }

    @Override
    protected void show(BeforeEnterEvent event) {
        RouteParameters route = event.getRouteParameters();
        Optional<Resource> found = route.get(Links.RESOURCE).flatMap(site::resource);
        String key = route.get(Links.KEY).orElse("");
        Optional<String> request = event.getLocation().getQueryParameters().getSingleParameter(Links.AMEND);
        if (found.isEmpty() || (key.equals(Links.NEW) && !site.access().may(Operation.ADD, found.get()))) {
            showNotFound();
        } else if (request.isPresent()) {
            showAmendment(found.get(), key, request.get());
        } else if (key.equals(Links.NEW)) {
            showNew(found.get(), event.getLocation().getQueryParameters());
        } else {
            Resource resource = found.get();
            resource.entity()
                    .key()
                    .parse(key)
                    .flatMap(parsed -> site.drafts()
                            .open(resource, parsed)
                            .or(() -> site.drafts().openDeleted(resource, parsed)))
                    .ifPresentOrElse(draft -> show(resource, draft), () -> showMissing(resource));
        }
    }

    @Override
    public void beforeLeave(BeforeLeaveEvent event) {
        OpenForms forms = OpenForms.ofTab(site);
        if (forms.haveUnsavedWork()) {
            askBeforeLeaving(event, forms::discard);
        }
    }

    private void showNew(Resource resource, QueryParameters parameters) {
        Drafts drafts = site.drafts();
        Optional<String> original = parameters.getSingleParameter(Links.FROM);
        if (original.isPresent()) {
            resource.entity()
                    .key()
                    .parse(original.get())
                    .flatMap(key -> drafts.duplicate(resource, key))
                    .ifPresentOrElse(draft -> show(resource, draft), () -> showMissing(resource));
            return;
        }
        List<RowSource> types = resource.creatable();
        String asked = parameters.getSingleParameter(Links.TYPE).orElse("");
        types.stream()
                .filter(type -> types.size() == 1 || type.entity().name().equals(asked))
                .findFirst()
                .ifPresentOrElse(
                        type -> show(
                                resource,
                                new FilterPresets(drafts).blank(type, Links.presets(parameters, site.zone()))),
                        () -> showNotice(
                                Messages.text("form.whichKind", Messages.inSentence(resource.label())),
                                Messages.text("form.kindsDiffer"),
                                types.stream()
                                        .map(type -> Markup.linkButton(
                                                "",
                                                Links.add(
                                                        resource,
                                                        type.entity(),
                                                        Links.presets(parameters, site.zone())),
                                                new Text(type.label())))
                                        .toArray(Component[]::new)));
    }

    private void show(Resource resource, RowDraft draft) {
        add(new RecordForm(site, resource, draft, Optional.empty(), this::setPageTitle));
    }

    private void showAmendment(Resource resource, String key, String request) {
        Amendment.open(site, resource, resource.entity().key().parse(key).filter(it -> !key.equals(Links.NEW)), request)
                .ifPresentOrElse(
                        it -> add(new RecordForm(site, resource, it.draft(), Optional.of(it), this::setPageTitle)),
                        () -> showNotice(
                                Messages.text("approval.notAmendable"),
                                Messages.text("approval.notAmendableHelp"),
                                Markup.linkButton(Links.APPROVALS, Messages.text("approval.title"))));
    }

    private void showMissing(Resource resource) {
        showNotice(
                Messages.text("site.notFound"),
                Messages.text("form.missing", Messages.inSentence(resource.label())),
                Markup.linkButton(
                        "",
                        Links.backTo(resource),
                        new Text(Messages.text("form.back", Messages.inSentence(resource.pluralLabel())))));
    }
}

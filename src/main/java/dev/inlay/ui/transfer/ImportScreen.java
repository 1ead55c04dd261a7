package dev.inlay.ui.transfer;

import com.vaadin.flow.router.BeforeEnterEvent;
import dev.inlay.Operation;
import dev.inlay.registry.Resource;
import dev.inlay.text.Messages;
import dev.inlay.ui.Links;
import dev.inlay.ui.Screen;
import dev.inlay.ui.Site;

/** Takes a file from its upload, through questions and a preview, to its import. */
public final class ImportScreen extends Screen {

    public ImportScreen(Site site) {
        super(site, "import");
    }

    @Override
    protected void show(BeforeEnterEvent event) {
        event.getRouteParameters()
                .get(Links.RESOURCE)
                .flatMap(site::resource)
                .filter(resource -> site.access().may(Operation.IMPORT, resource))
                .ifPresentOrElse(this::show, this::showNotFound);
    }

    private void show(Resource resource) {
        String title = Messages.text("transfer.import.title", Messages.inSentence(resource.pluralLabel()));
        setPageTitle(title);
        add(new ImportForm(site, resource, title));
    }
}

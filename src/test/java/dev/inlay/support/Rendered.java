package dev.inlay.support;

import dev.inlay.User;
import dev.inlay.accounts.Accounts;
import dev.inlay.accounts.Preferences;
import dev.inlay.accounts.caller.UserDirectory;
import dev.inlay.database.Tenant;
import dev.inlay.read.query.ListQuery;
import dev.inlay.registry.Resource;
import dev.inlay.ui.Part;
import dev.inlay.ui.Site;
import dev.inlay.ui.Widgets;
import dev.inlay.ui.page.Extensions;
import dev.inlay.ui.print.PrintView;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import javax.sql.DataSource;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** The content of a part or a print view without a server, written and read again as a browser would get it. */
public final class Rendered {

    private Rendered() {}

    public static Element part(
            Part part, TestSite site, User user, Resource resource, ListQuery query, String argument) {
        Site screens = screens(site);
        Document page = Document.createShell("");
        page.outputSettings().prettyPrint(false);
        page.body().appendChildren(part.content().apply(new Part.Request(screens, user, resource, query, argument)));
        return Jsoup.parseBodyFragment(page.body().html()).body();
    }

    /** The print view of a record, if the user gets one. */
    public static Optional<Document> print(TestSite site, User user, Class<?> entity, String key, String printout) {
        Resource resource = site.resource(entity);
        return new PrintView(screens(site), user, ZoneOffset.UTC)
                .of(resource, resource.entity().key().parse(key).orElseThrow(), printout, false)
                .map(page -> Jsoup.parse(page.outerHtml()));
    }

    public static Site screens(TestSite site) {
        return screens(site, Extensions.NONE);
    }

    public static Site screens(TestSite site, Extensions extensions) {
        DataSource database = site.application().bean(DataSource.class);
        return new Site(
                "Inlay",
                site.registry(),
                site.reader(),
                site.writer(),
                site.transfers(),
                UserDirectory.of(CheapHashes.in(new Accounts(database, Clock.systemUTC()))),
                Preferences.in(database, () -> Tenant.NONE),
                new Widgets(List.of()),
                extensions,
                site.roles(),
                Optional.empty(),
                Optional.empty());
    }
}

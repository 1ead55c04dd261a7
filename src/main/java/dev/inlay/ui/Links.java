package dev.inlay.ui;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.router.Location;
import com.vaadin.flow.router.QueryParameters;
import dev.inlay.accounts.Account;
import dev.inlay.accounts.roles.StoredRole;
import dev.inlay.declaration.DeclaredPage;
import dev.inlay.draft.FilterPresets;
import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.query.ListQuery;
import dev.inlay.registry.Field;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The URLs of the screens, relative to the site's prefix. */
public final class Links {

    public static final String RESOURCE = "resource";
    public static final String KEY = "key";

    /** In place of a key. No key's text is ever this. */
    public static final String NEW = "new";

    /** Parameters of a new record: its subtype, or the record that it duplicates. */
    public static final String TYPE = "type";

    public static final String FROM = "from";

    /** The parameter of a form that starts from one of the user's requests for approval. */
    public static final String AMEND = "_amend";

    /** Parameters of a print view: the declared printout, and the browser's zone, which no script is there to send. */
    public static final String PRINTOUT = "as";

    public static final String ZONE = "zone";

    public static final String HOME = "./";
    public static final String LOGIN = "login";
    public static final String LOGOUT = "logout";
    public static final String PART = "_part/";
    public static final String FILE = "_file/";
    public static final String PAGE = "_page/";
    public static final String PRINT = "_print/";
    public static final String IMPORT = "_import";
    public static final String HISTORY = "_history";
    public static final String APPROVALS = "_approvals";
    public static final String USERS = "_users";
    public static final String ADD_USER = USERS + "/" + NEW;
    public static final String USER_CHANGES = USERS + "/changes";
    public static final String ROLES = "_roles";
    public static final String ADD_ROLE = ROLES + "/" + NEW;
    public static final String ACCOUNT = "_account";

    /** How each list was last filtered and sorted in this tab. */
    private record Queries(Map<String, String> urls) {}

    private Links() {}

    public static String list(Resource resource) {
        return resource.name();
    }

    public static String list(Resource resource, ListQuery query) {
        String parameters = query.parameters().entrySet().stream()
                .flatMap(parameter ->
                        parameter.getValue().stream().map(value -> encode(parameter.getKey()) + "=" + encode(value)))
                .collect(Collectors.joining("&"));
        return parameters.isEmpty() ? list(resource) : list(resource) + "?" + parameters;
    }

    public static String record(Resource resource, Key key) {
        return resource.name() + "/" + key.text();
    }

    public static String history(Resource resource, Key key) {
        return record(resource, key) + "/history";
    }

    /** The printout is empty for the whole record. */
    public static String print(Resource resource, Key key, String printout, ZoneId zone) {
        String which = printout.isEmpty() ? "" : PRINTOUT + "=" + encode(printout) + "&";
        return "%s%s?%s%s=%s".formatted(PRINT, record(resource, key), which, ZONE, encode(zone.getId()));
    }

    public static String importInto(Resource resource) {
        return resource.name() + "/" + IMPORT;
    }

    public static String add(Resource resource) {
        return resource.name() + "/" + NEW;
    }

    /** A new record that starts with the values which a list's filters ask for. */
    public static String add(Resource resource, ListQuery query) {
        return withPresets(add(resource), query);
    }

    public static String add(Resource resource, EntityModel type, ListQuery query) {
        return withPresets("%s?%s=%s".formatted(add(resource), TYPE, encode(type.name())), query);
    }

    /** The filters in the URL of a new record. */
    public static ListQuery presets(QueryParameters parameters, ZoneId zone) {
        return ListQuery.parse(
                parameters.excluding(TYPE, FROM, AMEND, ListQuery.WHERE).getParameters(), zone);
    }

    public static String duplicate(Resource resource, Key key) {
        return "%s?%s=%s".formatted(add(resource), FROM, encode(key.text()));
    }

    /** The digest makes a browser fetch a file again once it has changed. */
    public static String file(RowSource source, Key key, Field field, Value.Binary file) {
        return "%s%s/%s/%s?v=%s".formatted(FILE, source.place(), key.text(), field.name(), file.digest());
    }

    public static String request(String key) {
        return APPROVALS + "/" + key;
    }

    public static String amend(Resource resource, Optional<Key> record, String request) {
        return "%s?%s=%s".formatted(record.map(key -> record(resource, key)).orElse(add(resource)), AMEND, request);
    }

    public static String page(DeclaredPage page) {
        return PAGE + page.name();
    }

    public static String user(Account account) {
        return USERS + "/" + account.id();
    }

    public static String role(StoredRole role) {
        return ROLES + "/" + role.id();
    }

    public static void remember(Resource resource, ListQuery query) {
        queries().urls().put(resource.name(), list(resource, query));
    }

    /** The list as the user left it. */
    public static String backTo(Resource resource) {
        return queries().urls().getOrDefault(resource.name(), list(resource));
    }

    public static void go(String url) {
        Location location = new Location(url);
        UI.getCurrentOrThrow().navigate(location.getPath(), location.getQueryParameters());
    }

    private static String withPresets(String url, ListQuery query) {
        StringBuilder all = new StringBuilder(url);
        FilterPresets.in(query).forEach((field, value) -> {
            String name = field.equals(TYPE) || field.equals(FROM)
                    ? field + ListQuery.Operator.IS.suffix()
                    : new ListQuery.Filter(field, ListQuery.Operator.IS, List.of(value)).parameter();
            all.append(all.indexOf("?") < 0 ? '?' : '&')
                    .append(encode(name))
                    .append('=')
                    .append(encode(value));
        });
        return all.toString();
    }

    private static Queries queries() {
        return Site.inTab(Queries.class, () -> new Queries(new HashMap<>()));
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }
}

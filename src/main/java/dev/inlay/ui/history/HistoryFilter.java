package dev.inlay.ui.history;

import com.vaadin.flow.router.QueryParameters;
import dev.inlay.Operation;
import dev.inlay.model.value.ValueTypes;
import dev.inlay.read.history.HistoryQuery;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.Access;
import dev.inlay.ui.Links;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.springframework.web.util.UriUtils;

/** The filters of the site's history as its URL has them, such as {@code _history?user=ann&entity=invoice&from=2026-03-01}. */
record HistoryFilter(
        String user,
        Optional<Resource> resource,
        Optional<Operation> operation,
        Optional<LocalDate> from,
        Optional<LocalDate> to) {

    static final HistoryFilter NONE = by("");
    static final List<Operation> OPERATIONS = List.of(Operation.ADD, Operation.CHANGE, Operation.DELETE);

    /** Empty if a value is malformed, or names an entity that the user may not view. */
    static Optional<HistoryFilter> parse(Access access, QueryParameters parameters) {
        UnaryOperator<String> given =
                name -> parameters.getSingleParameter(name).orElse("").strip();
        HistoryFilter filter = new HistoryFilter(
                given.apply("user"),
                access.resources().stream()
                        .filter(it -> it.name().equals(given.apply("entity")))
                        .findFirst(),
                OPERATIONS.stream()
                        .filter(it -> name(it).equals(given.apply("operation")))
                        .findFirst(),
                day(given.apply("from")),
                day(given.apply("to")));
        return Optional.of(filter)
                .filter(it -> it.parameters().entrySet().stream()
                        .allMatch(read -> read.getValue().equals(given.apply(read.getKey()))));
    }

    static HistoryFilter by(String user) {
        return new HistoryFilter(user, Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());
    }

    HistoryFilter between(Optional<LocalDate> first, Optional<LocalDate> last) {
        return new HistoryFilter(user, resource, operation, first, last);
    }

    HistoryQuery query(ZoneId zone) {
        return new HistoryQuery(
                user,
                resource,
                operation,
                from.map(day -> day.atStartOfDay(zone).toInstant()),
                to.map(day -> day.plusDays(1).atStartOfDay(zone).toInstant()));
    }

    String url() {
        String query = parameters().entrySet().stream()
                .filter(it -> !it.getValue().isEmpty())
                .map(it -> it.getKey() + "=" + UriUtils.encode(it.getValue(), StandardCharsets.UTF_8))
                .collect(Collectors.joining("&"));
        return query.isEmpty() ? Links.HISTORY : Links.HISTORY + "?" + query;
    }

    private Map<String, String> parameters() {
        Map<String, String> parameters = new LinkedHashMap<>();
        parameters.put("user", user);
        parameters.put("entity", resource.map(Resource::name).orElse(""));
        parameters.put("operation", operation.map(HistoryFilter::name).orElse(""));
        parameters.put("from", from.map(LocalDate::toString).orElse(""));
        parameters.put("to", to.map(LocalDate::toString).orElse(""));
        return parameters;
    }

    private static String name(Operation operation) {
        return operation.name().toLowerCase(Locale.ROOT);
    }

    private static Optional<LocalDate> day(String text) {
        return ValueTypes.of(LocalDate.class).tryParse(text).map(LocalDate.class::cast);
    }
}

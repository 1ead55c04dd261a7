package dev.inlay.ui.value;

import com.vaadin.flow.server.VaadinRequest;
import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Durations;
import dev.inlay.model.value.FileContents;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.model.value.ValueType;
import dev.inlay.registry.Field;
import dev.inlay.registry.Registry;
import dev.inlay.registry.RowSource;
import dev.inlay.text.Formats;
import dev.inlay.text.Messages;
import dev.inlay.ui.Links;
import dev.inlay.ui.Site;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/** Turns values into what is shown, for one user's zone. */
public record Display(Registry registry, ZoneId zone) {

    private static final int LARGEST_PREVIEW = 2 << 20;

    public static Display of(Site site) {
        return new Display(site.registry(), site.zone());
    }

    public ShownValue show(Field field, Value value) {
        return switch (value) {
            case Value.Empty empty -> new ShownValue("—", "none");
            case Value.Withheld withheld -> new ShownValue(Messages.text("editor.restricted"), "none");
            case Value.Text text ->
                text(
                        field,
                        field.type()
                                .map(type -> Durations.forPeople(type, text))
                                .orElse(text)
                                .text());
            case Value.Own own -> text(field, own.text());
            case Value.Malformed typed -> new ShownValue(typed.text(), "");
            case Value.Numeric number -> new ShownValue(number(field, number), "number");
            case Value.Amounts sum -> new ShownValue(String.join(" + ", total(field, sum)), "number amounts");
            case Value.Flag flag ->
                new ShownValue(
                        flag.on() ? Messages.text("editor.yes") : Messages.text("editor.no"),
                        Badges.declared(field, flag).orElse(flag.on() ? "yes" : "no"));
            case Value.Choice choice -> new ShownValue(choice.label(), Badges.of(field, choice));
            case Value.Day day -> new ShownValue(Formats.date(day.date()), "time");
            case Value.TimeOfDay time ->
                new ShownValue(Formats.time(time.time().truncatedTo(ChronoUnit.SECONDS)), "time");
            case Value.WallTime time -> new ShownValue(Formats.dateTime(time.dateTime()), "time");
            case Value.Moment moment ->
                new ShownValue(Formats.dateTime(LocalDateTime.ofInstant(moment.instant(), zone)), "time");
            case Value.Many many ->
                many.items().isEmpty()
                        ? show(field, Value.empty())
                        : new ShownValue(
                                many.items().stream()
                                        .map(item -> show(field, item).text())
                                        .collect(Collectors.joining(", ")),
                                "");
            case Value.Binary file -> new ShownValue(FileContents.size(file.size()), "");
            case Value.Upload file -> upload(field, file);
            case Value.AnyLink any -> link(any.entity(), any.link());
            case Value.Link link -> link(field.target().orElseThrow(), link);
        };
    }

    /** Like {@link #show(Field, Value)} for a stored row, whose files can be fetched. */
    public ShownValue show(RowSource source, Key key, Field field, Value value) {
        ShownValue shown = show(field, value);
        if (!(value instanceof Value.Binary file) || source.entity().isElement()) {
            return shown;
        }
        String url = Links.file(source, key, field, file);
        return field.rule().isImage()
                ? shown.withText(field.label()).pictured(url).leavingFor(url)
                : shown.withText(Messages.text("editor.download", shown.text())).leavingFor(url);
    }

    /** Like {@link #show(Field, Value)}, but with the seconds and fractions by which two times may differ. */
    public ShownValue exactly(Field field, Value value) {
        return switch (value) {
            case Value.TimeOfDay time -> new ShownValue(Formats.time(time.time()), "time");
            case Value.WallTime(LocalDateTime time) ->
                new ShownValue(Formats.date(time.toLocalDate()) + " " + Formats.time(time.toLocalTime()), "time");
            case Value.Moment moment ->
                exactly(field, new Value.WallTime(LocalDateTime.ofInstant(moment.instant(), zone)));
            default -> show(field, value);
        };
    }

    public Quantities quantities(Field field) {
        return new Quantities(
                registry.measures().shared(field), registry.measures().mayBeCents(field, false));
    }

    public Quantities quantitiesOfTotal(Field field) {
        return new Quantities(
                registry.measures().shared(field), registry.measures().mayBeCents(field, true));
    }

    /** The sum of a field's values, as a text for each of its currencies. */
    public List<String> total(Field field, Value sum) {
        Quantities quantities = quantitiesOfTotal(field);
        return switch (sum) {
            case Value.Numeric number -> List.of(quantities.write(number));
            case Value.Amounts(List<Value.Numeric> each) ->
                each.isEmpty()
                        ? List.of("0")
                        : each.stream().map(quantities::write).toList();
            default -> List.of(show(field, sum).text());
        };
    }

    private ShownValue link(EntityModel target, Value.Link link) {
        return new ShownValue(link.label(), "")
                .linkedTo(registry.resource(target)
                        .map(resource -> Links.record(resource, link.key()))
                        .orElse(""));
    }

    private static ShownValue upload(Field field, Value.Upload file) {
        ShownValue shown = new ShownValue(
                "%s (%s)"
                        .formatted(file.name(), FileContents.size(file.content().remaining())),
                "");
        return FileContents.imageType(file.content())
                .filter(type -> field.rule().isImage() && file.content().remaining() <= LARGEST_PREVIEW)
                .map(type -> shown.pictured("data:image/%s;base64,%s"
                        .formatted(type, Base64.getEncoder().encodeToString(file.bytes()))))
                .orElse(shown);
    }

    private static ShownValue text(Field field, String text) {
        if (text.isBlank()) {
            return new ShownValue("—", "none");
        }
        ShownValue shown = new ShownValue(
                text, Badges.declared(field, new Value.Text(text)).orElse(""));
        if (!field.rule().isLink()) {
            return shown;
        }
        // A path that code made says nothing to a reader, unlike one that somebody typed.
        boolean madePath = field.source() instanceof Field.Computed && (text.startsWith("/") || text.startsWith("."));
        ShownValue link = madePath ? new ShownValue(Messages.text("editor.follow"), "") : shown;
        return Addresses.href(text, contextPath()).map(link::leavingFor).orElse(shown);
    }

    private static String contextPath() {
        VaadinRequest request = VaadinRequest.getCurrent();
        if (request != null) {
            return request.getContextPath();
        }
        return RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes beside
                ? beside.getRequest().getContextPath()
                : "";
    }

    /** Whole numbers with no unit are not grouped, as so many of them are years, keys and codes. */
    private String number(Field field, Value.Numeric number) {
        Quantities quantities = quantities(field);
        boolean bare = number.currency().isEmpty() && quantities.unit().isEmpty();
        return bare && field.is(ValueType.Kind.INTEGER) ? number.text() : quantities.write(number);
    }
}

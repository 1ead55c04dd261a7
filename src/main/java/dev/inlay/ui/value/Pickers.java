package dev.inlay.ui.value;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.combobox.MultiSelectComboBox;
import com.vaadin.flow.component.combobox.MultiSelectComboBox.AutoExpandMode;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.AnchorTarget;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.shared.SlotUtils;
import com.vaadin.flow.data.provider.Query;
import dev.inlay.Operation;
import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Value;
import dev.inlay.read.Picker;
import dev.inlay.read.Slice;
import dev.inlay.registry.Field;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.Condition;
import dev.inlay.text.Messages;
import dev.inlay.ui.Feedback;
import dev.inlay.ui.Links;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import dev.inlay.ui.VaadinTexts;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Makes the inputs that choose rows. They search as the user types and fetch a page at a time. For those who may add such
 * a row, the last choice offers to.
 */
public record Pickers(Site site, Display display, Adding adding) {

    /** Beyond this many, a multi-select shows a count in place of a chip for each row. */
    private static final int MOST_CHIPS = 40;

    /** Among so many, a text that is left in a picker is looked for as a whole label. */
    private static final int FIRST_CHOICES = 50;

    /** Lets the user add a row without leaving the form. Whether or not they do, the picker is then made anew. */
    public interface Adding {
        /** For a picker that offers no such thing. */
        Adding NEVER = (resource, typed, added) -> {};

        void start(Resource resource, String typed, Consumer<Value.Link> added);
    }

    public Editor one(Picker picker, Field field, Value value, Consumer<Value> onEdit) {
        return new Editor(single(picker, field, field.target().orElseThrow(), value, onEdit), "long");
    }

    /** For a many-to-many. */
    public Editor many(Picker picker, Field field, Value value, Consumer<Value> onEdit) {
        EntityModel target = field.target().orElseThrow();
        MultiSelectComboBox<Value> input = VaadinTexts.translated(new MultiSelectComboBox<Value>());
        input.setItems(query -> choices(picker, target, true, query));
        input.setItemLabelGenerator(item -> label(target, item));
        List<Value> linked = value instanceof Value.Many many ? many.items() : List.of();
        input.setAutoExpand(linked.size() <= MOST_CHIPS ? AutoExpandMode.VERTICAL : AutoExpandMode.NONE);
        input.setSelectedItemsOnTop(linked.size() > MOST_CHIPS);
        input.setValue(linked);
        input.addValueChangeListener(event -> {
            List<Value> links =
                    event.getValue().stream().filter(choice -> !isOffer(choice)).toList();
            onEdit.accept(new Value.Many(links));
            event.getValue().stream().filter(Pickers::isOffer).forEach(offer -> {
                input.setOpened(false);
                add(
                        target,
                        offer,
                        link -> onEdit.accept(new Value.Many(
                                Stream.concat(links.stream(), Stream.of(link)).toList())));
            });
        });
        TypedChoice.settle(input, typed -> firstChoices(picker, typed));
        return new Editor(input, "several");
    }

    /** For a reference that can point to several types: first the type, then the row. */
    public Editor any(RowSource source, Field field, Value value, Consumer<Value> onEdit) {
        Access access = site.access();
        ComboBox<EntityModel> types = new ComboBox<>();
        types.setAriaLabel(Messages.text("editor.typeOf", field.label()));
        types.setItems(field.type().orElseThrow().targets().stream()
                .filter(type -> access.rows(type) != Condition.Constant.NEVER)
                .toList());
        types.setItemLabelGenerator(type -> site.registry().rules(type).label());
        types.setClearButtonVisible(!field.isRequired());
        types.setPlaceholder(
                value instanceof Value.Withheld ? Messages.text("editor.restricted") : Messages.text("editor.type"));

        Div row = Markup.div("target");
        BiConsumer<EntityModel, Value> showRow = (type, link) -> {
            ComboBox<Value> input = single(
                    new Picker.OfType(source, field, type),
                    field,
                    type,
                    link,
                    picked -> onEdit.accept(picked instanceof Value.Link it ? new Value.AnyLink(type, it) : picked));
            input.setAriaLabel(field.label());
            row.add(input);
        };
        if (value instanceof Value.AnyLink any) {
            types.setValue(any.entity());
            showRow.accept(any.entity(), any.link());
        }
        types.addValueChangeListener(event -> {
            onEdit.accept(Value.empty());
            row.removeAll();
            Optional.ofNullable(event.getValue()).ifPresent(type -> showRow.accept(type, Value.empty()));
        });
        return new Editor(new FieldFrame(types, row), "any");
    }

    /** Hands over each row that is picked, and is empty again for the next. */
    public Component toLink(Picker.ToLink picker, Consumer<Value.Link> onPick) {
        EntityModel target = picker.inline().entity();
        String text =
                Messages.text("editor.link", Messages.inSentence(picker.inline().label()));
        ComboBox<Value> input = new ComboBox<>();
        input.addClassName("link-row");
        input.setPlaceholder(text);
        input.setAriaLabel(text);
        input.setItems(query -> choices(picker, target, false, query));
        input.setItemLabelGenerator(item -> label(target, item));
        input.addValueChangeListener(event -> {
            if (event.getValue() instanceof Value.Link link) {
                input.clear();
                onPick.accept(link);
            }
        });
        return input;
    }

    private ComboBox<Value> single(
            Picker picker, Field field, EntityModel target, Value value, Consumer<Value> onEdit) {
        ComboBox<Value> input = new ComboBox<>();
        input.setItems(query -> choices(picker, target, true, query));
        input.setItemLabelGenerator(item -> isOffer(item) || item instanceof Value.Link
                ? label(target, item)
                : display.show(field, item).text());
        input.setClearButtonVisible(!field.isRequired());
        if (!(value instanceof Value.Empty)) {
            input.setValue(value);
        }
        linkTo(input, target, value);
        input.addValueChangeListener(event -> {
            Value picked = Objects.requireNonNullElse(event.getValue(), Value.empty());
            linkTo(input, target, picked);
            if (isOffer(picked)) {
                add(target, picked, onEdit::accept);
            } else {
                onEdit.accept(picked);
            }
        });
        TypedChoice.settle(input, typed -> firstChoices(picker, typed));
        return input;
    }

    /**
     * Leads to the row that is picked, in a new tab so that the form keeps its typing. The link comes before the input,
     * where it is not in the way of someone who picks a row and tabs on.
     */
    private void linkTo(ComboBox<Value> input, EntityModel target, Value picked) {
        Optional<Resource> resource =
                site.registry().resource(target).filter(it -> site.access().may(Operation.VIEW, it));
        SlotUtils.clearSlot(input, "prefix");
        if (picked instanceof Value.Link link && resource.isPresent()) {
            Anchor open = Markup.styled(
                    "open-record", new Anchor(Links.record(resource.get(), link.key()), Markup.icon("open")));
            open.setTarget(AnchorTarget.BLANK);
            input.setPrefixComponent(Markup.named(Messages.text("editor.open", link.label()), open));
        }
    }

    private Stream<Value> choices(Picker picker, EntityModel target, boolean offerToAdd, Query<Value, String> query) {
        String typed = query.getFilter().orElse("");
        return Feedback.fetch(query, slice -> {
            List<Value> choices = new ArrayList<>(site.reader().choices(site.user(), picker, typed, slice));
            boolean lastPage = choices.size() < slice.limit() && (slice.offset() == 0 || !choices.isEmpty());
            if (offerToAdd
                    && !adding.equals(Adding.NEVER)
                    && lastPage
                    && addable(target).isPresent()) {
                choices.add(new Value.Text(typed));
            }
            return choices;
        });
    }

    private List<Value> firstChoices(Picker picker, String typed) {
        return List.copyOf(site.reader().choices(site.user(), picker, typed, Slice.first(FIRST_CHOICES)));
    }

    /** The offer to add a row stands among the links as the text that was typed. */
    private static boolean isOffer(Value choice) {
        return choice instanceof Value.Text;
    }

    private String label(EntityModel target, Value choice) {
        return choice instanceof Value.Link link
                ? link.label()
                : Messages.text(
                        "editor.offer",
                        Messages.inSentence(site.registry().rules(target).label()));
    }

    private Optional<Resource> addable(EntityModel target) {
        return site.registry()
                .resource(target)
                .map(resource -> (Resource) resource.as(target))
                .filter(resource -> site.access().may(Operation.ADD, resource));
    }

    private void add(EntityModel target, Value offer, Consumer<Value.Link> added) {
        addable(target).ifPresent(resource -> adding.start(resource, offer.text(), added));
    }
}

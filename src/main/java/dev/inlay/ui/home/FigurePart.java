package dev.inlay.ui.home;

import dev.inlay.declaration.DeclaredFigure;
import dev.inlay.model.value.Value;
import dev.inlay.read.summary.Interval;
import dev.inlay.read.summary.Totals;
import dev.inlay.registry.Field;
import dev.inlay.registry.Figure;
import dev.inlay.registry.Resource;
import dev.inlay.text.Formats;
import dev.inlay.text.Messages;
import dev.inlay.ui.Html;
import dev.inlay.ui.Part;
import dev.inlay.ui.RowCount;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jsoup.nodes.Element;

/** The content of a {@link Tile}. The argument is the figure's declared label. */
public final class FigurePart {

    public static final Part PART = new Part("figure", FigurePart::render);

    /** Each takes its own statements. */
    private static final int MOST_CURRENCIES = 6;

    private FigurePart() {}

    private static List<Element> render(Part.Request request) {
        return request.resource().listing().figures().stream()
                .filter(figure -> figure.declaredLabel().equals(request.argument()))
                .filter(figure -> figure.isFor(request.access(), request.resource()))
                .findFirst()
                .map(figure -> figure.axis()
                        .map(axis -> charts(request, figure.summed(), axis))
                        .orElseGet(() -> number(request, figure.summed())))
                .orElse(List.of());
    }

    private static List<Element> number(Part.Request request, Optional<Field> summed) {
        Resource resource = request.resource();
        Totals totals = request.totals(summed.stream().toList());
        String rows = summed.isPresent()
                ? RowCount.text(resource, totals.count())
                : Messages.inSentence(totals.count() == 1 ? resource.label() : resource.pluralLabel());
        List<String> amounts = summed.map(field ->
                        request.display().total(field, totals.sum(field).orElseThrow()))
                .orElse(List.of(Formats.number(totals.count())));
        int characters = amounts.stream().mapToInt(String::length).max().orElseThrow();
        List<Element> content = new ArrayList<>();
        amounts.forEach(
                amount -> content.add(Html.span("amount", amount).attr("style", "--characters: " + characters)));
        content.add(Html.span("caption", rows));
        return content;
    }

    /** A chart for each currency, as their bars have no common scale. Those with the largest sums come first. */
    private static List<Element> charts(Part.Request request, Optional<Field> summed, Figure.Axis axis) {
        Field money = summed.filter(field -> request.access()
                        .currencyOfTotal(request.resource().rules(), field)
                        .isPresent())
                .orElse(null);
        if (money == null) {
            return chart(new Series(request, summed, axis, Optional.empty()));
        }
        if (!(request.sums(List.of(money)).get(money.name()) instanceof Value.Amounts sum)) {
            return List.of(Html.span("no-data", Messages.text("editor.restricted")));
        }
        List<String> codes = sum.each().stream()
                .sorted(Comparator.comparing(Value.Numeric::amount).reversed())
                .map(Value.Numeric::currency)
                .toList();
        List<Element> charts = new ArrayList<>();
        codes.stream()
                .limit(MOST_CURRENCIES)
                .forEach(code -> charts.add(Html.element("div", "of-currency")
                        .appendChildren(chart(new Series(request, summed, axis, Optional.of(code))))));
        if (codes.size() > MOST_CURRENCIES) {
            String others = String.join(", ", codes.subList(MOST_CURRENCIES, codes.size()));
            charts.add(Html.span("caption", Messages.text("home.chart.otherCurrencies", others)));
        }
        return codes.isEmpty() ? List.of(Html.span("no-data", Messages.text("home.chart.empty"))) : charts;
    }

    private static List<Element> chart(Series series) {
        DeclaredFigure.Step step = series.axis().step();
        Chart chart = switch (step) {
            case VALUE -> series.byValue();
            case DAY -> series.byInterval(Interval.Unit.DAY);
            case MONTH -> series.byInterval(Interval.Unit.MONTH);
            case YEAR -> series.byInterval(Interval.Unit.YEAR);
        };
        if (chart.bars().isEmpty()) {
            return List.of(Html.span("no-data", Messages.text("home.chart.empty")));
        }
        return step == DeclaredFigure.Step.VALUE ? chart.inRows() : chart.inColumns();
    }
}

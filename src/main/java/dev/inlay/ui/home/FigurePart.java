package dev.inlay.ui.home;

import dev.inlay.declaration.DeclaredFigure;
import dev.inlay.read.summary.Interval;
import dev.inlay.read.summary.Totals;
import dev.inlay.registry.Field;
import dev.inlay.registry.Resource;
import dev.inlay.text.Formats;
import dev.inlay.text.Messages;
import dev.inlay.ui.Html;
import dev.inlay.ui.Part;
import dev.inlay.ui.RowCount;
import java.util.List;
import java.util.Optional;
import org.jsoup.nodes.Element;

/** The content of a {@link Tile}. The argument is the figure's declared label. */
public final class FigurePart {

    public static final Part PART = new Part("figure", FigurePart::render);

    private FigurePart() {}

    private static List<Element> render(Part.Request request) {
        return request.resource().listing().figures().stream()
                .filter(figure -> figure.declaredLabel().equals(request.argument()))
                .filter(figure -> figure.isFor(request.access(), request.resource()))
                .findFirst()
                .map(figure -> figure.axis()
                        .map(axis -> chart(new Series(request, figure.summed(), axis), axis.step()))
                        .orElseGet(() -> number(request, figure.summed())))
                .orElse(List.of());
    }

    private static List<Element> number(Part.Request request, Optional<Field> summed) {
        Resource resource = request.resource();
        Totals totals = request.totals(summed.stream().toList());
        String rows = summed.isPresent()
                ? RowCount.text(resource, totals.count())
                : Messages.inSentence(totals.count() == 1 ? resource.label() : resource.pluralLabel());
        String amount = Formats.number(Series.amount(totals, summed));
        return List.of(
                Html.span("amount", amount).attr("style", "--characters: " + amount.length()),
                Html.span("caption", rows));
    }

    private static List<Element> chart(Series series, DeclaredFigure.Step step) {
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

package dev.inlay.ui.form;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.html.Span;
import dev.inlay.ui.Markup;
import java.util.List;
import java.util.regex.Pattern;

/** A text in three parts: the words from its first change to its last, and the unchanged ones around them. */
record TextDifference(String head, String changed, String tail) {

    private static final Pattern WORD_EDGE = Pattern.compile("(?U)\\b");

    static TextDifference between(String before, String after) {
        List<String> old = WORD_EDGE.splitAsStream(before).toList();
        List<String> words = WORD_EDGE.splitAsStream(after).toList();
        int from = alike(old, words);
        int to = words.size()
                - alike(
                        old.subList(from, old.size()).reversed(),
                        words.subList(from, words.size()).reversed());
        return new TextDifference(
                String.join("", words.subList(0, from)),
                String.join("", words.subList(from, to)),
                String.join("", words.subList(to, words.size())));
    }

    /** Marks the change, unless that is all there is. */
    Component component() {
        boolean partial = !changed.isEmpty() && !(head + tail).isEmpty();
        return Markup.styled(
                "value", new Span(new Text(head), Markup.span(partial ? "changed" : "", changed), new Text(tail)));
    }

    private static int alike(List<String> some, List<String> others) {
        int count = 0;
        while (count < Math.min(some.size(), others.size()) && some.get(count).equals(others.get(count))) {
            count++;
        }
        return count;
    }
}

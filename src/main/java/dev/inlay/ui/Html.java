package dev.inlay.ui;

import java.util.List;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;

/** Like {@link Markup}, for the content of a {@link Part}. Text and attributes are escaped when they are written. */
public final class Html {

    private Html() {}

    public static Element element(String tag, String classes, Node... children) {
        Element element = new Element(tag).appendChildren(List.of(children));
        return classes.isEmpty() ? element : element.attr("class", classes);
    }

    public static Element span(String classes, String text) {
        return element("span", classes, new TextNode(text));
    }

    public static Element link(String classes, String href, Node... children) {
        return element("a", classes, children).attr("href", href);
    }
}

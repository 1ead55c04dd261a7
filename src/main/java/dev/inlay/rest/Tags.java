package dev.inlay.rest;

import dev.inlay.document.Precondition;
import dev.inlay.model.Digest;
import dev.inlay.read.RowTree;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/**
 * Entity tags. Each is the record's version, by which {@code If-Match} guards a write, and then a digest of the body,
 * since that can also change by what it shows of other rows.
 */
final class Tags {

    private static final Pattern TAG = Pattern.compile("(?:W/)?\"?(\\p{XDigit}+)-\\p{XDigit}+(?:-gzip)?\"?");
    private static final int BODY_DIGITS = 12;

    private Tags() {}

    /** Sets the header and returns its value, unless the view leaves out a part of the record. */
    static Optional<String> set(Exchange exchange, View view, RowTree row, JsonNode body) {
        if (!view.whole()) {
            return Optional.empty();
        }
        String tag = "\"%s-%s\""
                .formatted(
                        Precondition.version(row),
                        Digest.sha256(body.toString()).substring(0, BODY_DIGITS));
        exchange.response().setHeader("ETag", tag);
        return Optional.of(tag);
    }

    static boolean isHeld(Exchange exchange, String tag) {
        return exchange.headerItems("If-None-Match").stream()
                .anyMatch(held -> held.equals("*") || held.equals(tag) || held.equals("W/" + tag));
    }

    /** A proxy that compresses may have marked the tag, which says nothing against the version in it. */
    static Precondition precondition(Exchange exchange) {
        List<String> tags = exchange.headerItems("If-Match");
        if (exchange.request().getHeader("If-Match") == null || tags.contains("*")) {
            return Precondition.NONE;
        }
        Set<String> versions = tags.stream()
                .map(TAG::matcher)
                .filter(Matcher::matches)
                .map(tag -> tag.group(1))
                .collect(Collectors.toSet());
        return new Precondition(Optional.of(versions), exchange.api().limits().rows());
    }
}

package dev.inlay.document;

import java.util.List;

/**
 * Top rows to store, all or none. One with a key changes that row, and any other is new.
 *
 * @param upsertBy the names of the fields of a unique key; a document without a key then changes the row that has its
 *     values for them, if there is one
 * @param imported whether they come from a file, so that each row which is written needs the right to import
 */
public record Submission(List<Document> documents, List<String> upsertBy, Precondition precondition, boolean imported) {

    public Submission(List<Document> documents, List<String> upsertBy, Precondition precondition) {
        this(documents, upsertBy, precondition, false);
    }

    public static Submission of(List<Document> documents, boolean imported) {
        return new Submission(documents, List.of(), Precondition.NONE, imported);
    }

    public static Submission of(List<Document> documents) {
        return of(documents, false);
    }

    /** By the documents' texts, as the hash of an enum differs between instances. */
    int contentHash() {
        return documents.stream()
                .mapToInt(document -> document.toString().hashCode())
                .sum();
    }
}

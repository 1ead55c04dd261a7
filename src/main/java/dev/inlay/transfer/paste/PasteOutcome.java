package dev.inlay.transfer.paste;

import dev.inlay.draft.BlockEdit;
import dev.inlay.transfer.file.Question;

/** What came of a paste. Only one that is done has changed the draft. */
public sealed interface PasteOutcome {

    record Done(BlockEdit edit) implements PasteOutcome {}

    /** The same text is to be pasted again with the answer. */
    record Asked(Question question) implements PasteOutcome {}

    record Refused(String reason) implements PasteOutcome {}
}

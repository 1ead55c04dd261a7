package dev.inlay.document.json;

import dev.inlay.model.value.Value;
import java.util.List;

/** The members of a row that are no fields. All start with an underscore. */
public final class JsonNames {

    public static final String KEY = "_key";
    public static final String LABEL = "_label";
    public static final String TYPE = "_type";
    public static final String DELETE = "_delete";
    public static final String CREATE = "_create";
    public static final String WITHHELD = "_withheld";

    /** How a row's lists are laid out, so that it can be sent back as it came. */
    public static final String FLAT = "_flat";

    public static final String KEYED = "_keyed";
    public static final String PARTIAL = "_partial";

    /** In an answer: for each list that is one page only, the URL of its next. */
    public static final String NEXT = "_next";

    /** On each row of such a page, so that a list made of them is never taken for the whole. */
    public static final String PAGED = "_paged";

    /** In the answer to a write: the fields that were stored with other values than were sent. */
    public static final String ADJUSTED = "_adjusted";

    /** In an answer: why the row is locked. */
    public static final String LOCKED = "_locked";

    /** In an answer: the keys of the requests for approval that wait to change the record. */
    public static final String PENDING = "_pending";

    static final List<String> ALL =
            List.of(KEY, LABEL, TYPE, DELETE, CREATE, FLAT, KEYED, PARTIAL, NEXT, PAGED, ADJUSTED, LOCKED, PENDING);
    public static final Value WITHHELD_VALUE = new Value.Withheld(0);

    private JsonNames() {}
}

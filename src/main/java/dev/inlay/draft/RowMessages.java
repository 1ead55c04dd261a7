package dev.inlay.draft;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What speaks against one row: what the last save said about its fields, its inlines and the row as a whole, and what the last
 * evaluation foresaw for its fields. The latter waits until the user has left the field.
 */
public final class RowMessages {

    private final Map<String, String> byName = new LinkedHashMap<>();
    private final List<String> general = new ArrayList<>();
    private final Map<String, String> foreseen = new HashMap<>();

    /** The fields whose foreseen problem is not due: the one being typed in, and the empty ones that were never entered. */
    private final Set<String> notDue = new HashSet<>();

    private final Set<String> left = new HashSet<>();

    /** The message on a field or an inline, or an empty one. */
    public String on(String name) {
        return byName.getOrDefault(name, notDue.contains(name) ? "" : foreseen.getOrDefault(name, ""));
    }

    public void typingIn(String field) {
        notDue.add(field);
        left.remove(field);
    }

    /** For a field that is drawn anew, and so has lost the focus without a word. */
    public void stoppedTyping(String field) {
        notDue.remove(field);
    }

    public void left(String field) {
        notDue.remove(field);
        left.add(field);
    }

    public List<String> general() {
        return general;
    }

    /** An empty name means the row as a whole. */
    void add(String name, String message) {
        if (name.isEmpty()) {
            general.add(message);
        } else if (message.equals(foreseen.get(name))) {
            // It then goes away by itself, whichever edit mends it.
            left(name);
        } else {
            byName.put(name, message);
        }
    }

    void remove(String name) {
        byName.remove(name);
        foreseen.remove(name);
    }

    void foresee(String field, String message, boolean empty) {
        foreseen.put(field, message);
        if (empty && !left.contains(field)) {
            notDue.add(field);
        }
    }

    void forgetForeseen() {
        foreseen.clear();
    }

    boolean isEmpty() {
        return byName.isEmpty() && general.isEmpty() && notDue.containsAll(foreseen.keySet());
    }

    void clear() {
        byName.clear();
        general.clear();
    }
}

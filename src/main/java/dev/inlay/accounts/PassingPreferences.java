package dev.inlay.accounts;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** Preferences in memory. */
final class PassingPreferences implements Preferences {

    private final Map<String, Map<String, String>> byUser = new ConcurrentHashMap<>();

    @Override
    public SortedMap<String, String> of(String username) {
        return new TreeMap<>(byUser.getOrDefault(username, Map.of()));
    }

    @Override
    public void set(String username, String name, String content) {
        own(username).put(name, content);
    }

    @Override
    public void remove(String username, String name) {
        own(username).remove(name);
    }

    private Map<String, String> own(String username) {
        return byUser.computeIfAbsent(username, first -> new ConcurrentHashMap<>());
    }
}

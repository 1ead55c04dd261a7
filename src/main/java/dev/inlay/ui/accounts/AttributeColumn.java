package dev.inlay.ui.accounts;

import dev.inlay.accounts.Account;
import dev.inlay.accounts.Administration;
import dev.inlay.model.value.Key;
import dev.inlay.read.Row;
import dev.inlay.registry.Resource;
import dev.inlay.registry.role.RoleDefinition;
import dev.inlay.text.Messages;
import dev.inlay.ui.Site;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the list of users says of the attributes that each one's roles compare, such as "store: North". */
final class AttributeColumn {

    private final Site site;
    private final Map<String, RoleDefinition> roles = new HashMap<>();
    private final Map<Long, String> texts = new HashMap<>();

    AttributeColumn(Site site) {
        this.site = site;
        if (site.mayEditRoles()) {
            site.roleAdministration()
                    .list()
                    .forEach(role -> roles.put(role.marked(), role.rights().definition()));
        }
    }

    boolean isNeeded() {
        return AttributeFields.compared(List.copyOf(roles.values())).findAny().isPresent();
    }

    String text(Account account) {
        return texts.getOrDefault(account.id(), "");
    }

    /** Reads the texts of a page of accounts together. */
    void read(Administration administration, List<Account> accounts) {
        Map<Long, Map<String, String>> values = isNeeded() ? administration.attributes(accounts) : Map.of();
        Map<String, Map<String, String>> labels = new HashMap<>();
        for (Account account : accounts) {
            Stream<String> parts = compared(account).map(name -> {
                String value = values.getOrDefault(account.id(), Map.of()).get(name);
                if (value == null) {
                    return Messages.text("accounts.attribute.unset", name);
                }
                List<String> all = values.values().stream()
                        .flatMap(others -> Stream.ofNullable(others.get(name)))
                        .toList();
                return name + ": "
                        + labels.computeIfAbsent(name, first -> labels(name, all))
                                .getOrDefault(value, value);
            });
            texts.put(account.id(), parts.collect(Collectors.joining(", ")));
        }
    }

    private Stream<String> compared(Account account) {
        List<RoleDefinition> held = account.roles().stream()
                .flatMap(role -> Stream.ofNullable(roles.get(role)))
                .toList();
        return AttributeFields.compared(held).distinct().sorted();
    }

    /** For those values of an attribute that are the key of a record. */
    private Map<String, String> labels(String attribute, List<String> values) {
        return AttributeFields.target(site.registry(), List.copyOf(roles.values()), attribute)
                .map(target -> labels(target, values))
                .orElse(Map.of());
    }

    private Map<String, String> labels(Resource target, List<String> values) {
        Map<Key, String> byKey = new HashMap<>();
        values.forEach(value -> AttributeFields.key(target, value).ifPresent(key -> byKey.put(key, value)));
        Map<Key, Row> rows = site.reader().selections().rows(site.user(), target, byKey.keySet());
        Map<String, String> labels = new HashMap<>();
        rows.forEach((key, row) -> labels.put(byKey.getOrDefault(key, key.text()), row.label()));
        return labels;
    }
}

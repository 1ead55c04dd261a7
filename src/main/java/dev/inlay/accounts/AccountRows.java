package dev.inlay.accounts;

import dev.inlay.read.Slice;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.springframework.security.core.token.Sha512DigestUtils;

/** Reads {@code inlay_user}: accounts with their roles, each time in one statement. */
record AccountRows(SqlClient sql) {

    record Stored(Account account, String passwordHash) {

        AccountDetails details() {
            return new AccountDetails(account, passwordHash);
        }
    }

    private record Line(long id, String name, String passwordHash, boolean enabled, int timesDisabled) {

        Stored with(List<String> roles) {
            // With the hash in it, a password that is set in SQL ends the sessions too.
            String stamp = Sha512DigestUtils.shaHex(id + " " + timesDisabled + " " + passwordHash);
            return new Stored(new Account(id, name, enabled, List.copyOf(roles), stamp), passwordHash);
        }
    }

    Optional<Stored> named(String name) {
        if (isNobodys(name)) {
            return Optional.empty();
        }
        return select("where username = ?", AccountRules.canonical(name)).stream()
                .findFirst();
    }

    Optional<Stored> withId(long id) {
        return select("where id = ?", id).stream().findFirst();
    }

    /** By name, those whose name or one of whose roles contains a text. */
    List<Account> matching(String search, Slice slice) {
        if (isNobodys(search)) {
            return List.of();
        }
        String pattern = "%" + AccountRules.canonical(search).replaceAll("[!%_]", "!$0") + "%";
        String which = """
                where username like ? escape '!'
                   or id in (select user_id from inlay_user_role where lower(role_name) like ? escape '!')
                order by username limit ? offset ?""";
        return select(which, pattern, pattern, slice.limit(), slice.offset()).stream()
                .map(Stored::account)
                .toList();
    }

    /** By name. */
    List<Account> holding(String role, Slice slice) {
        String which =
                "where id in (select user_id from inlay_user_role where role_name = ?) order by username limit ? offset ?";
        return select(which, role, slice.limit(), slice.offset()).stream()
                .map(Stored::account)
                .toList();
    }

    Map<String, String> attributes(Account account) {
        return attributes(List.of(account)).getOrDefault(account.id(), Map.of());
    }

    /** By the ids of those that have any. */
    Map<Long, Map<String, String>> attributes(List<Account> accounts) {
        Map<Long, Map<String, String>> found = new LinkedHashMap<>();
        if (!accounts.isEmpty()) {
            sql.jdbc()
                    .sql("select user_id, name, content from inlay_user_attribute where user_id in (:ids)")
                    .param("ids", accounts.stream().map(Account::id).toList())
                    .query(row -> {
                        found.computeIfAbsent(row.getLong(1), first -> new TreeMap<>())
                                .put(row.getString(2), row.getString(3));
                    });
        }
        return found;
    }

    /** The hash of the last {@code inlay.admin.password}: empty if it has had none, and absent if that is not known. */
    Optional<String> configuredHash(Account account) {
        String select = "select configured_hash from inlay_user where id = ? and configured_hash is not null";
        return sql.texts(select, account.id()).stream().findFirst();
    }

    List<String> rolesInUse() {
        return sql.texts("select distinct role_name from inlay_user_role order by role_name");
    }

    /** No name or role has a NUL character, and PostgreSQL would refuse to look for one. */
    private static boolean isNobodys(String text) {
        return text.indexOf(0) >= 0;
    }

    private List<Stored> select(String which, Object... parameters) {
        Map<Line, List<String>> found = new LinkedHashMap<>();
        sql.jdbc().sql("""
                        select u.id, u.username, u.password_hash, u.enabled, u.times_disabled, r.role_name
                        from (select * from inlay_user %s) u left join inlay_user_role r on r.user_id = u.id
                        order by u.username, r.role_name""".formatted(which)).params(parameters).query(row -> {
            Line line = new Line(row.getLong(1), row.getString(2), row.getString(3), row.getBoolean(4), row.getInt(5));
            List<String> roles = found.computeIfAbsent(line, first -> new ArrayList<>());
            Optional.ofNullable(row.getString(6)).ifPresent(roles::add);
        });
        return found.entrySet().stream()
                .map(entry -> entry.getKey().with(entry.getValue()))
                .toList();
    }
}

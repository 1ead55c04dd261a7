package dev.inlay.accounts;

import java.util.List;

/**
 * A built-in account as it was read.
 *
 * @param roles in alphabetical order
 * @param stamp changes whenever the account's sessions must end, and differs between accounts that had the same name
 */
public record Account(long id, String name, boolean enabled, List<String> roles, String stamp) {}

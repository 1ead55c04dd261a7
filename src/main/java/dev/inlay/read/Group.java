package dev.inlay.read;

import java.math.BigDecimal;

/**
 * The rows of a list that have one value, or that fall in one interval.
 *
 * @param amount the sum that was asked for, or else the count again
 */
public record Group<K>(K key, long count, BigDecimal amount) {}

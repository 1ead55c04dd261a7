package dev.inlay;

/**
 * Names one record.
 *
 * @param entity its class, or in a hierarchy the base class
 * @param key its identifier, or for a composite one the list of its parts
 * @param label its title, without the parts that the user may not read
 */
public record RecordLink(Class<?> entity, Object key, String label) {}

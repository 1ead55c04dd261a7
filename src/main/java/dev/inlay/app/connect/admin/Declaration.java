package dev.inlay.app.connect.admin;

import dev.inlay.app.connect.mapping.Entity;
import java.util.List;

/** All the options of one entity's {@code Admin}. */
public record Declaration(Entity entity, List<Option> options) {}

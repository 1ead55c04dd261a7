package dev.inlay.read;

import java.nio.ByteBuffer;
import java.util.Optional;

/** The content of a file field, and its name where the declaration keeps one. */
public record StoredFile(ByteBuffer content, Optional<String> name) {}

package dev.inlay.http;

import dev.inlay.accounts.caller.CallerResolver;
import dev.inlay.accounts.caller.PersonalTokens;
import dev.inlay.accounts.caller.SealedCursors;
import dev.inlay.read.Reader;
import dev.inlay.registry.Registry;
import dev.inlay.transfer.Transfers;
import dev.inlay.write.Writer;
import java.util.Optional;

/**
 * The services and limits that both APIs need.
 *
 * @param restPath where the REST API is below the context path, if it is on; it serves the content of files
 */
public record ApiBackend(
        String title,
        Registry registry,
        Reader reader,
        Writer writer,
        Transfers transfers,
        CallerResolver callers,
        Optional<PersonalTokens> tokens,
        SealedCursors cursors,
        Limits limits,
        Optional<String> restPath) {}

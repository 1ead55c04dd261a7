package dev.inlay.rest;

import dev.inlay.accounts.Callers;
import dev.inlay.accounts.Cursors;
import dev.inlay.accounts.Tokens;
import dev.inlay.http.Limits;
import dev.inlay.read.Reader;
import dev.inlay.registry.Registry;
import dev.inlay.transfer.Transfers;
import dev.inlay.write.Writer;
import java.util.Optional;

/** All that the API works with. */
public record Api(
        String title,
        Registry registry,
        Reader reader,
        Writer writer,
        Transfers transfers,
        Callers callers,
        Optional<Tokens> tokens,
        Cursors cursors,
        Limits limits) {}

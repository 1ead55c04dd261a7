package dev.inlay.javaapi;

import dev.inlay.Action;
import dev.inlay.transfer.SentFile;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.apache.commons.io.output.CloseShieldOutputStream;

/**
 * The file of a download, made safe to send.
 *
 * @param otherName for a file whose own name has nothing left
 */
record ActionFile(Action.Download download, String otherName) implements SentFile {

    @Override
    public String mediaType() {
        return download.mediaType();
    }

    /** It often has a record's values, and so loses what could end a header, name a folder or turn its letters around. */
    @Override
    public String fileName() {
        String plain = download.name().replaceAll("[\\p{Cc}\\p{Cf}/\\\\]+", "_").strip();
        return plain.isEmpty() ? otherName : plain;
    }

    /**
     * The code's closing of the stream is ignored, as its caller may still have to flush or to drop it.
     * Its own {@link IOException} is wrapped, or it could pass for one of a client that has gone.
     */
    @Override
    public void write(OutputStream out) {
        download.content()
                .accept(
                        CloseShieldOutputStream.wrap(out),
                        (message, cause) -> cause instanceof IOException io
                                ? new UncheckedIOException(io)
                                : new IllegalStateException(message, cause));
    }
}

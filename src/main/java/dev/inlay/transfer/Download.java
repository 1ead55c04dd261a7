package dev.inlay.transfer;

import dev.inlay.transfer.file.Format;
import java.io.IOException;
import java.io.OutputStream;

/** A file that is made while it is sent. */
public interface Download {

    Format format();

    /** Without its extension. */
    String name();

    /** If this fails, what it has written cannot be taken for a whole file. It does not close the stream. */
    void write(OutputStream out) throws IOException;

    default String fileName() {
        return name() + "." + format().extension();
    }
}

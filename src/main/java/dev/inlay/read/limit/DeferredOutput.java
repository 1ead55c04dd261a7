package dev.inlay.read.limit;

import java.io.IOException;
import java.io.OutputStream;

/**
 * Keeps what is written for a client in a {@link Spool} until the writer has given back its share of the heap. So a client
 * that reads slowly holds none.
 */
public final class DeferredOutput implements AutoCloseable {

    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private final OutputStream client;
    private Spool waiting = new Spool();
    private boolean flushed;

    public DeferredOutput(OutputStream client) {
        this.client = client;
    }

    /** For an answer that is read and written in one piece. If that fails, nothing is sent. */
    public static void send(OutputStream client, Content content) throws IOException {
        try (DeferredOutput deferred = new DeferredOutput(client)) {
            HeapReservation reservation = HeapReservation.open();
            try (reservation) {
                content.writeTo(deferred.output());
            }
            deferred.send();
        }
    }

    /** Closing it does nothing. */
    public OutputStream output() {
        return new OutputStream() {
            @Override
            public void write(int single) throws IOException {
                waiting.output().write(single);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                waiting.output().write(bytes, offset, length);
            }

            @Override
            public void flush() {
                flushed = true;
            }
        };
    }

    /** Hands over what has been written since the last time, at the client's pace. */
    public void send() throws IOException {
        try (Spool due = waiting) {
            waiting = new Spool();
            due.sendTo(client);
        }
        if (flushed) {
            flushed = false;
            client.flush();
        }
    }

    /** Drops what has not been sent. */
    @Override
    public void close() throws IOException {
        waiting.close();
    }
}

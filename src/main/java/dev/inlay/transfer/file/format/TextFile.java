package dev.inlay.transfer.file.format;

import static org.apache.commons.io.ByteOrderMark.UTF_16BE;
import static org.apache.commons.io.ByteOrderMark.UTF_16LE;
import static org.apache.commons.io.ByteOrderMark.UTF_32BE;
import static org.apache.commons.io.ByteOrderMark.UTF_32LE;
import static org.apache.commons.io.ByteOrderMark.UTF_8;

import dev.inlay.text.Messages;
import dev.inlay.transfer.file.FileAnswers;
import dev.inlay.transfer.file.FileRemarks;
import dev.inlay.transfer.file.UnreadableException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.io.input.BOMInputStream;
import org.mozilla.universalchardet.UniversalDetector;

/** A file as text. It is decoded anew for each reading, as a copy would take up to twice the file's size. */
@SuppressWarnings("ArrayRecordComponent") // No file is compared with another.
public record TextFile(byte[] file, Charset charset) {

    /** The characters at the start by which the format and the delimiter are told. */
    static final int SAMPLE = 64 << 10;

    /** Reads a file in the encoding that the user named, or else the one that the library finds. With neither, it asks. */
    public static TextFile of(byte[] file, FileAnswers answers, FileRemarks remarks) {
        boolean marked = Uncheck.get(() -> afterMark(file).hasBOM());
        Optional<String> told = answers.get(FileAnswers.ENCODING).filter(name -> !marked);
        Optional<TextFile> named = told.or(() -> detected(file)).map(name -> new TextFile(file, charset(name)));
        Optional<TextFile> valid = named.filter(text -> text.isValid() && (told.isPresent() || !text.isAmbiguous()));
        if (valid.isEmpty() && named.isPresent() && (marked || told.isPresent())) {
            throw new UnreadableException(
                    Messages.text("transfer.file.encoding", named.get().charset.name()));
        }
        EncodingChoice choice = new EncodingChoice(file, marked, remarks);
        valid.ifPresentOrElse(text -> choice.report(text.charset), choice::ask);
        // Nothing is imported while the question is open. Latin-1 takes any byte, and so lets the headings be shown.
        return valid.orElseGet(() -> new TextFile(file, StandardCharsets.ISO_8859_1));
    }

    int fileBytes() {
        return file.length;
    }

    /** Whether it is UTF-8 with a byte-order mark, as Inlay's exports and Excel's are. */
    boolean isMarkedUtf8() {
        return Uncheck.get(() -> afterMark(file).hasBOM(UTF_8));
    }

    /** Some characters from a position on, or as many as there are. */
    String excerpt(int from, int length) {
        char[] text = new char[length];
        return new String(text, 0, Uncheck.getAsInt(() -> IOUtils.read(reader(from), text)));
    }

    /** The text from a position on. It fails at a byte that the encoding does not have. */
    Reader reader(int from) {
        Reader text = new InputStreamReader(afterMark(file), charset.newDecoder());
        Uncheck.run(() -> IOUtils.skipFully(text, from));
        return text;
    }

    /** The library takes a lone sign in UTF-8, such as a section mark, for a letter of some code page. */
    private boolean isAmbiguous() {
        return !charset.equals(StandardCharsets.US_ASCII)
                && !charset.name().startsWith("UTF-")
                && new TextFile(file, StandardCharsets.UTF_8).isValid();
    }

    private boolean isValid() {
        try (Reader text = reader(0)) {
            IOUtils.consume(text);
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private static Optional<String> detected(byte[] file) {
        return Optional.ofNullable(Uncheck.get(() -> UniversalDetector.detectCharset(new ByteArrayInputStream(file))))
                .filter(Charset::isSupported);
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new UnreadableException(Messages.text("transfer.file.no-such-encoding", name), e);
        }
    }

    private static BOMInputStream afterMark(byte[] file) {
        return Uncheck.get(BOMInputStream.builder()
                .setInputStream(new ByteArrayInputStream(file))
                .setByteOrderMarks(UTF_8, UTF_16LE, UTF_16BE, UTF_32LE, UTF_32BE));
    }
}

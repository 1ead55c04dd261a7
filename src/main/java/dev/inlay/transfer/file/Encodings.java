package dev.inlay.transfer.file;

import java.util.Arrays;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.stream.Collectors;
import java.util.Comparator;
import java.util.function.Function;
import java.util.HexFormat;
import java.util.stream.IntStream;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import dev.inlay.text.Messages;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import java.nio.ByteBuffer;
import org.mozilla.universalchardet.UniversalDetector;

/** Turns the bytes of a text file into its text. */
final class Encodings {

    private static final int SAMPLE = 256 << 10;
    private static final String MARK = "\uFEFF";
    private static final List<Charset> UNICODE =
            List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_8, UTF_16LE, UTF_16BE);

    /** What office programs save where they do not save Unicode, the most common first. */
    private static final List<String> CODE_PAGES = List.of(
            "windows-1252", "windows-1250", "windows-1251", "windows-1253", "windows-1254", "windows-1257",
            "x-MacRoman", "IBM850");

    private static final Map<String, String> SUPERSETS = Map.of("ISO-8859-7", "windows-1253", "ISO-8859-8", "windows-1255");

/** What text does not have, and the wrong code page makes of it. */
    private static final Pattern GARBLE = Pattern.compile(String.join(
            "|",
            "[\\x{80}-\\x{9F}\\x{FFFD}\\p{Co}]",
            "\\p{IsLatin}(?=[\\p{L}&&\\P{IsLatin}])|[\\p{L}&&\\P{IsLatin}](?=\\p{IsLatin})",
            "[\\p{IsLatin}&&\\P{ASCII}](?=[\\p{IsLatin}&&\\P{ASCII}]{3})",
            "(?<=\\p{L})[[\\p{S}\\p{No}\\p{P}ƒˆ]&&\\P{ASCII}&&[^’‘´–—·…]](?=\\p{L})",
            "[[\\p{S}\\p{No}‚†‡‰ƒˆ]&&\\P{ASCII}&&[^°´€]](?=\\p{L})",
            "(?<=\\p{Ll})[\\p{Lu}&&\\P{ASCII}]|(?<=\\p{L})[\\p{Lu}&&\\P{ASCII}](?=\\p{Ll})"));

    private static final Pattern UNUSUAL_WORD = Pattern.compile("\\p{Alpha}{0,15}\\P{ASCII}[\\p{Alpha}\\P{ASCII}]{0,15}");
    private static final Pattern CONTROL = Pattern.compile("[\\x00-\\x08\\x0E-\\x19]");

    private Encodings() {}

    static Decoded decode(byte[] file, Answers answers, Remarks remarks) {
        refuseOtherFormats(file);
        Optional<Charset> marked = UNICODE.stream()
                .filter(charset -> startsWith(file, MARK.getBytes(charset)))
                .findFirst();
        Optional<Charset> told = answers.get(Answers.ENCODING).map(Encodings::named);
        Charset charset = marked.or(() -> told).or(() -> unmarkedUnicode(file)).orElseGet(() -> codePage(file));
        String text = strictly(file, charset)
                .orElseThrow(() -> new UnreadableException(Messages.text("transfer.file.encoding", charset.name())));
        // Stored text may have the odd control character, and an export of it is marked.
        if (marked.isEmpty() && CONTROL.matcher(text).results().skip(text.length() / 100).findAny().isPresent()) {
            throw new UnreadableException(Messages.text("transfer.file.unknown"));
        }
        if (marked.isEmpty() && (told.isPresent() || !UNICODE.contains(charset))) {
            offerOthers(file, charset, remarks);
        }
        // The end-of-file character is what DOS programs end with.
        return new Decoded(text.replaceFirst("^\uFEFF+", "").replaceFirst("(?<=[\r\n])\\x1A\\z", ""), marked.equals(Optional.of(UTF_8)));
    }

    static boolean startsWith(byte[] file, byte[] start) {
        return file.length >= start.length && Arrays.equals(file, 0, start.length, start, 0, start.length);
    }

    private static void refuseOtherFormats(byte[] file) {
        if (startsWith(file, HexFormat.of().parseHex("d0cf11e0"))) {
            throw new UnreadableException(Messages.text("transfer.file.old-excel"));
        }
        String start = new String(file, 0, Math.min(file.length, 64), UTF_8);
        if (Pattern.compile("(?i)\uFEFF?\\s*(%PDF|\\{\\\\rtf|<(\\?xml|!doctype|html|table))").matcher(start).lookingAt()) {
            throw new UnreadableException(Messages.text("transfer.file.unknown"));
        }
    }

    private static Charset named(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new UnreadableException(Messages.text("transfer.file.no-such-encoding", name), e);
        }
    }

    /** Delimiters and digits are ASCII in any language, so UTF-16 has many zero bytes, all on one side. */
    private static Optional<Charset> unmarkedUnicode(byte[] file) {
        int length = Math.min(file.length, SAMPLE);
        int[] zeros = new int[2];
        for (int i = 0; i < length; i++) {
            zeros[i % 2] += file[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) > length / 20) {
            return Optional.of(zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE);
        }
        return strictly(file, UTF_8).map(text -> UTF_8);
    }

    /**
     * The detector knows the scripts of the world, but needs more text than a short list has, and cannot tell the Latin
     * code pages apart. So its answer competes with the usual ones, and the least garbled wins.
     */
    private static Charset codePage(byte[] file) {
        byte[] sample = sample(file);
        refuseMixture(file, sample);
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(sample, 0, sample.length);
        detector.dataEnd();
        Stream<Charset> detected = Stream.ofNullable(detector.getDetectedCharset())
                .filter(Charset::isSupported)
                .map(Charset::forName)
// What it calls ISO 8859 is, from an office, the code page that extends that.
.map(charset -> Charset.forName(SUPERSETS.getOrDefault(charset.name(), charset.name())));
 return Stream.of(codePages().limit(1), detected, codePages())
                .flatMap(charsets -> charsets)
                .filter(charset -> strictly(file, charset).isPresent())
                .min(Comparator.comparingLong(
                        charset -> GARBLE.matcher(new String(sample, charset)).results().count()))
                .orElse(ISO_8859_1);
    }

    /** A code page would garble every accent of a UTF-8 file for the sake of a few stray bytes. */
    private static void refuseMixture(byte[] file, byte[] sample) {
        Map<Boolean, Long> bad = new String(sample, UTF_8)
                .chars()
                .filter(c -> c > 127)
                .boxed()
                .collect(Collectors.partitioningBy(c -> c == 0xFFFD, Collectors.counting()));
        if (bad.getOrDefault(false, 0L) > bad.getOrDefault(true, 0L)) {
            String text = new String(file, UTF_8);
            long line = text.substring(0, text.indexOf(0xFFFD) + 1).lines().count();
            throw new UnreadableException(Messages.text("transfer.file.mixed-encoding", line));
        }
    }

    /** From the line of the first byte that is not ASCII, as all before it says nothing. */
    private static byte[] sample(byte[] file) {
        int first = IntStream.range(0, file.length).filter(i -> file[i] < 0).findFirst().orElse(0);
        int from = Math.max(0, first - 40);
        return Arrays.copyOfRange(file, from, Math.min(file.length, from + SAMPLE));
    }

    /** No file says which code page it is in, so the user is shown a word to judge by. */
    private static void offerOthers(byte[] file, Charset chosen, Remarks remarks) {
        byte[] sample = sample(file);
        Function<Charset, String> words = charset -> UNUSUAL_WORD
                .matcher(new String(sample, charset))
                .results()
                .map(MatchResult::group)
                .distinct()
                .limit(3)
                .collect(Collectors.joining(", "));
        if (words.apply(chosen).isEmpty()) {
            return;
        }
        List<Question.Option> options = Stream.concat(codePages(), Stream.of(chosen))
                .distinct()
                .filter(charset -> strictly(file, charset).isPresent())
                .map(charset -> new Question.Option(charset.name(), "%s (%s)".formatted(words.apply(charset), charset.name())))
                .toList();
        remarks.note(Messages.text("transfer.note.encoding", chosen.name(), words.apply(chosen)));
        remarks.settle(new Question(Answers.ENCODING, Messages.text("transfer.ask.encoding"), options), chosen.name());
    }

    private static Stream<Charset> codePages() {
        return CODE_PAGES.stream().filter(Charset::isSupported).map(Charset::forName);
    }

    private static Optional<String> strictly(byte[] file, Charset charset) {
        try {
            return Optional.of(charset.newDecoder().decode(ByteBuffer.wrap(file)).toString());
        } catch (CharacterCodingException e) {
            return Optional.empty();
        }
    }
}

package dev.inlay.ui.server;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.ClassPathResource;
import org.springframework.util.StringUtils;

/** Several scripts or style sheets as one file, so that a browser has one to check at each page load. */
final class JoinedFile extends ByteArrayResource {

    private final String name;

    /** @param parts the names of the files in the folder, without the extension, which is that of this file */
    JoinedFile(String name, String folder, List<String> parts) {
        super(join(folder, parts, "." + StringUtils.getFilenameExtension(name)), name);
        this.name = name;
    }

    @Override
    public String getFilename() {
        return name;
    }

    private static byte[] join(String folder, List<String> parts, String extension) {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        try {
            for (String part : parts) {
                joined.write(new ClassPathResource(folder + part + extension, JoinedFile.class.getClassLoader())
                        .getContentAsByteArray());
                joined.write('\n');
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return joined.toByteArray();
    }
}

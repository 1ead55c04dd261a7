package dev.inlay.ui.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.inlay.support.H2IsEnough;
import java.awt.Color;
import java.awt.color.ColorSpace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.FileSystemResource;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;

@H2IsEnough
class BrandTest {

    @Test
    void everyAccentCanBeReadInBothSchemes() {
        for (int i = 0; i < 4096; i++) {
            Accent accent = Accent.parse("#%03x".formatted(i));

            assertThat(contrast("#e3e5ea", accent.onLight())).isGreaterThan(4.5);
            assertThat(contrast(accent.onDark(), "#2e323c")).isGreaterThan(4.5);
        }
    }

    @Test
    void aShadeThatCanBeReadStaysAsItIs() throws IOException {
        assertThat(get(new Brand(null, "#7A1F5C"), Brand.STYLE_SHEET).getContentAsString())
                .contains("color-light: #7a1f5c;");
        assertThat(get(new Brand(null, "#fc0"), Brand.STYLE_SHEET).getContentAsString())
                .contains("color-dark: #ffcc00;");
        assertThat(get(new Brand(null, "#7A1F5C"), Brand.LOGO).getContentAsString())
                .contains("#7a1f5c");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "red", "0b7a75", "#0b7a7", "#0b7a75; color: red"})
    void anAccentThatIsNoColourStopsTheStart(String accent) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Brand(null, accent))
                .withMessageContaining("inlay.accent");
    }

    @ParameterizedTest
    @ValueSource(strings = {"missing.png", "dev/inlay/frontend/base.css"})
    void aLogoThatIsNoImageStopsTheStart(String path) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Brand(new ClassPathResource(path), null))
                .withMessageContaining("inlay.logo")
                .withMessageContaining(path);
    }

    @Test
    void theLogoIsServedAsAnImageThatRunsNothing(@TempDir Path folder) throws IOException {
        Brand brand = new Brand(new FileSystemResource(Files.writeString(folder.resolve("our.svg"), "<svg/>")), null);

        MockHttpServletResponse logo = get(brand, Brand.LOGO);

        assertThat(logo.getContentAsString(UTF_8)).isEqualTo("<svg/>");
        assertThat(logo.getContentType()).isEqualTo("image/svg+xml");
        assertThat(logo.getHeader("Content-Security-Policy")).contains("sandbox");
        assertThat(get(brand, Brand.PATH + "our.svg").getStatus()).isEqualTo(404);
    }

    private static MockHttpServletResponse get(Brand brand, String path) throws IOException {
        MockHttpServletResponse response = new MockHttpServletResponse();
        brand.serve(path, new MockHttpServletRequest("GET", path), response);
        return response;
    }

    private static double contrast(String lighter, String darker) {
        return (luminance(lighter) + 0.05) / (luminance(darker) + 0.05);
    }

    /** By the JDK's colour management, and so not by the code that is tested. */
    private static double luminance(String colour) {
        float[] linear =
                Color.decode(colour).getColorComponents(ColorSpace.getInstance(ColorSpace.CS_LINEAR_RGB), null);
        return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2];
    }
}

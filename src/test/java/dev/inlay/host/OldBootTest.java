package dev.inlay.host;

import static net.bytebuddy.matcher.ElementMatchers.named;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Jvm;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.implementation.FixedValue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;

/** A host in a process of its own, whose Spring Boot gives an older version number. */
@H2IsEnough
class OldBootTest {

    @EnableAutoConfiguration
    static class Host {
        public static void main(String[] args) {
            SpringApplication.run(Host.class, "--spring.main.web-application-type=none")
                    .close();
        }
    }

    @Test
    void theStartEndsWithOneSentence(@TempDir Path older) throws IOException, InterruptedException {
        new ByteBuddy()
                .redefine(SpringBootVersion.class)
                .method(named("getVersion"))
                .intercept(FixedValue.value("4.0.6"))
                .make()
                .saveIn(older.toFile());

        Process host = new ProcessBuilder(Jvm.command(
                        "-cp",
                        older + File.pathSeparator + System.getProperty("java.class.path"),
                        Host.class.getName()))
                .redirectErrorStream(true)
                .start();

        assertThat(new String(host.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .containsOnlyOnce("Inlay needs Spring Boot 4.1 or newer, and this application has 4.0.6.")
                .doesNotContain("\tat ");
        assertThat(host.waitFor()).isOne();
    }
}

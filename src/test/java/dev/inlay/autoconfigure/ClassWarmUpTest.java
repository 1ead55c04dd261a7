package dev.inlay.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.support.H2IsEnough;
import dev.inlay.write.Writer;
import java.io.IOException;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;

@H2IsEnough
class ClassWarmUpTest {

    private final PathMatchingResourcePatternResolver resources = new PathMatchingResourcePatternResolver();

    @Test
    void findsTheClassesBelowAnEntryPointInAFolderAndInAJar() throws IOException {
        assertThat(ClassWarmUp.namesAround(Writer.class, resources))
                .contains("dev.inlay.write.pipeline.SavePipeline", "dev.inlay.write.Outcome$Refused")
                .allMatch(name -> name.startsWith("dev.inlay.write.") && !name.endsWith("Test"));
        assertThat(ClassWarmUp.namesAround(Jsoup.class, resources)).contains("org.jsoup.parser.Parser");
    }
}

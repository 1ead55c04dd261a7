package dev.inlay.behaviour;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.behaviour.Estate.Animal;
import dev.inlay.behaviour.Estate.Dog;
import dev.inlay.model.Model;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.TestSite;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@H2IsEnough
@ExtendWith(OutputCaptureExtension.class)
class MissingTableTest {
    @RegisterExtension
    final TestSite site = TestSite.of(Estate.class);

    @Test
    void aTableThatNoMigrationHasMadeIsNamed(CapturedOutput output) {
        site.sql("alter table dog rename to elsewhere");
        try {
            readAfresh(Dog.class);
        } finally {
            site.sql("alter table elsewhere rename to dog");
        }

        assertThat(output).containsOnlyOnce("does not list the table 'dog' of Dog");
    }

    @Test
    void anAbstractClassNeedsNoTable(CapturedOutput output) {
        readAfresh(Animal.class);
        readAfresh(Dog.class);

        assertThat(output).doesNotContain("does not list");
    }

    /** The site's own model has kept what it read at its start. */
    private void readAfresh(Class<?> entity) {
        Model model = new Model(site.application().bean(EntityManagerFactory.class), List.of());
        assertThat(model.entity(entity)).isPresent();
    }
}

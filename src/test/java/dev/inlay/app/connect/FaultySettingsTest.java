package dev.inlay.app.connect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;

import dev.inlay.support.H2IsEnough;
import dev.inlay.support.TestDatabase;
import dev.inlay.support.Vendor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@ExtendWith(OutputCaptureExtension.class)
@H2IsEnough
class FaultySettingsTest {

    @AutoClose
    final UsersDatabase database = UsersDatabase.of("""
        create table author (id ${counter}, name varchar(40) not null);
        create table book (id ${counter}, title varchar(40), author_id int, foreign key (author_id) references author (id));
        """);

    @TempDir
    Path folder;

    @Test
    void allMistakesAreReportedAtOnceAndNothingIsWritten(CapturedOutput output) throws IOException {
        refuse("""
            tables:
              autor: {hidden: true}
              book:
                lsit: [title]
                list: [titel]
                hide: id
                allow: {CLERK: [view, edit]}
                scope: author.nmae
                sum: {title: reviews.stars}
                filter: {A: {id: {atleast: 1}}, B: {title: $today - 7}, C: {id: $today - a week}}
                lock: {when: {title: $user}, reason: Yours}
                field: {title: {maxSize: large}}
                needsApproval: [{field: title}, {by: BOSS}, {field: title, operation: add, by: BOSS}]
            """);

        assertThat(output)
                .contains(
                        "Line 2: There is no table 'autor' to show. Did you mean",
                        "Line 4: There is no option 'lsit' here. Did you mean 'list'?",
                        "Line 6: 'id' is a part of the key",
                        "Line 7: 'edit' is not one of add, change, delete, export, import, view.",
                        "Line 10: There is no option 'atleast' here. Did you mean 'atLeast'?",
                        "Line 10: '$today - a week' is not one of $user, $today,",
                        "filter 'B': 'title' is no date",
                        "Line 11: A lock is the same for all users",
                        "Line 12: 'large' is no size, such as 500KB or 2MB.",
                        "Line 13: Name the role that approves",
                        "Line 13: Say what needs the approval",
                        "Line 13: Give a 'field' or an 'operation', not both",
                        "Line 9: 'title' is not a decimal column",
                        "Table '%s', list: Book has no attribute 'titel'. Did you mean 'title'?"
                                .formatted(TestDatabase.vendor() == Vendor.H2 ? "BOOK" : "book"),
                        "Author has no attribute 'nmae'. Did you mean 'name'?")
                .doesNotContain("\tat ");
        assertThat(database.tables()).hasSize(2);
    }

    @Test
    void whatIsSaidOfAColumnMustSuitIt(CapturedOutput output) throws IOException {
        database.run(
                "create table job (id int primary key, a int, b int, c varchar(2), d timestamp, e int, f int, g int);");

        refuse("""
            tables:
              job:
                columns:
                  id: {duration: seconds}
                  a: {references: autor}
                  b: {choices: [1, x]}
                  c: {references: author}
                  d: {zone: Oslo}
                  e: {zone: UTC}
                  f: {duration: weeks}
                  g: {duration: days, since1970: days}
                  h: {references: false}
            """);

        assertThat(output)
                .contains(
                        "Line 4: 'ID' is a part of a key",
                        "Line 5: There is no table 'autor' to refer to.",
                        "Line 6: 'B' cannot hold 'x'.",
                        "Line 7: This needs a column of keys of the type integer",
                        "Line 8: 'Oslo' is not a time zone",
                        "Line 9: This needs a column of times without a zone",
                        "Line 10: 'weeks' is not one of days,",
                        "Line 11: A column takes only one of these options.",
                        "Line 12: 'JOB' has no column 'h'.")
                .doesNotContain("\tat ");
    }

    @Test
    void aFileThatIsNoYamlNamesItsLine(CapturedOutput output) throws IOException {
        refuse("tables:\n  book:\n\tlist: title\n");

        assertThat(output).contains("Line 3: This is not YAML").doesNotContain("\tat ");
    }

    @Test
    void aFileThatWasNamedMustBeThere(CapturedOutput output) {
        assertThatException()
                .isThrownBy(() -> database.serve("--inlay.config=" + folder.resolve("absent.yml"))
                        .close());

        assertThat(output).contains("absent.yml", "There is no such file.").doesNotContain("\tat ");
    }

    private void refuse(String settings) throws IOException {
        Path file = Files.writeString(folder.resolve("inlay.yml"), settings);
        assertThatException()
                .isThrownBy(() -> database.serve("--inlay.config=" + file).close());
    }
}

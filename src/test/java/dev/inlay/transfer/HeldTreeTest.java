package dev.inlay.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.support.Answer;
import dev.inlay.support.ApiSite;
import dev.inlay.support.Clerk;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Inbox;
import dev.inlay.support.TestSite;
import dev.inlay.transfer.ImportReport.Fate;
import dev.inlay.write.Progress;
import dev.inlay.write.RepeatGuard;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Nothing can refer to a new row while that waits for its approval. */
@H2IsEnough
class HeldTreeTest {

    @RegisterExtension
    @Order(1)
    final TestSite site = TestSite.of(Talent.class);

    @RegisterExtension
    @Order(2)
    final ApiSite api = ApiSite.of(site);

    private final Clerk singers = new Clerk(site.admin(), Talent.Singer.class);

    @BeforeEach
    void declare() {
        site.declare(Admin.of(Talent.Singer.class).needsApproval(Scope.is("name", "Star"), User.ADMIN));
    }

    @Test
    void anImportRefusesWhatHangsOnAHeldRowAndCanStoreTheRest() {
        String file = "name,teacher\nFan,Star\nStar,Old\nOld,\n";

        assertThat(singers.refusals(file))
                .anyMatch(reason -> reason.startsWith("2 teacher") && reason.contains("needs an approval"));
        assertThat(singers.refusals("id,name,teacher id\n902,Fan,901\n901,Star,\n"))
                .anyMatch(reason -> reason.contains("needs an approval"));
        ImportReport report = singers.open(file).confirmValid(singers.preview(file), Progress.NONE);

        assertThat(Clerk.fates(report)).containsExactly(Fate.REFUSED, Fate.HELD, Fate.CREATED);
        assertThat(site.rows("select name from singer")).containsExactly("Old");
        new Inbox(site.as("boss", User.ADMIN))
                .approve(report.rows().get(1).request().orElseThrow());
        assertThat(site.rows("select s.name, t.name from singer s join singer t on t.id = s.teacher_id"))
                .containsExactly("Star|Old");
    }

    @Test
    void nothingIsStoredIfOnlyTheWriteShowsThatARowBelowANewOneMustWait() {
        site.declare(Admin.of(Talent.Singer.class)
                .needsApproval(Scope.where((row, query, sql) -> sql.like(row.get("name"), "St%")), User.ADMIN));

        ImportReport report = singers.open("name,teacher\nStar,Old\nOld,\n").run(Progress.NONE, RepeatGuard.none());

        assertThat(report.failures())
                .singleElement()
                .satisfies(it -> assertThat(it.message()).contains("Send them apart"));
        assertThat(site.rows("select name from singer")).isEmpty();
    }

    @Test
    void anArrayIsRefusedAsAWhole() {
        Answer answer = api.admin().post("singer", "[{'name': 'Fan', 'teacher': {'name': 'Star'}}, {'name': 'Star'}]");

        assertThat(answer.detail()).startsWith("422 [0].teacher").contains("needs an approval");
        assertThat(site.rows("select count(*) from inlay_approval")).containsExactly("0");
    }
}

package dev.inlay.relations;

import static dev.inlay.relations.Music.regional;
import static dev.inlay.support.Draft.delete;
import static dev.inlay.support.Draft.link;
import static dev.inlay.support.Draft.reorder;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.relations.Music.Playlist;
import dev.inlay.relations.Music.Track;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class OrderedLinksTest {

    @RegisterExtension
    final TestSite site = TestSite.of(Music.class);

    private final Visitor north = site.as("north", "EDITOR");

    @BeforeEach
    void declare() {
        Music.stock(site);
        site.insert("link_queue (playlist_id, place, track_id)", "1, 0, 2", "1, 1, 4", "1, 2, 1");
        site.declare(
                regional(Track.class), regional(Playlist.class).fields("name").tabular("queue", rows -> {}));
    }

    @Test
    void showsTheLinkedRowsInScopeInTheirOrder() {
        assertThat(north.cells(Playlist.class, 1, "queue", "name")).containsExactly("Bolero", "Air");
    }

    @Test
    void aRowIsLinkedAndPutFirstInOneSave() {
        north.save(
                Playlist.class,
                update(1).with("queue", link(3), reorder(3, 2, 1).seeing(2, 1)));

        assertThat(queue()).containsExactly("0|3", "1|4", "2|2", "3|1");
    }

    @Test
    void unlinkingClosesTheGap() {
        north.save(Playlist.class, update(1).with("queue", delete(2)));

        assertThat(queue()).containsExactly("0|4", "1|1");
    }

    @Test
    void theHistoryHasTheOrderBeforeAndAfter() {
        north.save(Playlist.class, update(1).with("queue", reorder(1, 2)));

        assertThat(site.rows("select changes from inlay_history"))
                .containsExactly("{\"queue\":{\"old\":[\"2\",\"4\",\"1\"],\"new\":[\"1\",\"4\",\"2\"]}}");
    }

    @Test
    void aRowThatIsLinkedByARelationWhichItDoesNotMapIsNotDeleted() {
        assertThat(north.refusals(Track.class, delete(2))).containsExactly("CONFLICT");
        assertThat(queue()).hasSize(3);
    }

    private List<String> queue() {
        return site.rows("select place, track_id from link_queue order by 1");
    }
}

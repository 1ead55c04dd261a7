package dev.inlay.relations;

import static dev.inlay.relations.Music.regional;
import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.delete;
import static dev.inlay.support.Draft.resubmit;
import static dev.inlay.support.Draft.update;
import static dev.inlay.support.Visitor.shown;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.FieldOptions;
import dev.inlay.Operation;
import dev.inlay.model.value.Key;
import dev.inlay.read.Row;
import dev.inlay.relations.Music.Playlist;
import dev.inlay.relations.Music.Track;
import dev.inlay.support.EnoughOn;
import dev.inlay.support.TestSite;
import dev.inlay.support.Together;
import dev.inlay.support.Vendor;
import dev.inlay.support.Visitor;
import dev.inlay.write.Outcome;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

@ParameterizedClass
@CsvSource({"set, inSets", "list, inLists"})
@EnoughOn(Vendor.MYSQL)
class ManyToManyFieldTest {

    @RegisterExtension
    final TestSite site = TestSite.of(Music.class);

    private final Visitor north = site.as("north", "EDITOR");
    private final String tracks;
    private final String playlists;

    ManyToManyFieldTest(String tracks, String playlists) {
        this.tracks = tracks;
        this.playlists = playlists;
    }

    @BeforeEach
    void declare() {
        Music.stock(site);
        site.insert("link_" + tracks + " (playlist_id, track_id)", "1, 1", "1, 4", "2, 1");
        declare(field -> {});
    }

    @Test
    void showsAndOffersOnlyRowsInScope() {
        assertThat(shown(site.admin().open(Playlist.class, 1).value(tracks))).isEqualTo("Air, Samba");
        assertThat(shown(north.open(Playlist.class, 1).value(tracks))).isEqualTo("Air");
        assertThat(shown(north.open(Track.class, 1).value(playlists))).isEqualTo("Mine");
        assertThat(north.choices(Playlist.class, tracks, "a")).containsExactly("Air", "Canon");
    }

    @Test
    void linksAndUnlinksAndLeavesHiddenLinksAlone() {
        north.save(Playlist.class, update(north.open(Playlist.class, 1)).setLinks(tracks, 2, 3));

        assertThat(links()).containsExactly("1|2", "1|3", "1|4", "2|1");
        assertThat(site.rows("select id from track")).hasSize(4);
    }

    @Test
    void worksFromTheInverseSide() {
        north.save(Track.class, update(2).setLinks(playlists, 1));
        north.save(Track.class, update(1).setLinks(playlists));

        assertThat(links()).containsExactly("1|2", "1|4", "2|1");
    }

    @Test
    void theInverseSideDoesNotChangeAnOwnerThatNobodyMayChange() {
        site.declare(
                Admin.of(Playlist.class).fields(tracks).deny(Operation.CHANGE),
                Admin.of(Track.class).fields(playlists));

        assertThat(site.admin().refusals(Track.class, update(2).setLinks(playlists, 1)))
                .containsExactly("FORBIDDEN " + playlists);
        assertThat(links()).containsExactly("1|1", "1|4", "2|1");
    }

    @Test
    void rowsThatNobodyMayChangeCanStillBeLinkedTo() {
        site.declare(
                Admin.of(Playlist.class).fields(tracks),
                Admin.of(Track.class).deny(Operation.ADD, Operation.CHANGE, Operation.DELETE));

        site.admin().save(Playlist.class, update(2).setLinks(tracks, 3));

        assertThat(links()).containsExactly("1|1", "1|4", "2|3");
    }

    @Test
    void aNewRowOnEitherSideIsStoredWithItsLinks() {
        Key playlist = north.save(Playlist.class, add().set("region", "north").setLinks(tracks, 2))
                .key();
        Key track = north.save(
                        Track.class,
                        add().set("name", "New").set("region", "north").setLinks(playlists, 1))
                .key();

        assertThat(links()).hasSize(5).contains(playlist + "|2", "1|" + track);
    }

    @Test
    void aRowOutOfScopeIsNeitherLinkedNorUnlinked() {
        assertThat(north.refusals(Track.class, update(2).setLinks(playlists, 2)))
                .containsExactly("INVALID " + playlists);
        north.save(Playlist.class, update(site.admin().open(Playlist.class, 1)).setLinks(tracks, 1));

        assertThat(links()).containsExactly("1|1", "1|4", "2|1");
    }

    @Test
    void twoPeoplesLinksMerge() {
        Row seen = north.open(Playlist.class, 1);
        north.save(Playlist.class, update(seen).setLinks(tracks, 2));
        north.save(Playlist.class, update(seen).setLinks(tracks, 1, 2, 3));

        assertThat(links()).containsExactly("1|2", "1|3", "1|4", "2|1");
    }

    @Test
    void linksMadeAtTheSameMomentFromBothSidesAreAllKept() {
        // Opened first: a link that was seen and then left out is one to take away.
        Row seen = north.open(Playlist.class, 1);
        List<Outcome> outcomes = Together.run(
                () -> north.write(Playlist.class, update(seen).setLinks(tracks, 1, 2)),
                () -> north.write(Track.class, update(3).setLinks(playlists, 1)));

        assertThat(outcomes).hasOnlyElementsOfType(Outcome.Saved.class);
        assertThat(links()).containsExactly("1|1", "1|2", "1|3", "1|4", "2|1");
    }

    @Test
    void savingItUnchangedWritesNothing() {
        assertThat(north.save(Playlist.class, resubmit(north.open(Playlist.class, 1)))
                        .wrote())
                .isFalse();
    }

    @Test
    void theHistoryNamesTheLinksThatCameAndWent() {
        north.save(Playlist.class, update(1).setLinks(tracks, 2));

        assertThat(site.rows("select entity, row_key, changes from inlay_history"))
                .containsExactly("Playlist|1|{\"%s\":{\"added\":[\"2\"],\"removed\":[\"1\"]}}".formatted(tracks));
    }

    @Test
    void deletingARowOnEitherSideTakesItsLinksAndNoOtherRow() {
        site.admin().save(Track.class, delete(4));
        site.admin().save(Playlist.class, delete(2));

        assertThat(links()).containsExactly("1|1");
        assertThat(site.rows("select name from track order by id")).containsExactly("Air", "Bolero", "Canon");
        assertThat(site.rows("select changes from inlay_history where entity = 'Playlist'"))
                .hasSize(2)
                .anyMatch(changes -> changes.contains("\"removed\":[\"4\"]"))
                .anyMatch(changes -> changes.contains("\"removed\":[\"1\"]"));
    }

    @Test
    void aLockedFieldIsRefusedAndAHiddenOneDoesNotExist() {
        declare(FieldOptions::readOnly);
        assertThat(north.refusals(Playlist.class, update(1).setLinks(tracks, 2)))
                .containsExactly("FORBIDDEN " + tracks);

        declare(field -> field.visibleTo("BOSS"));
        assertThat(north.open(Playlist.class, 1).values()).doesNotContainKey(tracks);
        assertThat(north.choices(Playlist.class, tracks, "")).isEmpty();
        assertThat(north.refusals(Playlist.class, update(1).setLinks(tracks, 2)))
                .containsExactly("INVALID " + tracks);
    }

    private void declare(Consumer<FieldOptions> options) {
        site.declare(
                regional(Playlist.class).fields("name", "region", tracks).field(tracks, options),
                regional(Track.class).fields("name", "region", playlists).sort("name"));
    }

    private List<String> links() {
        return site.rows("select playlist_id, track_id from link_" + tracks + " order by 1, 2");
    }
}

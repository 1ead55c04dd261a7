package dev.inlay.relations;

import static dev.inlay.relations.Music.regional;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.relations.Music.Playlist;
import dev.inlay.relations.Music.Track;
import dev.inlay.support.ApiSite;
import dev.inlay.support.EnoughOn;
import dev.inlay.support.GraphClient;
import dev.inlay.support.TestSite;
import dev.inlay.support.Vendor;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Many-to-many relations and link entities through GraphQL. The user cannot see track 4. */
@EnoughOn(Vendor.MYSQL)
class GraphQlLinksTest {

    @RegisterExtension
    @Order(1)
    final TestSite site = TestSite.of(Music.class);

    @RegisterExtension
    @Order(2)
    final ApiSite api = ApiSite.of(site);

    private GraphClient north;

    @BeforeEach
    void stock() {
        Music.stock(site);
        site.insert("link_set (playlist_id, track_id)", "1, 1", "1, 4");
        site.insert("link_list (playlist_id, track_id)", "1, 1", "1, 4");
        site.declare(
                regional(Track.class),
                regional(Playlist.class)
                        .fields("name", "region", "set")
                        .tabular("list", rows -> {})
                        .tabular("queue", rows -> {})
                        .tabular("paireds", rows -> {}));
        north = api.graphQl("north", "EDITOR");
    }

    @ParameterizedTest
    @ValueSource(strings = {"set", "list"})
    void linksAreAddedRemovedAndSetByTheirIdsAndThoseOutOfScopeStay(String name) {
        String stored = "select track_id from link_%s order by track_id".formatted(name);
        String update = "updatePlaylist(id: 1, input: {" + name + ": {%s}})";

        north.write(update.formatted("add: [1, 2]"), "id");
        assertThat(site.rows(stored)).containsExactly("1", "2", "4");
        north.write(update.formatted("add: [3], remove: [1]"), "id");
        assertThat(site.rows(stored)).containsExactly("2", "3", "4");
        north.write(update.formatted("set: [1]"), "id");
        assertThat(site.rows(stored)).containsExactly("1", "4");

        for (String verb : List.of("add", "remove", "set")) {
            assertThat(north.problems(update.formatted(verb + ": [4]")))
                    .isEqualTo(north.problems(update.formatted(verb + ": [99]")));
        }
        assertThat(north.problems(update.formatted("add: [99]"))).hasSize(1);
        assertThat(site.rows(stored)).containsExactly("1", "4");
    }

    @ParameterizedTest
    @ValueSource(strings = {"set", "list"})
    void linkingAndUnlinkingCanBeRepeatedButNotMixedWithSet(String name) {
        String update = "updatePlaylist(id: 1, input: {" + name + ": {%s}})";

        north.write(update.formatted("set: [2, 2]"), "id");
        north.write(update.formatted("add: [2, 3, 3], remove: [1, 1]"), "id");

        assertThat(north.problems(update.formatted("set: [1], add: [2]")))
                .singleElement()
                .asString()
                .contains(name, "INVALID");
        assertThat(site.rows("select track_id from link_%s order by track_id".formatted(name)))
                .containsExactly("2", "3", "4");
    }

    @Test
    void updateChangesLinkedRowsAndLinksNoOther() {
        String update = "updatePlaylist(id: 1, input: {list: {update: {id: %d, name: 'New'}}})";

        north.write(update.formatted(1), "id");

        assertThat(north.problems(update.formatted(2)))
                .singleElement()
                .asString()
                .contains("list.update[0]", "NOT_FOUND");
        assertThat(site.rows("select id from track where name = 'New'")).containsExactly("1");
        assertThat(site.rows("select track_id from link_list order by track_id"))
                .containsExactly("1", "4");
    }

    @ParameterizedTest
    @ValueSource(strings = {"set", "list"})
    void linkedRowsTakeTheirOwnFilterSearchAndSort(String name) {
        assertThat(north.write(
                        "createPlaylist(input: {region: 'north', %s: {add: [1, 2, 3]}})".formatted(name),
                        "long: %s(filter: {seconds: {gte: 20}}, sort: seconds_DESC) { id } found: %1$s(search: 'air') { name }"
                                .formatted(name)))
                .isEqualTo("{'long':[{'id':'3'},{'id':'2'}],'found':[{'name':'Air'}]}");
    }

    @Test
    void twoCallersWhoAddAtOnceBothKeepTheirLinks() throws Exception {
        site.insert("track (id, name, region)", 12, i -> "%d, 't', 'north'".formatted(i + 10));

        try (ExecutorService callers = Executors.newFixedThreadPool(4)) {
            var writes = IntStream.rangeClosed(11, 22)
                    .mapToObj(id -> callers.submit(
                            () -> north.write("updatePlaylist(id: 1, input: {set: {add: %d}})".formatted(id), "id")))
                    .toList();
            for (var write : writes) {
                write.get();
            }
        }

        assertThat(site.rows("select track_id from link_set")).hasSize(14);
    }

    @Test
    void setGivesAnOrderedListItsOrderAndCreateAlwaysMakesARow() {
        north.write("updatePlaylist(id: 1, input: {queue: {set: [1, 2, 3]}})", "id");

        assertThat(north.write(
                        "updatePlaylist(id: 1, input: {queue: {set: [3, 1], create: {name: 'Air', region: 'north'}}})",
                        "queue { name }"))
                .isEqualTo("{'queue':[{'name':'Canon'},{'name':'Air'},{'name':'Air'}]}");
        assertThat(site.rows("select id from track")).hasSize(5);
    }

    @Test
    void aLinkEntityGoesByItsCompositeKey() {
        assertThat(north.write("updatePlaylist(id: 1, input: {paireds: {create: {track: 2}}})", "paireds { id }"))
                .isEqualTo("{'paireds':[{'id':'1,2'}]}");
        north.write("updatePlaylist(id: 1, input: {paireds: {update: {id: '1,2', plays: 7}}})", "id");

        assertThat(site.rows("select track_id, plays from paired")).containsExactly("2|7");
    }
}

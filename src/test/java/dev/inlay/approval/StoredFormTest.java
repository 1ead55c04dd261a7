package dev.inlay.approval;

import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.delete;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.User;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Inbox;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.Visitor;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.security.oauth2.core.oidc.OidcIdToken;
import org.springframework.security.oauth2.core.oidc.user.DefaultOidcUser;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A pending request has to open in every later release. So these texts are never edited, and a new form gets its own. */
@H2IsEnough
class StoredFormTest extends ApprovalDesk {

    private static final String PROPOSAL = """
            {"version":1,"proposal":{"row":{"entity":"Invoice","key":"1","kind":"CHANGED",
            "values":{"customer":{"before":"1","after":"3","essential":true}},"links":{},
            "inlines":{"lines":[{"entity":"Line","key":"1","kind":"CHANGED","values":{"quantity":{"before":"1",
            "after":"7","essential":true}},"links":{},"inlines":{},"orders":{},"varying":[]},{"entity":"Line",
            "key":"2","kind":"DELETED","values":{"product":{"before":"2","after":null,"essential":false},
            "quantity":{"before":"2","after":null,"essential":false},"code":{"before":"b","after":null,
            "essential":false}},"links":{},"inlines":{},"orders":{},"varying":[]},{"entity":"Line","key":null,
            "kind":"ADDED","values":{"quantity":{"before":null,"after":"1","essential":false},"code":{"before":null,
            "after":"c","essential":true}},"links":{},"inlines":{},"orders":{},"varying":[]}]},"orders":{},
            "varying":[]},"action":null,"arguments":{},"takenAlong":[],"effects":[]}}""";

    private static final String CONTENT = """
            {"version":1,"entity":"Invoice","change":{"do":"update","key":"1",
            "seen":{"digests":{"customer":-8228252050046575051,"reference":4173567742613738760},"rowCounts":{},
            "lastSave":0},"before":{},"values":{"customer":{"is":"text","text":"3"}},
            "inlines":{"lines":[{"do":"update","key":"1","seen":{"digests":{"code":-2566400665741822701,
            "quantity":-8228252050046575051},"rowCounts":{}},"before":{},"values":{"quantity":{"is":"text",
            "text":"7"}}},{"do":"delete","key":"2","seen":{"digests":{"code":-8906687731832107444,
            "quantity":-1108362775384502309},"rowCounts":{},"rowsBelow":""}},{"do":"create",
            "values":{"code":{"is":"text","text":"c"}}}]}}}""";

    private static final String ASKER = """
            {"identity":"0 north","lookedUp":false,"roles":["SALES"],"principal":"OPEN_ID","claims":{"branch":1,
            "sub":"north"}}""";

    @BeforeEach
    void declare() {
        site.declare(
                open(Customer.class),
                open(Invoice.class)
                        .fields("reference", "customer")
                        .tabular(Invoice::getLines, lines -> lines.fields("code", "quantity"))
                        .needsApproval(Invoice::getLines, BOSS));
    }

    @Test
    void aRequestIsStoredInThisForm() {
        Map<String, Object> claims = new TreeMap<>(Map.of("sub", "north", "branch", 1L));
        User user = User.of("north", "SALES")
                .withPrincipal(new DefaultOidcUser(List.of(), new OidcIdToken("token", null, null, claims)));

        new Inbox(new Visitor(site, user))
                .ask(
                        Invoice.class,
                        update(1)
                                .set("customer", 3)
                                .with("lines", update(1).set("quantity", 7), delete(2), add().set("code", "c")));

        assertThat(stored("proposal")).isEqualTo(json(PROPOSAL));
        assertThat(stored("content")).isEqualTo(json(CONTENT));
        assertThat(stored("asker_state")).isEqualTo(json(ASKER));
    }

    @Test
    void aRequestInThisFormIsShownAndApproved() {
        String key = clerk.ask(Invoice.class, update(1).with("lines", delete(1)));
        site.sql("update inlay_approval set proposal = ?, content = ?, asker_state = ?", PROPOSAL, CONTENT, ASKER);

        assertThat(boss.shown(key)).contains("customer: Ann > Amy", "quantity: 1 > 7");
        boss.approve(key);

        assertThat(site.rows("select customer_id from invoice where id = 1")).containsExactly("3");
        assertThat(site.rows("select code, quantity from line where invoice_id = 1 order by code"))
                .containsExactly("a|7", "c|1");
    }

    private JsonNode stored(String column) {
        return json(site.rows("select %s from inlay_approval".formatted(column)).getFirst());
    }

    private static JsonNode json(String text) {
        return JsonMapper.shared().readTree(text);
    }
}

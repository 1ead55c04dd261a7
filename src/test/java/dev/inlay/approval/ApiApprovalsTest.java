package dev.inlay.approval;

import static dev.inlay.Admin.attribute;
import static dev.inlay.Operation.CHANGE;
import static dev.inlay.Operation.DELETE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Scope;
import dev.inlay.read.approval.RequestReader;
import dev.inlay.support.Answer;
import dev.inlay.support.ApiClient;
import dev.inlay.support.ApiSite;
import dev.inlay.support.GraphClient;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Shop.Branch;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Invoice;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;

@H2IsEnough
class ApiApprovalsTest extends ApprovalDesk {

    private static final String RAISE = "{'credit': 900}";

    @RegisterExtension
    final ApiSite api = ApiSite.of(site);

    @BeforeEach
    void declare() {
        site.declare(guardedCredit());
    }

    @Test
    void aHeldWriteNamesItsRequestWhichTellsTheValues() {
        Answer held = north().with("Prefer", "return=minimal").patch("customer/1", "{'credit': 900, 'branch': 2}");
        String key = key(held);

        assertThat(held.header("Location")).endsWith("/_approvals/" + key);
        Answer request = manager().get("_approvals/" + key);
        assertThat(List.of("status", "asker", "resource", "record", "mayDecide"))
                .map(request::text)
                .containsExactly("pending", "north", "customer", "1", "true");
        assertThat(request.json().get("changes")).isEqualTo(Answer.json("""
                [{'field': 'branch', 'old': {'_key': '1', '_label': 'north'}, 'new': {'_key': '2', '_label': 'south'}},
                 {'field': 'credit', 'old': '300.00', 'new': '900.00'}]"""));

        decide(north(), key, "approve").is(403);
        assertThat(decide(manager(), key, "approve").text("decider")).isEqualTo("boss");
        decide(manager(), key, "approve").is(409);
        assertThat(ann()).containsExactly("Oslo|900");
    }

    @Test
    void aRejectionNeedsAReasonAndOnlyTheAskerWithdraws() {
        String first = key(north().patch("customer/1", RAISE));
        String second = key(north().put("customer/2", RAISE));
        String reject = "_approvals/" + first + "/reject";

        assertThat(manager().post(reject, "{}").errors()).containsExactly("422 reason");
        assertThat(manager().post(reject, "{'reson': 'No'}").errors()).containsExactly("422 reson");
        north().post(reject, "{'reason': 'No'}").is(403);
        manager().post(reject, "{'reason': 'No'}").is(200);
        manager().post(reject, "{'reason': 'No'}").is(409);
        decide(manager(), second, "withdraw").is(403);
        decide(north(), second, "withdraw").is(200);
        decide(manager(), "nonsense", "approve").is(404);

        assertThat(north().get("_approvals").texts("results/status")).containsExactly("withdrawn", "rejected");
        assertThat(north().get("_approvals?status=rejected").text("results/reason"))
                .isEqualTo("No");
    }

    @Test
    void aDeletionAndARestoreWaitLikeAnyWrite() {
        site.declare(open(Customer.class)
                .softDelete(attribute("seenAt"))
                .needsApproval(DELETE, BOSS)
                .needsApproval(CHANGE, BOSS));

        decide(manager(), key(north().delete("customer/3")), "approve").is(200);
        String restore = key(north().post("customer/3/_restore", "{}"));

        north().get("customer/3").is(404);
        decide(api.admin(), restore, "approve").is(200);
        north().get("customer/3").is(200);
    }

    @Test
    void theListIsPagedAndFiltered() {
        north().patch("customer/1", RAISE).is(202);
        north().patch("customer/2", RAISE).is(202);
        api.admin().patch("customer/3", RAISE).is(202);

        assertThat(manager().walk("_approvals?limit=1", "_label")).containsExactly("Amy", "Bob", "Ann");
        assertThat(api.admin().walk("_approvals?mine=true", "_label")).containsExactly("Amy");
        assertThat(api.admin().walk("_approvals?toDecide=true&limit=1", "_label"))
                .containsExactly("Bob", "Ann");
        assertThat(manager().get("_approvals?status=late").errors()).containsExactly("400 status");
        assertThat(manager().get("_approvals?cursor=7").errors()).containsExactly("400 cursor");
    }

    @Test
    void aChangeThatConflictsOrWouldNowDoSomethingElseIsNotStored() {
        site.declare(guardedCredit().derive(attribute("email"), it -> it.city + it.credit.intValue() + "@example.com"));
        String key = key(north().patch("customer/1", RAISE));
        site.sql("update customer set city = 'Lund' where id = 1");

        String renewed = decide(manager(), key, "approve")
                .is(409)
                .json()
                .get("replacedBy")
                .stringValue();
        site.sql("update customer set credit = 400 where id = 1");

        assertThat(decide(manager(), renewed, "approve").errors()).containsExactly("409 credit");
        assertThat(ann()).containsExactly("Lund|400");
    }

    @Test
    void anArraySaysOfEachRowWhetherItIsStoredOrHeld() {
        String rows =
                "[{'email': 'ann@example.com', 'credit': 900}, {'name': 'Cy', 'email': 'cy@example.com'}, {'name': 'Di', 'email': 'di@example.com', 'credit': 5}]";

        JsonNode each = north().post("customer?upsert=email", rows).is(202).json();
        JsonNode counts = north().with("Prefer", "return=minimal")
                .post("customer?upsert=email", rows)
                .is(202)
                .json();

        assertThat(each.valueStream().map(row -> row.has("_held"))).containsExactly(true, false, true);
        assertThat(List.of("count", "created", "changed", "held"))
                .map(name -> counts.get(name).intValue())
                .containsExactly(3, 0, 0, 2);
        assertThat(counts.get("requests").findValuesAsString("index")).containsExactly("0", "2");
        assertThat(site.rows("select name from customer where id > 3")).containsExactly("Cy");
    }

    @Test
    void aRecordTellsOfItsRequestsAndCanStillBeSentBack() {
        String before = north().get("customer/1").header("ETag");
        String key = key(north().patch("customer/1", RAISE));

        Answer read = north().with("If-None-Match", before).get("customer/1");

        assertThat(read.texts("_pending")).containsExactly(key);
        north().with("If-Match", before)
                .put("customer/1", read.row().put("city", "Lund"))
                .is(200);
        assertThat(ann()).containsExactly("Lund|300");
        assertThat(north().get("customer/2").row().has("_pending")).isFalse();
    }

    @Test
    void aRepetitionGetsTheSameRequestEvenIfTheWriteRanTwice() {
        site.declare(open(Customer.class)
                .needsApproval(Scope.where((row, query, sql) -> sql.like(row.get("city"), "L%")), BOSS));
        ApiClient once = north().with("Idempotency-Key", "one");

        Answer first = once.post("customer", "{'name': 'Cy', 'city': 'Lund'}");
        Answer again = once.post("customer", "{'name': 'Cy', 'city': 'Lund'}");

        assertThat(key(again)).isEqualTo(key(first));
        assertThat(again.header("Location")).isEqualTo(first.header("Location"));
        assertThat(manager().get("_approvals").texts("results/_key")).containsExactly(key(first));
    }

    @Test
    void nothingIsStoredHalfWhereADescribedRowIsInvolved() {
        site.declare(guardedCredit(), open(Branch.class), open(Invoice.class));

        assertThat(north().patch("customer/1", "{'credit': 900, 'branch': {'name': 'west'}}")
                        .detail())
                .startsWith("422 branch")
                .contains("Create it first");
        assertThat(north().patch("invoice/1", "{'customer': {'name': 'Cy', 'credit': 5}}")
                        .detail())
                .startsWith("422 customer")
                .contains("needs an approval");

        assertThat(site.rows("select name from branch")).hasSize(2);
        assertThat(admin.list(RequestReader.Box.ALL)).isEmpty();
        north().patch("customer/1", "{'credit': 900, 'branch': {'name': 'south'}}")
                .is(202);
    }

    @Test
    void graphQlReadsAndDecides() {
        GraphClient asker = api.graphQl("north", "SALES");
        GraphClient approver = api.graphQl("boss", BOSS);
        String first = key(north().patch("customer/1", RAISE));
        String second = key(north().patch("customer/2", RAISE));

        String next = approver.ask("{ approvalRequests(box: TO_DECIDE, first: 1) { next } }")
                .texts("next")
                .getFirst();
        assertThat(approver.ask("{ approvalRequests(first: 1, after: '%s') { nodes { id } } }".formatted(next))
                        .texts("nodes/id"))
                .containsExactly(first);
        assertThat(approver.ask("mutation { rejectRequest(id: '%s', reason: 'No') { problems { code } } }"
                                .formatted(first))
                        .texts("problems"))
                .isEmpty();
        assertThat(asker.ask("mutation { withdrawRequest(id: '%s') { problems { code } } }".formatted(second))
                        .texts("problems"))
                .isEmpty();

        assertThat(asker.ask(
                                "{ approvalRequests(status: REJECTED) { nodes { status recordId decider reason roles } } }")
                        .first()
                        .get("nodes"))
                .isEqualTo(
                        Answer.json(
                                "[{'status': 'REJECTED', 'recordId': '1', 'decider': 'boss', 'reason': 'No', 'roles': ['BOSS']}]"));
    }

    @Test
    void aSiteWithoutRulesKnowsNothingOfThem() {
        site.declare(open(Customer.class));

        assertThat(north().get("openapi.json").body()).doesNotContain("pproval", "HeldWrite", "_pending");
        assertThat(api.graphQl("north", "SALES").schema()).doesNotContain("pproval", "requestId");
        north().get("_approvals").is(404);
        assertThat(site.wire().record(() -> north().get("customer/1").is(200)))
                .noneMatch(sql -> sql.contains("inlay_approval"));
    }

    @Test
    void anImportSaysWhatItStoresAndWhatItHolds() {
        String file = "id,credit,city\n1,900,Oslo\n2,100,Bari\n";
        ApiClient csv = north().with("Content-Type", "text/csv");

        Answer dry = csv.post("customer/_import?dryRun=true", file);
        Answer real = csv.post("customer/_import", file);

        assertThat(dry.texts("rows/result"))
                .isEqualTo(real.texts("rows/result"))
                .containsExactly("held", "changed");
        assertThat(List.of("held", "changed")).map(real::text).containsExactly("1", "1");
        assertThat(dry.body()).doesNotContain("request");
        decide(manager(), real.json().at("/rows/0/request").stringValue(), "approve")
                .is(200);
    }

    private static String key(Answer held) {
        return held.is(202).json().get("_key").stringValue();
    }

    private static Answer decide(ApiClient caller, String key, String verb) {
        return caller.post("_approvals/" + key + "/" + verb, "{}");
    }

    private ApiClient north() {
        return api.as("north", "SALES");
    }

    private ApiClient manager() {
        return api.as("boss", BOSS);
    }
}

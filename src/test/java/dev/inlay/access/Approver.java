package dev.inlay.access;

import dev.inlay.RefusedException;
import dev.inlay.read.approval.RequestReader;
import dev.inlay.read.approval.RequestView;
import dev.inlay.support.Answer;
import dev.inlay.support.ApiSite;
import dev.inlay.support.GraphClient;
import dev.inlay.support.Inbox;
import dev.inlay.support.Visitor;
import dev.inlay.write.approval.Decision;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Reads and approves requests by one way. What that way has no words for is done at the screens. */
record Approver(Way way, ApiSite api, Visitor visitor) {

    /** The keys of all that they may see. */
    List<String> list() {
        return switch (way) {
            case REST -> api.as(name(), roles()).get("_approvals").texts("results/_key");
            case GRAPHQL -> ask("{ approvalRequests { nodes { id } } }").texts("nodes/id");
            default ->
                new Inbox(visitor)
                        .list(RequestReader.Box.ALL).stream()
                                .map(RequestView::key)
                                .toList();
        };
    }

    /** All that they are told of one, as some text. */
    Optional<String> read(String key) {
        return switch (way) {
            case REST ->
                Optional.of(api.as(name(), roles()).get("_approvals/" + key))
                        .filter(answer -> answer.status() != 404)
                        .map(answer -> answer.is(200).body());
            case GRAPHQL ->
                Optional.of(ask("{ approvalRequest(id: '%s') { _label change others } }".formatted(key))
                                .first())
                        .filter(json -> !json.isNull())
                        .map(Object::toString);
            default -> new Inbox(visitor).find(key).map(found -> new Inbox(visitor).shown(key));
        };
    }

    /** The kinds of the problems, of which there are none if the change is stored. */
    List<String> approve(String key) {
        return switch (way) {
            case REST -> kinds(api.as(name(), roles()).post("_approvals/" + key + "/approve", "{}"));
            case GRAPHQL ->
                ask("mutation { approveRequest(id: '%s') { problems { code } } }".formatted(key))
                        .texts("problems/code");
            case JAVA -> approveInJava(key);
            default -> {
                Decision decision = new Inbox(visitor).tryToApprove(key);
                yield decision instanceof Decision.Made ? List.of() : Inbox.kinds(decision);
            }
        };
    }

    private List<String> approveInJava(String key) {
        try {
            visitor.site().inlay().as(visitor.user()).approve(key);
            return List.of();
        } catch (RefusedException refusal) {
            return refusal.problems().stream()
                    .map(problem -> problem.kind().name())
                    .toList();
        }
    }

    private static List<String> kinds(Answer answer) {
        return answer.status() == 200
                ? List.of()
                : answer.json()
                        .get("errors")
                        .valueStream()
                        .map(error -> error.get("code").stringValue().toUpperCase(Locale.ROOT))
                        .toList();
    }

    private GraphClient.Reply ask(String query) {
        return api.graphQl(name(), roles()).ask(query);
    }

    private String name() {
        return visitor.user().name();
    }

    private String[] roles() {
        return visitor.user().roles().toArray(String[]::new);
    }
}

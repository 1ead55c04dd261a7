package dev.inlay.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.read.approval.RequestReader;
import dev.inlay.read.approval.RequestView;
import dev.inlay.write.Outcome;
import dev.inlay.write.approval.Approvals;
import dev.inlay.write.approval.Decision;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The requests for approval as one visitor meets them. A request reads as its entry in the {@link Chronicle} would. */
public record Inbox(Visitor visitor) {

    /** Writes what must be held, and returns the key of its request. */
    public String ask(Class<?> entity, Draft draft) {
        Outcome outcome = visitor.write(entity, draft);
        assertThat(outcome).as("%s", outcome).isInstanceOf(Outcome.Held.class);
        return ((Outcome.Held) outcome).request();
    }

    public Optional<RequestView> find(String key) {
        return approvals().reader().find(visitor.user(), key);
    }

    public String shown(String key) {
        return told(find(key).orElseThrow());
    }

    public List<String> toDecide() {
        return list(RequestReader.Box.TO_DECIDE).stream().map(Inbox::told).toList();
    }

    public List<RequestView> list(RequestReader.Box box) {
        return approvals()
                .reader()
                .page(visitor.user(), box, Optional.empty(), Long.MAX_VALUE, 50)
                .requests();
    }

    /** Approves what must go through. */
    public void approve(String key) {
        assertThat(tryToApprove(key)).isEqualTo(new Decision.Made());
    }

    public Decision tryToApprove(String key) {
        return approvals().approve(visitor.user(), key, false);
    }

    /** Why an approval is refused, each like {@code CONFLICT credit}. */
    public List<String> refusals(String key) {
        return kinds(tryToApprove(key));
    }

    public Approvals approvals() {
        return visitor.site().writer().approvals();
    }

    public static List<String> kinds(Decision decision) {
        assertThat(decision).isInstanceOf(Decision.Refused.class);
        return ((Decision.Refused) decision)
                .problems().stream()
                        .map(problem -> (problem.kind() + " " + problem.path()).strip())
                        .toList();
    }

    private static String told(RequestView request) {
        return request.action().map(action -> action.label() + ": ").orElse("")
                + Stream.concat(Stream.of(request.record()), request.others().stream())
                        .map(Chronicle::told)
                        .collect(Collectors.joining(" & "));
    }
}

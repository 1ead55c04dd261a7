package dev.inlay.write.approval;

import dev.inlay.User;
import dev.inlay.approval.ApprovalEvent;
import dev.inlay.database.HostDatabase;
import dev.inlay.model.value.FileContents;
import dev.inlay.read.history.LaterSaves;
import dev.inlay.read.limit.HeapReservation;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.Access;
import dev.inlay.text.Messages;
import dev.inlay.write.Change;
import dev.inlay.write.Outcome;
import dev.inlay.write.Problem;
import dev.inlay.write.RowPath;
import dev.inlay.write.json.ChangeJson;
import dev.inlay.write.pipeline.ProblemCollector;
import jakarta.validation.Validator;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.IntFunction;
import org.hibernate.Session;
import org.springframework.util.function.SingletonSupplier;

/**
 * Stands before the pipeline in one transaction, and stores as requests the changes that need an approval. What gets past
 * it unforeseen is found by {@link WrittenRowRules}, and held when the transaction is tried again.
 */
public final class ApprovalGate {

    private static final int MOST_BYTES = 8 << 20;
    private static final int MOST_UPLOADED = 5 << 20;

    /**
     * What a transaction is, beside its changes.
     *
     * @param reverts the save that it takes back
     * @param demands what its earlier tries have shown
     */
    public record Terms(Optional<String> reverts, Optional<GivenApproval> given, Map<Change, ApprovalDemand> demands) {

        public static final Terms PLAIN = of(Optional.empty(), Optional.empty());

        public static Terms of(Optional<String> reverts, Optional<GivenApproval> given) {
            return new Terms(reverts, given, Map.of());
        }

        Optional<User> approver() {
            return given.map(GivenApproval::approver);
        }

        Terms knowing(Map<Change, ApprovalDemand> more) {
            Map<Change, ApprovalDemand> all = new HashMap<>(demands);
            all.putAll(more);
            return new Terms(reverts, given, all);
        }
    }

    private final ChangeScreener screener;
    private final ApprovalHost host;
    private final Terms terms;
    private final WrittenRowRules written;
    private final List<Runnable> events = new ArrayList<>();

    public ApprovalGate(
            HostDatabase database,
            Session session,
            Access access,
            Validator validator,
            Clock clock,
            ApprovalHost host,
            Terms terms) {
        this.screener = new ChangeScreener(database, session, access, validator, clock, terms);
        this.host = host;
        this.terms = terms;
        this.written = new WrittenRowRules(terms.given());
    }

    public Optional<String> reverts() {
        return terms.reverts();
    }

    public Optional<User> approver() {
        return terms.approver();
    }

    public WrittenRowRules written() {
        return written;
    }

    /** The changes that were written although they need an approval. Unless there is none, nothing may be committed. */
    public Map<Change, ApprovalDemand> missed() {
        return written.demands();
    }

    /** To run after the commit. */
    public List<Runnable> events() {
        return events;
    }

    /** Holds those of some changes that have to wait, and returns them by their indexes. It leaves the session empty. */
    public Map<Integer, Outcome.Held> hold(Resource resource, List<Change> changes, IntFunction<RowPath> path) {
        Access access = screener.access();
        if (terms.given().isEmpty()
                && terms.demands().isEmpty()
                && !access.registry().approvals().reach(resource, access)) {
            return Map.of();
        }
        Queries queries = new Queries(screener.session(), access);
        SingletonSupplier<Long> point = SingletonSupplier.of(new LaterSaves(access, queries)::latest);
        ChangeScreener.Batch batch = new ChangeScreener.Batch(resource, changes, path);
        SortedMap<Integer, ChangeScreener.Screened> screened = screener.screen(
                batch, change -> terms.given().isPresent() || terms.demands().containsKey(change), point::obtain);
        screened.entrySet().removeIf(it -> mayPass(changes.get(it.getKey()), it.getValue()));
        if (screened.isEmpty()) {
            return Map.of();
        }
        new BlockedDeletions(access, queries).refuse(batch, screened.keySet());

        Map<Integer, Outcome.Held> held = new HashMap<>();
        List<RequestWriter.NewRequest> requests = new ArrayList<>();
        screened.forEach((index, one) -> {
            RequestWriter.NewRequest request = request(resource, one, demand(changes.get(index)), path.apply(index));
            requests.add(request);
            held.put(index, outcome(resource, request, one.label().isBlank() ? resource.label() : one.label()));
        });
        User user = access.user();
        new RequestWriter(screener.session(), queries, screener.clock())
                .insert(
                        new RequestWriter.Asking(
                                resource,
                                user,
                                host.askerId(user),
                                host.askers().remember(user),
                                point.obtain() + 1,
                                reverts()),
                        requests);
        return held;
    }

    /** An approved change passes if it still does what its request showed. Otherwise it is held anew. */
    private boolean mayPass(Change change, ChangeScreener.Screened screened) {
        return !screened.changes()
                || (!terms.demands().containsKey(change)
                        && terms.given()
                                .filter(given -> given.covers(screened.roles()))
                                .filter(given -> given.shown().with(List.of()).equals(screened.proposal()))
                                .isPresent());
    }

    private ApprovalDemand demand(Change change) {
        return terms.demands()
                .getOrDefault(
                        change,
                        terms.given()
                                .map(given -> new ApprovalDemand(
                                        given.roles(), given.shown().effects()))
                                .orElse(ApprovalDemand.NONE));
    }

    private static RequestWriter.NewRequest request(
            Resource resource, ChangeScreener.Screened screened, ApprovalDemand demand, RowPath path) {
        String content = ChangeJson.write(resource, screened.pinned(), MOST_UPLOADED);
        String proposal = screened.proposal().with(demand.effects()).json();
        long bytes = (long) content.getBytes(StandardCharsets.UTF_8).length
                + proposal.getBytes(StandardCharsets.UTF_8).length;
        if (bytes > MOST_BYTES) {
            throw refusal(path, Messages.text("approval.tooLarge"));
        }
        HeapReservation.take(3 * bytes);
        if (!ChangeJson.read(resource, content).dropped().isEmpty()) {
            throw refusal(path, Messages.text("approval.cannotWait", FileContents.size(MOST_UPLOADED)));
        }
        Set<String> roles = new TreeSet<>(screened.roles());
        roles.addAll(demand.roles());
        return new RequestWriter.NewRequest(UUID.randomUUID().toString(), screened.pinned(), roles, proposal, content);
    }

    private Outcome.Held outcome(Resource resource, RequestWriter.NewRequest request, String label) {
        events.add(host.publishing(new ApprovalEvent(
                request.key(),
                ApprovalEvent.Status.PENDING,
                resource.entity().javaType(),
                label,
                Set.copyOf(request.roles()),
                screener.access().user().name(),
                Optional.empty(),
                "")));
        return new Outcome.Held(request.key(), request.record(), label, request.roles());
    }

    private static ProblemCollector.Refusal refusal(RowPath path, String message) {
        ProblemCollector problems = new ProblemCollector();
        problems.add(new Problem(Problem.Kind.INVALID, path, "", message));
        return problems.refusal();
    }
}

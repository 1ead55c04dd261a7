package dev.inlay.graphql.schema;

import dev.inlay.Operation;
import dev.inlay.graphql.CommandMutations;
import dev.inlay.graphql.GraphQlCall;
import dev.inlay.graphql.ResourceMutations;
import dev.inlay.graphql.ResourceQueries;
import dev.inlay.read.records.RecordOutline;
import dev.inlay.read.records.RecordOutline.Member;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import graphql.schema.GraphQLSchema;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/** The schema of one set of roles, and the parts that it is made by. It has only what those roles may view or do. */
public final class RoleSchema {

    public final Access access;
    public final SchemaNames names;
    public final NamedTypes types = new NamedTypes();

    final ScalarTypes values;
    public final RowTypes rows = new RowTypes(this);
    public final FilterArguments filters = new FilterArguments(this);
    public final InputTypes inputs = new InputTypes(this);

    private final Map<TypePlace, Map<String, Member>> members = new ConcurrentHashMap<>();

    /** The access tells what there is. Rows are read and written with that of each request's own user. */
    public RoleSchema(Access access, SchemaNames names) {
        this.access = access;
        this.names = names;
        this.values = new ScalarTypes(types, names);
    }

    public GraphQLSchema build() {
        List<TypeField> queries = new ArrayList<>();
        List<TypeField> mutations = new ArrayList<>();
        // It also gives a schema the one query that it must have where there is nothing to view.
        queries.add(TypeField.field(SchemaNames.CURRENT_USER, NamedTypes.required(CommonTypes.USER), GraphQlCall::of));
        for (Resource resource : access.resources()) {
            queries.addAll(new ResourceQueries(this, resource).fields());
            mutations.addAll(new ResourceMutations(this, resource).fields());
        }
        mutations.addAll(new CommandMutations(this).fields());
        if (access.registry().hasApprovals()) {
            ApprovalFields approvals = new ApprovalFields(types, names.approvals());
            queries.addAll(approvals.queries());
            mutations.addAll(approvals.mutations());
        }
        GraphQLSchema.Builder schema = GraphQLSchema.newSchema();
        schema.query(types.object("Query", null, queries.toArray(TypeField[]::new)));
        if (!mutations.isEmpty()) {
            schema.mutation(types.object("Mutation", null, mutations.toArray(TypeField[]::new)));
        }
        return types.complete(schema, CommonTypes.ALL);
    }

    /** What can be read of the rows of this very type, by the names in the schema. */
    Map<String, Member> members(RowSource source) {
        return members.computeIfAbsent(
                TypePlace.of(source), place -> members(source, viewable(source), RecordOutline::isReadable));
    }

    Map<String, Member> members(RowSource source, Stream<RowSource> copies, BiPredicate<RecordOutline, Member> wanted) {
        Map<String, Member> all = new LinkedHashMap<>();
        copies.map(copy -> new RecordOutline(access, copy))
                .forEach(outline -> outline.members().values().stream()
                        .filter(member -> wanted.test(outline, member))
                        .forEach(member -> all.putIfAbsent(names.field(source, member.name()), member)));
        return all;
    }

    Stream<RowSource> viewable(RowSource source) {
        return names.copies(source).stream().filter(copy -> access.may(Operation.VIEW, copy));
    }
}

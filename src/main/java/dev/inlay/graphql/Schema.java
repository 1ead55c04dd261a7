package dev.inlay.graphql;

import dev.inlay.Operation;
import dev.inlay.read.Outline;
import dev.inlay.registry.Access;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLSchema;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The schema of one set of roles, and the parts that it is made by. It has only what those roles may view or do. */
final class Schema {

    final Access access;
    final SchemaNames names;
    final Types types = new Types();
    final CommonTypes common = new CommonTypes(types);
    final ValueSchemas values;
    final RowTypes rows = new RowTypes(this);
    final Filters filters = new Filters(this);
    final InputTypes inputs = new InputTypes(this);

    private final Map<Place, Map<String, Outline.Member>> members = new ConcurrentHashMap<>();

    /** The access tells what there is. Rows are read and written with that of each request's own user. */
    Schema(Access access, SchemaNames names) {
        this.access = access;
        this.names = names;
        this.values = new ValueSchemas(types, names, common);
    }

    GraphQLSchema build() {
        GraphQLObjectType.Builder query =
                GraphQLObjectType.newObject().name(CommonTypes.QUERY).field(common.currentUser());
        List<GraphQLFieldDefinition> mutations = new ArrayList<>();
        for (Resource resource : access.resources()) {
            query.fields(new Reads(this, resource).fields());
            mutations.addAll(new Writes(this, resource).fields());
        }
        GraphQLSchema.Builder schema = GraphQLSchema.newSchema().query(query);
        if (!mutations.isEmpty()) {
            schema.mutation(
                    GraphQLObjectType.newObject().name(CommonTypes.MUTATION).fields(mutations));
        }
        return types.complete(schema);
    }

    /** What can be read of the rows of this very type, by the names in the schema. */
    Map<String, Outline.Member> members(RowSource source) {
        return members.computeIfAbsent(Place.of(source), place -> {
            Map<String, Outline.Member> all = new LinkedHashMap<>();
            viewable(source)
                    .flatMap(copy -> new Outline(access, copy).members().values().stream())
                    .filter(member -> !(member instanceof Outline.Own own) || access.reads(own.rules(), own.field()))
                    .forEach(member -> all.putIfAbsent(names.field(source, member.name()), member));
            return all;
        });
    }

    Stream<RowSource> viewable(RowSource source) {
        return names.copies(source).stream().filter(copy -> access.may(Operation.VIEW, copy));
    }
}

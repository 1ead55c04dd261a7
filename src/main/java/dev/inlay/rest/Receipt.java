package dev.inlay.rest;

import dev.inlay.database.HostGuards;
import dev.inlay.http.Json;
import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Key;
import dev.inlay.read.records.RecordOutline;
import dev.inlay.read.sql.Batches;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.Condition;
import dev.inlay.write.WriteTransaction;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.springframework.http.HttpStatus;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.util.RawValue;

/**
 * The answer to a write as it is kept for a repetition, with what decides whether its caller may still see it.
 *
 * @param request a digest of what was asked
 * @param body JSON, or empty for none
 * @param rights the caller's roles and filters, and the fields that they could read
 * @param rows the keys of the rows that the body shows, by the name of their entity
 */
record Receipt(
        String request,
        int status,
        Map<String, String> headers,
        String body,
        Set<String> rights,
        Map<String, Set<String>> rows) {

    private static final int KEYS_AT_ONCE = 1000;

    static Receipt of(String request, WriteReply reply, WriteTransaction transaction, Resource resource) {
        String body = reply.body().map(JsonNode::toString).orElse("");
        return new Receipt(
                request, reply.status().value(), reply.headers(), body, rights(transaction, resource), reply.shown());
    }

    static Receipt unpack(byte[] packed) {
        try (GZIPInputStream json = new GZIPInputStream(new ByteArrayInputStream(packed))) {
            return Json.UNLIMITED.readValue(json, Receipt.class);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Compressed, as the answer for many rows could pass what MySQL takes in one statement. */
    byte[] pack() {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream json = new GZIPOutputStream(packed)) {
            Json.UNLIMITED.writeValue(json, this);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }

    WriteReply reply() {
        WriteReply reply = new WriteReply(HttpStatus.valueOf(status));
        reply.headers().putAll(headers);
        return body.isEmpty() ? reply : reply.with(JsonNodeFactory.instance.rawValueNode(new RawValue(body)));
    }

    /** Whether the caller has lost no right since, and none of the rows is kept from them now. */
    boolean isStillVisible(WriteTransaction transaction, Resource resource) {
        if (rows.isEmpty()) {
            return true;
        }
        Map<String, EntityModel> entities = Stream.concat(
                        Stream.of(resource), transaction.access().resources().stream())
                .flatMap(Receipt::entities)
                .collect(Collectors.toMap(EntityModel::name, entity -> entity, (first, same) -> first));
        return rights(transaction, resource).containsAll(rights)
                && rows.entrySet().stream()
                        .allMatch(keys -> Optional.ofNullable(entities.get(keys.getKey()))
                                .filter(entity -> noneIsHidden(transaction, entity, List.copyOf(keys.getValue())))
                                .isPresent());
    }

    /** A row that is not found was deleted, unless the application or the database may be hiding it. */
    private static boolean noneIsHidden(WriteTransaction transaction, EntityModel entity, List<String> texts) {
        Queries queries = transaction.queries();
        HostGuards guards = queries.guards();
        boolean guarded = guards.isFiltered(entity) || queries.sql(sql -> guards.isGuardedByDatabase(entity, sql));
        for (List<String> batch : Batches.of(texts, KEYS_AT_ONCE)) {
            List<Key> keys = batch.stream()
                    .flatMap(text -> entity.key().parse(text).stream())
                    .toList();
            long there = guarded ? keys.size() : queries.count(entity, Condition.keyIn(keys));
            Condition visible = Condition.keyIn(keys).and(transaction.access().rows(entity));
            if (queries.count(entity, visible) < there) {
                return false;
            }
        }
        return true;
    }

    private static Stream<EntityModel> entities(RowSource source) {
        return source.withVariants()
                .flatMap(variant -> Stream.concat(
                        Stream.of(variant.entity()),
                        variant.form().inlines().stream().flatMap(Receipt::entities)));
    }

    private static Set<String> rights(WriteTransaction transaction, Resource resource) {
        Access access = transaction.access();
        return Stream.of(
                        access.user().roles().stream().map("role %s"::formatted),
                        Stream.of("filters " + transaction.queries().guards().filters()),
                        new RecordOutline(access, resource).readable().stream().map(field -> "field " + field.name()))
                .flatMap(rights -> rights)
                .collect(Collectors.toSet());
    }
}

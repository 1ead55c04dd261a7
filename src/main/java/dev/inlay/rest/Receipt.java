package dev.inlay.rest;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import dev.inlay.database.HostGuards;
import dev.inlay.http.Json;
import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Key;
import dev.inlay.read.limit.HeapReservation;
import dev.inlay.read.limit.Spool;
import dev.inlay.read.records.RecordOutline;
import dev.inlay.read.sql.Batches;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.Condition;
import dev.inlay.write.WriteTransaction;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.springframework.http.HttpStatus;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.util.RawValue;

/**
 * The answer to a write as it is kept for a repetition, with what decides whether its caller may still see it.
 *
 * @param request a digest of what was asked
 * @param body JSON, or empty for none
 * @param rights the caller's roles and filters, and the fields that they could read
 * @param rows the keys of the rows that the body shows, by the name of their entity
 * @param referenced likewise for the rows that it refers to
 */
record Receipt(
        String request,
        int status,
        Map<String, String> headers,
        String body,
        Set<String> rights,
        Map<String, Set<String>> rows,
        @JsonSetter(nulls = Nulls.AS_EMPTY) Map<String, Set<String>> referenced) {

    /** The body is held as bytes, as a text of up to twice their size, and once more while it is packed or parsed. */
    private static final int BYTES_FOR_A_BYTE = 5;

    static Receipt of(String request, WriteReply reply, WriteTransaction transaction, Optional<Resource> resource) {
        String body = reply.body().map(Receipt::text).orElse("");
        return new Receipt(
                request,
                reply.status().value(),
                reply.headers(),
                body,
                rights(transaction, resource),
                reply.shown(),
                reply.referenced());
    }

    private static String text(JsonNode body) {
        try (Spool json = new Spool()) {
            JsonMapper.shared().writeValue(json.output(), body);
            HeapReservation.take(json.size() * BYTES_FOR_A_BYTE);
            return new String(json.bytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Receipt unpack(byte[] packed) {
        // The format ends with the size of its content.
        int size = ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN).getInt(packed.length - Integer.BYTES);
        HeapReservation.take(Integer.toUnsignedLong(size) * BYTES_FOR_A_BYTE);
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
    boolean isStillVisible(WriteTransaction transaction, Optional<Resource> resource) {
        if (rows.isEmpty()) {
            return true;
        }
        Access access = transaction.access();
        Map<String, EntityModel> entities = access.registry().sources().stream()
                .flatMap(source -> Stream.concat(
                        Stream.of(source.entity()),
                        new RecordOutline(access, source).fields().stream().flatMap(field -> field.target().stream())))
                .collect(Collectors.toMap(EntityModel::name, entity -> entity, (first, same) -> first));
        return rights(transaction, resource).containsAll(rights)
                && entities.keySet().containsAll(rows.keySet())
                && entities.values().stream()
                        .allMatch(entity -> noneIsHidden(transaction, entity, rows, access::rows)
                                && noneIsHidden(transaction, entity, referenced, access::referenced));
    }

    /** A row that is not found was deleted, unless the application or the database may be hiding it. */
    private static boolean noneIsHidden(
            WriteTransaction transaction,
            EntityModel entity,
            Map<String, Set<String>> named,
            Function<EntityModel, Condition> visible) {
        Set<String> texts = named.get(entity.name());
        if (texts == null) {
            return true;
        }
        Queries queries = transaction.queries();
        HostGuards guards = queries.guards();
        boolean guarded = guards.isFiltered(entity) || queries.sql(sql -> guards.isGuardedByDatabase(entity, sql));
        for (List<String> batch : Batches.ofKeys(texts)) {
            List<Key> keys = batch.stream()
                    .flatMap(text -> entity.key().parse(text).stream())
                    .toList();
            long there = guarded ? keys.size() : queries.count(entity, Condition.keyIn(keys));
            if (queries.count(entity, Condition.keyIn(keys).and(visible.apply(entity))) < there) {
                return false;
            }
        }
        return true;
    }

    private static Set<String> rights(WriteTransaction transaction, Optional<Resource> resource) {
        Access access = transaction.access();
        return Stream.of(
                        access.user().roles().stream().map("role %s"::formatted),
                        access.storedRoles().stream().map(role -> "stored role " + role.stamp()),
                        Stream.of("filters " + transaction.queries().guards().filters()),
                        resource.stream()
                                .flatMap(written -> new RecordOutline(access, written).readable().stream())
                                .map(field -> "field " + field.name()))
                .flatMap(rights -> rights)
                .collect(Collectors.toSet());
    }
}

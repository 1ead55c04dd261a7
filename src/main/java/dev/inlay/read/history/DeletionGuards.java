package dev.inlay.read.history;

import dev.inlay.User;
import dev.inlay.database.HostGuards;
import dev.inlay.model.EntityModel;
import dev.inlay.read.history.log.KeyMention;
import dev.inlay.read.history.log.LogOrigin;
import dev.inlay.read.history.log.LoggedRow;
import dev.inlay.read.sql.Queries;
import java.util.HashMap;
import java.util.Map;

/**
 * Decides whether the application's own tenants and filters would hide a deleted row. Neither Hibernate nor the
 * database can be asked about such a row, so it is shown only to a reader who has the same ones as its deleter had.
 */
final class DeletionGuards {

    private final Queries queries;
    private final HostGuards guards;
    private final User reader;
    private final Map<EntityModel, Boolean> filtered = new HashMap<>();
    private final Map<EntityModel, Boolean> guardedByDatabase = new HashMap<>();

    DeletionGuards(Queries queries, User reader) {
        this.queries = queries;
        this.guards = queries.guards();
        this.reader = reader;
    }

    /** Whether a mention and the deletion that ended its row are both known to be of the reader's tenant. */
    boolean isOwnTenants(KeyMention mention, LoggedRow deletion) {
        String tenant = guards.tenant();
        return guards.seesAllTenants()
                || (mention.tenant().equals(tenant)
                        && deletion.origin().tenant().equals(tenant));
    }

    /** Whether the application's filters and the database's row-level security would let the reader see a row. */
    boolean letThrough(EntityModel type, LogOrigin origin) {
        if (filtered.computeIfAbsent(type, guards::isFiltered)
                && !origin.filters().equals(guards.filters())) {
            return false;
        }
        return origin.username().equals(reader.name())
                || !guardedByDatabase.computeIfAbsent(
                        type, entity -> queries.sql(sql -> guards.isGuardedByDatabase(entity, sql)));
    }
}

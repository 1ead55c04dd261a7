package dev.inlay.app.demo.setup;

import dev.inlay.User;
import dev.inlay.accounts.caller.UserDirectory;
import dev.inlay.model.value.Value;
import dev.inlay.read.Reader;
import dev.inlay.read.Row;
import dev.inlay.read.Slice;
import dev.inlay.read.query.ListQuery;
import dev.inlay.registry.Registry;
import dev.inlay.registry.Resource;
import dev.inlay.write.Change;
import dev.inlay.write.Writer;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import org.springframework.security.core.userdetails.UserDetails;

/** Has a clerk ask for a higher credit limit, so that the administrator of a fresh demo has something to approve. */
record RequestSeed(Registry registry, Reader reader, Writer writer, UserDirectory directory) {

    void insert() {
        UserDetails account = directory.lookup().orElseThrow().loadUserByUsername("north");
        User clerk = User.of(account.getUsername(), "SALES").withPrincipal(account);
        Resource customers = registry.resource("customer").orElseThrow();
        Row customer =
                reader.list(clerk, customers, ListQuery.ALL, Slice.first(1)).getFirst();
        Change.Edit raise = new Change.Edit(Optional.empty(), new Value.Numeric(new BigDecimal("30000.00")));
        writer.write(clerk, customers, new Change.Update(customer.key(), Map.of("creditLimit", raise), Map.of()));
    }
}

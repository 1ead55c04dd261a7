package dev.inlay.scale;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.read.Selection;
import dev.inlay.read.limit.DeferredOutput;
import dev.inlay.read.limit.HeapBudget;
import dev.inlay.read.limit.HeapReservation;
import dev.inlay.read.query.ListQuery;
import dev.inlay.scale.Stockroom.Aisle;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.TestSite;
import dev.inlay.transfer.Download;
import dev.inlay.transfer.Export;
import dev.inlay.transfer.file.FileFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.apache.commons.io.output.ProxyOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** While a download waits for its client, the whole of the heap's budget is free. */
@H2IsEnough
class SlowClientTest {

    @RegisterExtension
    final TestSite site = TestSite.of(Stockroom.class);

    private int writes;

    private final OutputStream client = new ProxyOutputStream(OutputStream.nullOutputStream()) {
        @Override
        protected void beforeWrite(int bytes) {
            HeapReservation.check(HeapBudget.size());
            writes++;
        }
    };

    @ParameterizedTest
    @EnumSource(names = {"CSV", "JSON"})
    void anExportIsSentBetweenItsBatches(FileFormat format) throws IOException {
        site.declare(Admin.of(Aisle.class));
        site.insert("aisle (id, name, depth)", 1001, n -> n + ", 'An aisle with a name', 0");
        Download export = site.transfers()
                .export(
                        site.admin().user(),
                        site.resource(Aisle.class),
                        Selection.all(ListQuery.ALL),
                        new Export.Options(format, List.of(), false, false));

        export.write(client);

        assertThat(writes).isGreaterThan(1);
    }

    @Test
    void aFileIsSentOnceItsShareIsGivenBack() throws IOException {
        DeferredOutput.send(client, out -> {
            HeapReservation.take(1 << 20);
            out.write(new byte[1 << 20]);
        });

        assertThat(writes).isPositive();
    }
}

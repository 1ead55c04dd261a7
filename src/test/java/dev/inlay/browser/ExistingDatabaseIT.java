package dev.inlay.browser;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.app.RunningSite;
import dev.inlay.app.connect.UsersDatabase;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The screens over an awkward schema, whose odd values must survive their editors. */
class ExistingDatabaseIT {

    @RegisterExtension
    final BrowserSite browser = BrowserSite.withoutSite();

    @Test
    void aFormChangesOnlyWhatWasTyped() {
        try (UsersDatabase database = UsersDatabase.awkward();
                RunningSite site = database.serve("--server.shutdown=immediate")) {
            List<String> tables = database.tables().stream()
                    .filter(table -> !table.matches("(?i)inlay_.*|touched"))
                    .toList();
            Map<String, List<String>> before = database.columns(tables);
            Tab tab = browser.tabAt("http://127.0.0.1:%s/admin/".formatted(site.port()))
                    .open("login")
                    .signIn("admin", UsersDatabase.PASSWORD);

            for (String record : List.of("gadget/1", "gadget/3", "orphan/1", "ticket/2,1", "employees/1", "order/1")) {
                tab.form(record).tab().click("Save").isAt(record.replaceFirst("/.*", ""));
            }
            assertThat(database.columns(tables)).isEqualTo(before);

            tab.form("gadget/1").type("remark", "Dented").save();
            tab.form("gadget/3").type("remark", "Old").save();
            tab.form("orphan/1")
                    .holds("department", "Department 99")
                    .pick("department", "Stores")
                    .save();
            Map<String, List<String>> after = database.columns(tables);
            assertThat(after.keySet().stream()
                            .filter(column -> !after.get(column).equals(before.get(column))))
                    .containsExactlyInAnyOrder("gadget.remark", "gadget.changed_at", "orphan.department_id");

            tab.form("order/1").tab().shows("Order lines");
            assertThat(tab.page().locator("main").innerText()).doesNotContain("›");
        }
    }
}

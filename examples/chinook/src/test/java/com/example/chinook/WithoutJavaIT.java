package com.example.chinook;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The runnable jar on the same tables, with {@code inlay.yml} in place of this application. */
class WithoutJavaIT extends RepsWalkthrough {

    @Override
    Site serve() throws IOException {
        InlayJar jar = new InlayJar(database, PASSWORD, Path.of("."));
        for (String rep : List.of(JANE, MARGARET)) {
            database.jdbc()
                    .update(
                            "insert into inlay_user (username, password_hash, enabled) values (?, ?, true)",
                            rep,
                            "{noop}" + PASSWORD);
        }
        database.jdbc()
                .update("insert into inlay_user_role (user_id, role_name) select id, 'REP' from inlay_user where"
                        + " username <> 'admin'");
        return new Site(jar.port(), jar);
    }
}

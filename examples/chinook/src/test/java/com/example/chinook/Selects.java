package com.example.chinook;

import com.mysql.cj.MysqlConnection;
import com.mysql.cj.Query;
import com.mysql.cj.interceptors.QueryInterceptor;
import com.mysql.cj.log.Log;
import com.mysql.cj.protocol.Resultset;
import com.mysql.cj.protocol.ServerSession;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;

/** Notes the SELECTs on tables that MySQL's driver sends. */
public final class Selects implements QueryInterceptor {

    private static final List<String> SENT = new CopyOnWriteArrayList<>();

    static List<String> sent() {
        return List.copyOf(SENT);
    }

    static void forget() {
        SENT.clear();
    }

    @Override
    @SuppressWarnings("TypeParameterUnusedInFormals") // The driver's interface has it so.
    public <T extends Resultset> T preProcess(Supplier<String> sql, Query query) {
        String text = sql.get();
        if (text != null && text.matches("(?is)\\s*select\\b.*\\bfrom\\b.*")) {
            SENT.add(text);
        }
        return null;
    }

    @Override
    public <T extends Resultset> T postProcess(Supplier<String> sql, Query query, T result, ServerSession session) {
        return null;
    }

    @Override
    public QueryInterceptor init(MysqlConnection connection, Properties properties, Log log) {
        return this;
    }

    @Override
    public boolean executeTopLevelOnly() {
        return true;
    }

    @Override
    public void destroy() {}
}

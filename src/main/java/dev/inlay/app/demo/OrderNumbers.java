package dev.inlay.app.demo;

import org.springframework.jdbc.core.simple.JdbcClient;

/** Continues each branch's series of order numbers. */
record OrderNumbers(JdbcClient jdbc) {

    /** Both reads lock, so that a concurrent save waits for this one and then sees its number. */
    int next(Branch branch) {
        jdbc.sql("select id from branch where id = ? for update")
                .param(branch.getId())
                .query(Long.class)
                .single();
        return jdbc.sql("select number from sales_order where branch_id = ? order by number desc limit 1 for update")
                        .param(branch.getId())
                        .query(Integer.class)
                        .optional()
                        .orElse(0)
                + 1;
    }
}

package dev.inlay.app.connect.schema;

import java.util.List;

/** The tables and views of one database, by name. */
public record Schema(Vendor vendor, String name, List<Table> tables) {

    public Schema with(List<Table> others) {
        return new Schema(vendor, name, others);
    }
}

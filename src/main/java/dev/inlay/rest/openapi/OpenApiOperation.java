package dev.inlay.rest.openapi;

import static dev.inlay.rest.openapi.RowSchemas.type;

import tools.jackson.databind.node.ObjectNode;

/** One operation of the OpenAPI document while it is described. Any of them can answer with a problem. */
record OpenApiOperation(ObjectNode json) {

    OpenApiOperation {
        json.withObjectProperty("responses").putObject("default").put("$ref", "#/components/responses/Problem");
    }

    /** Adds parameters that the document's components describe. */
    OpenApiOperation uses(String... parameters) {
        for (String name : parameters) {
            json.withArrayProperty("parameters").addObject().put("$ref", "#/components/parameters/" + name);
        }
        return this;
    }

    /** Adds the parameters that shape the rows of an answer. */
    OpenApiOperation views() {
        return uses("fields", "expand", "flat", "keyed");
    }

    OpenApiOperation query(String name, String description, ObjectNode schema) {
        parameter(name, "query", schema).put("description", description);
        return this;
    }

    OpenApiOperation text(String name, String description) {
        return query(name, description, type("string"));
    }

    OpenApiOperation flag(String name, String description) {
        return query(name, description, type("boolean"));
    }

    OpenApiOperation path(String name, ObjectNode schema) {
        parameter(name, "path", schema).put("required", true);
        return this;
    }

    OpenApiOperation takes(ObjectNode schema, boolean required) {
        content(json.putObject("requestBody").put("required", required), schema);
        return this;
    }

    OpenApiOperation answers(String status, String description) {
        json.withObjectProperty("responses").putObject(status).put("description", description);
        return this;
    }

    OpenApiOperation answers(String status, String description, ObjectNode schema) {
        content(answers(status, description).json().withObject("/responses/" + status), schema);
        return this;
    }

    /** Describes one status that a problem can have. */
    void refuses(String status, String description) {
        json.withObjectProperty("responses")
                .putObject(status)
                .put("$ref", "#/components/responses/Problem")
                .put("description", description);
    }

    private ObjectNode parameter(String name, String place, ObjectNode schema) {
        return json.withArrayProperty("parameters")
                .addObject()
                .put("name", name)
                .put("in", place)
                .set("schema", schema);
    }

    private static void content(ObjectNode holder, ObjectNode schema) {
        holder.putObject("content").putObject("application/json").set("schema", schema);
    }
}

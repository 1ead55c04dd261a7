package dev.inlay.draft.store;

import java.util.Optional;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Notes in a draft's JSON the key of the request for approval that its form was amending. */
final class AmendmentMark {

    private static final String AMENDS = "amends";

    private AmendmentMark() {}

    static String put(String json, String request) {
        return ((ObjectNode) JsonMapper.shared().readTree(json))
                .put(AMENDS, request)
                .toString();
    }

    static Optional<String> in(String json) {
        return JsonMapper.shared().readTree(json).optional(AMENDS).map(JsonNode::asString);
    }
}

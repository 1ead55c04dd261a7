package dev.inlay.graphql.schema;

/** The names for requests for approval. They yield to all others, so a first rule renames nothing. */
record ApprovalNames(
        String request,
        String status,
        String box,
        String page,
        String payload,
        String one,
        String list,
        String approve,
        String reject,
        String withdraw) {

    ApprovalNames(GraphQlNames types, GraphQlNames queries, GraphQlNames mutations) {
        this(
                types.claim("ApprovalRequest"),
                types.claim("ApprovalStatus"),
                types.claim("ApprovalBox"),
                types.claim("ApprovalRequestPage"),
                types.claim("DecisionPayload"),
                queries.claim("approvalRequest"),
                queries.claim("approvalRequests"),
                mutations.claim("approveRequest"),
                mutations.claim("rejectRequest"),
                mutations.claim("withdrawRequest"));
    }
}

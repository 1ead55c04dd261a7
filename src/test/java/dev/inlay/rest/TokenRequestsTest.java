package dev.inlay.rest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.support.Answer;
import dev.inlay.support.ApiClient;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TokenRequestsTest extends ShopApi {

    @Test
    void aTokenIsShownOnceActsAsItsOwnerAndCanBeRevoked() {
        Answer created =
                north.post("_tokens", "{'name': 'Nightly', 'expiresInDays': 7}").is(201);
        ApiClient program = north.bearer(created.text("token"));

        assertThat(program.get("customer").texts("results/name")).containsExactly("Amy", "Ann");
        assertThat(north.get("_tokens").body()).contains("Nightly").doesNotContain(created.text("token"));
        assertThat(admin.get("_tokens").texts("results")).isEmpty();
        admin.delete("_tokens/" + created.text("_key")).is(404);

        north.delete("_tokens/" + created.text("_key")).is(204);
        assertThat(program.get("customer").is(401).header("WWW-Authenticate")).contains("Basic", "Bearer");
    }

    @Test
    void aTokenMakesNoOther() {
        north.bearer(north.post("_tokens", "{'name': 'First'}").text("token"))
                .post("_tokens", "{'name': 'Second'}")
                .is(403);
    }

    @Test
    void aTokenNeedsANameAndAnEnd() {
        assertThat(Stream.of(
                                "{}",
                                "{'name': ' '}",
                                "{'name': 'a', 'expiresInDays': 366}",
                                "{'name': 'a', 'expiresInDays': 'x'}",
                                "{'nme': 'a'}")
                        .flatMap(json -> north.post("_tokens", json).errors().stream()))
                .containsExactly("422 name", "422 name", "422 expiresInDays", "422 expiresInDays", "422 nme");
    }
}

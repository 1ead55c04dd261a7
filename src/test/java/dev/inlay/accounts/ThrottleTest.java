package dev.inlay.accounts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.accounts.caller.SignInThrottle;
import dev.inlay.support.H2IsEnough;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.springframework.security.authentication.AuthenticationServiceException;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.web.authentication.WebAuthenticationDetails;

@H2IsEnough
class ThrottleTest {

    private Instant now = Instant.EPOCH;
    private final InstantSource time = () -> now;
    private final SignInThrottle throttle = new SignInThrottle(ThrottleTest::check, time.withZone(ZoneOffset.UTC));

    @Test
    void fiveFailuresPauseANameAtThatAddressOnly() {
        fail(5, n -> "jane", n -> "here");

        assertThat(attempt("jane", "right", "here")).isEqualTo("paused");
        assertThat(attempt("jane", "right", "there")).isEqualTo("in");
        assertThat(attempt("john", "right", "here")).isEqualTo("in");
    }

    @Test
    void thePauseEnds() {
        fail(5, n -> "jane", n -> "here");
        now = now.plusSeconds(301);

        assertThat(attempt("jane", "right", "here")).isEqualTo("in");
    }

    @Test
    void signingInStartsTheCountAnew() {
        fail(4, n -> "jane", n -> "here");
        assertThat(attempt("jane", "right", "here")).isEqualTo("in");
        fail(4, n -> "jane", n -> "here");

        assertThat(attempt("jane", "right", "here")).isEqualTo("in");
    }

    @Test
    void spellingsOfOneNameCountTogether() {
        fail(5, List.of("jane", "JANE", " jane ", "jäne", "ja\u200Bne")::get, n -> "here");

        assertThat(attempt("jane", "right", "here")).isEqualTo("paused");
    }

    @Test
    void manyFailuresPauseANameEverywhere() {
        fail(50, n -> "jane", n -> "place " + n);

        assertThat(attempt("jane", "right", "home")).isEqualTo("paused");
    }

    @Test
    void manyFailuresPauseAnAddressForEveryName() {
        fail(50, n -> "user " + n, n -> "here");

        assertThat(attempt("jane", "right", "here")).isEqualTo("paused");
    }

    @Test
    void neitherSignInsNorOutagesCountAsFailures() {
        for (int i = 0; i < 60; i++) {
            assertThat(attempt("jane", "outage", "here")).isEqualTo("unavailable");
            assertThat(attempt("john", "right", "here")).isEqualTo("in");
        }
    }

    private void fail(int times, IntFunction<String> name, IntFunction<String> address) {
        for (int n = 0; n < times; n++) {
            assertThat(attempt(name.apply(n), "wrong", address.apply(n))).isEqualTo("refused");
        }
    }

    private String attempt(String name, String password, String address) {
        var attempt = UsernamePasswordAuthenticationToken.unauthenticated(name, password);
        attempt.setDetails(new WebAuthenticationDetails(address, null));
        try {
            throttle.authenticate(attempt);
            return "in";
        } catch (SignInThrottle.TooManyAttemptsException e) {
            return "paused";
        } catch (AuthenticationServiceException e) {
            return "unavailable";
        } catch (BadCredentialsException e) {
            return "refused";
        }
    }

    private static Authentication check(Authentication attempt) {
        return switch (String.valueOf(attempt.getCredentials())) {
            case "right" -> attempt;
            case "outage" -> throw new AuthenticationServiceException("No database");
            default -> throw new BadCredentialsException("Wrong");
        };
    }
}

package com.example.claims;

import static dev.inlay.test.Expectation.expect;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Inlay;
import dev.inlay.Records;
import dev.inlay.User;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.SpringBootTest.WebEnvironment;
import org.springframework.transaction.annotation.Transactional;

@SpringBootTest(webEnvironment = WebEnvironment.RANDOM_PORT)
@Transactional
class ClaimsTest {

    static final User MARIA = User.of("maria", "HANDLER");
    static final User SAM = User.of("sam", "SUPERVISOR");
    static final long BICYCLE = 1, PIPE = 3, FENCE = 4, TV = 5;

    @Autowired
    Inlay inlay;

    @Test
    void aHandlerSeesOnlyTheirOwnClaims() {
        expect(claimsOf(MARIA)).seesOnly(BICYCLE, PIPE, TV).cannotSee(FENCE);
        expect(claimsOf(SAM)).sees(FENCE);
    }

    @Test
    void aSettledClaimIsLocked() {
        expect(claimsOf(MARIA))
                .may(claims -> claims.change(TV, claim -> claim.set(Claim::getPayout, 570)))
                .mayNot(claims -> claims.change(BICYCLE, claim -> claim.set(Claim::getPayout, 570)));
    }

    @Test
    void aLargePayoutWaitsForASupervisor() {
        String request = expect(claimsOf(MARIA))
                .mustAsk(claims -> claims.change(PIPE, claim -> claim.set(Claim::getPayout, 2400)));
        assertThat(payoutOf(PIPE)).isZero();

        inlay.as(SAM).approve(request);
        assertThat(payoutOf(PIPE)).isEqualByComparingTo("2400");
    }

    Records<Claim> claimsOf(User user) {
        return inlay.as(user).on(Claim.class);
    }

    BigDecimal payoutOf(long claim) {
        return claimsOf(SAM).find(claim).orElseThrow().get(Claim::getPayout);
    }
}

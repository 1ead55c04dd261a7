package dev.inlay.accounts;

import dev.inlay.accounts.AccountRefusedException.Subject;
import dev.inlay.accounts.caller.SignInThrottle;
import dev.inlay.text.Messages;
import org.springframework.security.authentication.AccountStatusException;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.FactorGrantedAuthority;
import org.springframework.security.web.authentication.WebAuthenticationDetails;

/** The password of a built-in account, in the hands of its owner. */
public record OwnPassword(Accounts accounts, SignInThrottle throttle, AccountDetails self) {

    /**
     * Changes it, which ends all sessions of the account.
     *
     * @param address where the request came from
     * @return the sign-in with which one session can go on
     */
    public Authentication change(String address, String current, String chosen) {
        verify(address, current);
        AccountRules.checkPassword(self.getUsername(), chosen);
        Subject.PASSWORD.refuseIf(chosen.equals(current), Messages.text("accounts.password.unchanged"));
        String hash = accounts.hash(chosen);
        accounts.edit(self.getUsername(), edits -> {
            Account account = edits.lock(self.id())
                    .filter(now -> now.stamp().equals(self.stamp()))
                    .orElseThrow(OwnPassword::changedMeanwhile);
            edits.setPassword(account, hash);
        });
        AccountDetails renewed = accounts.rows()
                .withId(self.id())
                .filter(stored -> stored.passwordHash().equals(hash))
                .orElseThrow(OwnPassword::changedMeanwhile)
                .details();
        renewed.eraseCredentials();
        return UsernamePasswordAuthenticationToken.authenticated(renewed, null, renewed.getAuthorities()).toBuilder()
                .authorities(
                        all -> all.add(FactorGrantedAuthority.fromAuthority(FactorGrantedAuthority.PASSWORD_AUTHORITY)))
                .build();
    }

    /** It counts like an attempt to sign in, so that whoever finds a screen unattended cannot guess at leisure. */
    private void verify(String address, String password) {
        var attempt = UsernamePasswordAuthenticationToken.unauthenticated(self.getUsername(), password);
        attempt.setDetails(new WebAuthenticationDetails(address, null));
        try {
            throttle.authenticate(attempt);
        } catch (SignInThrottle.TooManyAttemptsException e) {
            throw new AccountRefusedException(Subject.CURRENT_PASSWORD, Messages.text("accounts.password.throttled"));
        } catch (BadCredentialsException e) {
            throw new AccountRefusedException(Subject.CURRENT_PASSWORD, Messages.text("accounts.password.wrong"));
        } catch (AccountStatusException e) {
            throw changedMeanwhile();
        }
    }

    private static AccountRefusedException changedMeanwhile() {
        return new AccountRefusedException(Subject.ACCOUNT, Messages.text("accounts.refused.changed"));
    }
}

package com.example.claims;

import static dev.inlay.Operation.ADD;
import static dev.inlay.Operation.CHANGE;
import static dev.inlay.Operation.VIEW;

import com.example.claims.Claim.Status;
import dev.inlay.Admin;
import dev.inlay.FieldOptions.Tone;
import dev.inlay.Scope;
import dev.inlay.User;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration
class ClaimsAdmin {

    @Bean
    Admin<Policy> policyAdmin() {
        return Admin.of(Policy.class)
                .title(Policy::getNumber, Policy::getHolder)
                .allow("HANDLER", VIEW)
                .allow("SUPERVISOR", VIEW)
                .build();
    }

    @Bean
    Admin<Claim> claimAdmin() {
        return Admin.of(Claim.class)
                .list(Claim::getTitle, Claim::getPolicy, Claim::getHandler, Claim::getStatus, Claim::getPayout)
                .filters(Claim::getStatus, Claim::getOccurredOn)
                .totals(Claim::getPayout)
                .field(Claim::getPayout, field -> field.money("EUR"))
                .field(Claim::getStatus, field -> field.badge(Tone.GREEN, Status.SETTLED))
                .fields(Claim::getTitle, Claim::getPolicy, Claim::getOccurredOn, Claim::getHandler)
                .fieldset("Settlement", Claim::getTotal, Claim::getPayout, Claim::getStatus)
                .field(Claim::getTotal, field -> field.money("EUR"))
                .tabular(Claim::getItems, items -> items.field(ClaimItem::getCost, field -> field.money("EUR")))
                .allow("HANDLER", VIEW, ADD, CHANGE)
                .allow("SUPERVISOR", VIEW, ADD, CHANGE)
                .scope(user -> user.isAdmin() || user.hasRole("SUPERVISOR")
                        ? Scope.all()
                        : Scope.is(Claim::getHandler, user.name()))
                .fillFromUser(Claim::getHandler, User::name)
                .field(Claim::getHandler, field -> field.editableBy("SUPERVISOR"))
                .lock(Scope.is(Claim::getStatus, Status.SETTLED), "A settled claim cannot be changed.")
                .needsApproval(
                        Claim::getPayout, "SUPERVISOR", rule -> rule.when(Scope.greaterThan(Claim::getPayout, 1000)))
                .build();
    }
}

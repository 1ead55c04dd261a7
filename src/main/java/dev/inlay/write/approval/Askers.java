package dev.inlay.write.approval;

import dev.inlay.User;
import java.util.Optional;

/** Knows the users who ask for approvals, so that their changes can later be saved with their own rights. */
public interface Askers {

    /** A text that stands for a user, and not for a later holder of their name. */
    String identity(User user);

    /** What has to be kept of a user while their request waits. It holds no secret. */
    String remember(User user);

    /** The user with the rights that they have now, or none if they may no longer sign in. */
    Optional<User> recall(String name, String remembered);
}

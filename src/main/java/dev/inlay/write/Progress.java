package dev.inlay.write;

/** Follows a write of many rows, and can stop it. */
@FunctionalInterface
public interface Progress {

    Progress NONE = rows -> true;

    /**
     * Hears how many rows are done, after each batch and before the commit.
     *
     * @return false to cancel, which takes back all rows
     */
    boolean reached(int rows);
}

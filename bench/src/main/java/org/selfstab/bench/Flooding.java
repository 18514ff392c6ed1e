package org.selfstab.bench;

import java.util.List;

/** One synchronous max-flood from the clean start, and its time without the set-up. */
record Flooding(long steps, long moves, List<Claim> claims, double seconds) {
    /** What a node holds at the end. */
    record Claim(long best, long distance) {}

    void requireSameResult(Flooding other) {
        if (steps != other.steps || moves != other.moves || !claims.equals(other.claims)) {
            throw new IllegalStateException("the floods disagree: " + steps + " steps and " + moves + " moves against "
                    + other.steps + " and " + other.moves + "; same claims: " + claims.equals(other.claims));
        }
    }
}

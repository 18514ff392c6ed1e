package org.selfstab.protocol;

/** Writes registers before a run. Like any observer it sees the whole network. */
@FunctionalInterface
public interface Initializer {
    /** Writes to the draft, drawing any randomness from the seed. */
    void write(Draft draft, long seed);
}

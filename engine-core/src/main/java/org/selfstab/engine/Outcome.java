package org.selfstab.engine;

/** Why a run stopped. Unless it deadlocked, it can go on. */
public enum Outcome {
    /** The configuration is legitimate. */
    STABILIZED,
    /** No node is enabled, but the configuration is not legitimate. */
    DEADLOCKED,
    STEP_LIMIT,
    TIMED_OUT,
    /** {@link Simulation#cancel} was called, or the running thread was interrupted. */
    CANCELLED
}

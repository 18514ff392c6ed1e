package org.selfstab.protocols.internal.silent;

/** The rules above the colouring, in order of priority. */
enum SilentRule {
    // Freeze
    ERROR,
    FROZE,
    ACK,
    PRUNE,
    // Break
    MIN,
    // ST
    DEL,
    DROP,
    UPDATE,
    MERGE,
    PATH,
    RE_ROOT
}

package org.selfstab.protocols.internal.compact;

/** The rules above the colouring, in order of priority. */
public enum TreeRule {
    // Freeze
    PRUNE,
    ERROR,
    FROZE,
    ACK,
    // C-ST
    ROOT,
    MERGE,
    CHALLENGE,
    UPDATE,
    RESTART,
    CHECK,
    INC,
    // C-Break
    PROBE
}

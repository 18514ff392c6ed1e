package org.selfstab.trace;

import java.util.Locale;

/** A way in which a protocol fails to stabilize. */
public enum Violation {
    /** No node is enabled, but the configuration is not legitimate. */
    DEADLOCK,
    /** A cycle of steps stays outside the legitimate set. */
    LIVELOCK,
    /** A step leaves the legitimate set. */
    NOT_CLOSED;

    /** The name in traces and JSON: {@code deadlock}, {@code livelock} or {@code not-closed}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

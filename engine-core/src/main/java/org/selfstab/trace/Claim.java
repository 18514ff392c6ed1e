package org.selfstab.trace;

import org.jspecify.annotations.Nullable;

/** What a trace says of its own ending. */
enum Claim {
    STABILIZED("stabilized", null),
    DEADLOCK("deadlock", Violation.DEADLOCK),
    NOT_CLOSED("not-closed", Violation.NOT_CLOSED),
    LIVELOCK("livelock", Violation.LIVELOCK),
    FAIR_LIVELOCK("weakly-fair-livelock", Violation.LIVELOCK);

    final String word;
    final @Nullable Violation violation;

    Claim(String word, @Nullable Violation violation) {
        this.word = word;
        this.violation = violation;
    }
}

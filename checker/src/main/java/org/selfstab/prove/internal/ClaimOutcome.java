package org.selfstab.prove.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.selfstab.trace.Trace;

/**
 * What became of one claim on one instance. It holds if there is neither a counterexample nor a doubt.
 *
 * @param doubt why there is no verdict
 * @param notes sentences that qualify the verdict
 */
public record ClaimOutcome(
        @Nullable Trace counterexample, @Nullable String doubt, List<String> notes) {
    public static final ClaimOutcome HOLDS = new ClaimOutcome(null, null, List.of());
}

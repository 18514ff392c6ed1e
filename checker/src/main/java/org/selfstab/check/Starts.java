package org.selfstab.check;

import java.util.List;
import org.selfstab.engine.Start;
import org.selfstab.graph.InputException;

/** The configurations from which a check explores. The protocol amends each to meet whatever it assumes. */
public final class Starts {
    enum Selection {
        ALL,
        SAMPLE,
        UNIFORM,
        GIVEN
    }

    final Selection selection;
    final List<Start> given;
    final long count;

    private Starts(Selection selection, long count, List<Start> given) {
        if (count < 1 && selection != Selection.ALL) {
            throw new InputException("a check needs 1 start or more, not " + count);
        }
        this.selection = selection;
        this.count = count;
        this.given = given;
    }

    /** Every register with its fields in their start ranges, and the program's inputs as it sets them. */
    public static Starts all() {
        return new Starts(Selection.ALL, 0, List.of());
    }

    /** Seeded draws from the protocol's sampler, or uniform ones if it has none. A larger sample extends a smaller. */
    public static Starts sample(long count) {
        return new Starts(Selection.SAMPLE, count, List.of());
    }

    /** Seeded draws with each field uniform in its domain, even if the protocol has a sampler. */
    public static Starts uniform(long count) {
        return new Starts(Selection.UNIFORM, count, List.of());
    }

    /** Those that runs with the check's seed would begin in. A counterexample then begins at one of them. */
    public static Starts of(Start... starts) {
        return new Starts(Selection.GIVEN, starts.length, List.of(starts));
    }

    @Override
    public String toString() {
        return switch (selection) {
            case ALL -> "all starts";
            case SAMPLE -> count + " sampled starts";
            case UNIFORM -> count + " uniform starts";
            case GIVEN -> count + " given starts";
        };
    }
}

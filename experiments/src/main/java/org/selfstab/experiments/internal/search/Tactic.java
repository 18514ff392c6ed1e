package org.selfstab.experiments.internal.search;

import org.selfstab.internal.SeededRandom;
import org.selfstab.scheduler.Step;
import org.selfstab.scheduler.internal.Draws;

/**
 * A way to pick the nodes of a step, whatever the protocol. The node that comes first by the aim, and then by the order,
 * moves. Each other enabled node joins it with the probability {@code company}.
 */
record Tactic(Aim aim, TieBreak order, double company, long seed) {
    private static final double[] COMPANIES = {0, 0, 0, 0.5, 1};

    /** What to make large. */
    enum Aim {
        NOTHING,
        UNHELPFUL_RULE,
        ENABLED_NODES,
        /** And then the enabled nodes. */
        POTENTIAL
    }

    enum TieBreak {
        BY_LOT,
        SHUFFLED_ONCE,
        ASCENDING,
        DESCENDING,
        LAST_ENABLED,
        FIRST_ENABLED,
        /** The node that the seed names. */
        FAVOURITE
    }

    static Tactic draw(SeededRandom random, boolean central) {
        return new Tactic(
                Aim.values()[random.nextInt(Aim.values().length)],
                TieBreak.values()[random.nextInt(TieBreak.FAVOURITE.ordinal())],
                central ? 0 : COMPANIES[random.nextInt(COMPANIES.length)],
                random.nextLong());
    }

    static Tactic favouring(int node) {
        return new Tactic(Aim.NOTHING, TieBreak.FAVOURITE, 0, node);
    }

    long merit(Step step, int node) {
        return switch (aim) {
            case NOTHING -> 0;
            case UNHELPFUL_RULE -> -step.rank(node);
            case ENABLED_NODES -> step.enabledChange(node);
            case POTENTIAL -> (step.potentialChange(node) << Integer.SIZE) + step.enabledChange(node);
        };
    }

    /** Greater comes first. {@code enabledAt} grows with the time at which the node was last enabled. */
    long precedence(Step step, int node, long enabledAt) {
        return switch (order) {
            case BY_LOT -> lot(step, node);
            case SHUFFLED_ONCE -> Draws.at(seed, node);
            case ASCENDING -> -node;
            case DESCENDING -> node;
            case LAST_ENABLED -> enabledAt;
            case FIRST_ENABLED -> -enabledAt;
            case FAVOURITE -> node == seed ? 1 : 0;
        };
    }

    boolean joins(Step step, int node) {
        return company > 0 && (lot(step, node) & 0xffff) < company * 0x10000;
    }

    private long lot(Step step, int node) {
        return Draws.at(Draws.at(seed, step.number()), node);
    }
}

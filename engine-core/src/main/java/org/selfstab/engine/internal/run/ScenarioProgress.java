package org.selfstab.engine.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How far a run has got through its scenario. Times are on the scenario's clock, which counts steps and also runs on
 * while no node is enabled.
 */
public final class ScenarioProgress {
    /** The events that have happened. */
    public int eventsDone;

    /** When the last of them happened, or when it ends if it is a watch. */
    public long lastEventEnd;

    /** By how much the clock is ahead of the steps. */
    public long idle;

    /** When each event that repeats strikes next, by its number. */
    public final SortedMap<Integer, Long> repeats = new TreeMap<>();

    /** The time that has passed under repeated faults, and the part that began in a legitimate configuration. */
    public long exposed;

    public long available;

    /** The labels of those that crashed as leaders. All other changes to the network follow from the settings. */
    public final List<String> crashedLeaders = new ArrayList<>();

    /** The latest Byzantine nodes, as its struck nodes, and the others that moved. It lasts while they write. */
    public @Nullable Episode attack;

    /** When they last wrote. */
    public long lastByzantineWrite = -1;

    /** What all watches so far have seen. */
    public @Nullable SpecificationMonitor watch;

    public boolean watching;

    boolean isUnderAttack() {
        return attack != null && attack.until() == null;
    }

    /** Whether something disturbs the run until it is stopped. */
    public boolean isUnderLastingFaults() {
        return !repeats.isEmpty() || isUnderAttack();
    }

    void renumber(StateMigration migration) {
        attack = attack == null ? null : attack.renumbered(migration);
        if (watch != null) {
            watch.served.replaceAll(migration::renumber);
        }
    }
}

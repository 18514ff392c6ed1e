package org.selfstab.engine.internal.run;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.selfstab.engine.internal.Counts;
import org.selfstab.graph.Graph;

/**
 * The stretch of a run from a fault to the next legitimate configuration. Faults that strike within it belong to it.
 * The sets grow until it ends, and then never change.
 *
 * @param from the run's counts at its first fault
 * @param until the run's counts at its end, or null while it lasts
 */
public record Episode(Counts from, @Nullable Counts until, BitSet struck, BitSet moved) {
    public static Episode beginningAt(Counts now) {
        return new Episode(now.copy(), null, new BitSet(), new BitSet());
    }

    Episode endedAt(Counts now) {
        return new Episode(from, now.copy(), struck, moved);
    }

    Episode renumbered(StateMigration migration) {
        return new Episode(from, until, migration.renumber(struck), migration.renumber(moved));
    }

    /** A copy that later steps leave alone. */
    public Episode frozen() {
        return until != null ? this : new Episode(from, null, (BitSet) struck.clone(), (BitSet) moved.clone());
    }

    /** Searches outwards from the struck nodes, no further than the farthest node that moved. */
    public int radius(Graph graph) {
        BitSet seen = (BitSet) struck.clone();
        IntArrayList ring = IntArrayList.toList(struck.stream());
        long left = moved.stream().filter(node -> !struck.get(node)).count();
        int radius = 0;
        for (int distance = 1; left > 0 && !ring.isEmpty(); distance++) {
            int[] inner = ring.toIntArray();
            ring.clear();
            for (int node : inner) {
                for (int port = 0; port < graph.degree(node); port++) {
                    int neighbor = graph.neighbor(node, port);
                    if (!seen.get(neighbor)) {
                        seen.set(neighbor);
                        ring.add(neighbor);
                        left -= moved.get(neighbor) ? 1 : 0;
                        radius = moved.get(neighbor) ? distance : radius;
                    }
                }
            }
        }
        return radius;
    }
}

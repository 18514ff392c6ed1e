package org.selfstab.engine.internal.step;

import java.util.Arrays;
import org.selfstab.engine.internal.Padded;
import org.selfstab.engine.internal.StoreNode;

/** Marks nodes for the next {@link Frontier} on behalf of one worker, and sees when marking no longer pays. */
final class Marker extends Padded {

    /** A forecast rests on at least this share of a sweep. */
    private static final double SAMPLE = 1.0 / 32;

    /** Past this many marks of one set of layers in a sweep, those layers are marked everywhere. */
    private final long denseLimit;

    /** The same for the part of the sweep that is done. */
    private long limitSoFar;

    private final RegionSet markedRegions;

    /** Counted for each set of layers, so that a busy layer does not wake a quiet one everywhere. */
    private final long[] marksByLayers;

    private Marks marks;

    private int everywhere;
    private long work;

    Marker(Regions regions, Marks marks, long denseLimit) {
        this.marks = marks;
        this.denseLimit = denseLimit;
        this.limitSoFar = denseLimit;
        this.markedRegions = new RegionSet(regions.count);
        this.marksByLayers = new long[(1 << (1 << regions.layerShift)) + LINE];
    }

    void writeTo(Marks newMarks) {
        if (marks != newMarks) {
            marks = newMarks;
        }
    }

    /** Hears what share of its sweep the worker will soon have done, so as to see early that marking will not pay. */
    void pace(double share) {
        limitSoFar = (long) (denseLimit * Math.min(1, Math.max(SAMPLE, share)));
    }

    /** Marks this node, and may mark every node if that is cheaper. */
    void wake(int node, int layers) {
        marks.set(node, layers, markedRegions);
        count(layers, 1);
    }

    void wakeNeighbors(StoreNode window, int layers) {
        marks.setNeighbors(window, layers, markedRegions);
        count(layers, window.degree());
    }

    private void count(int layers, int made) {
        work += made;
        if ((marksByLayers[layers] += made) > limitSoFar) {
            everywhere |= layers;
        }
    }

    void markEverywhere(int layers) {
        work++;
        everywhere |= layers;
    }

    /** The layers that are marked at every node. */
    int everywhere() {
        return everywhere;
    }

    /** The number of marks made, repeats included. */
    long work() {
        return work;
    }

    /** Adds the marked regions to a set and resets the counts. The marks stay until their regions are drained. */
    void takeRegions(RegionSet regions) {
        markedRegions.moveTo(regions);
        Arrays.fill(marksByLayers, 0, marksByLayers.length - LINE, 0);

        limitSoFar = denseLimit;
        everywhere = 0;
        work = 0;
    }
}

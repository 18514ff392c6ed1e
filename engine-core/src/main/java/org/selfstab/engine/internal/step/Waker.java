package org.selfstab.engine.internal.step;

import org.selfstab.engine.internal.Kernel;
import org.selfstab.engine.internal.Padded;
import org.selfstab.engine.internal.RuleTable;
import org.selfstab.protocol.Program;

/**
 * Marks the nodes and layers whose enabled rule a staged move may change. It runs as the move is staged and not at the commit,
 * because the neighbours' registers are then still at hand.
 */
final class Waker extends Padded {
    /** Testing an edge pays if it spares one evaluation in so many. */
    private static final int EVALUATION_COST = 4;

    /** It takes so many moves to make up for one test that was made in vain. */
    private static final int CREDIT = 8;

    private static final long MOST_CREDIT = 1 << 16;

    /** What each layer's edge tests have lately saved. */
    private final long[] credits = new long[LINE + Program.MAX_LAYERS + LINE];

    private final int layerCount;
    private final Kernel kernel;
    private final Marker marker;
    private final int allLayers;
    private final boolean mayTestEdges;

    /** Whether a mover counts as disabled unless it is evaluated again. */
    private final boolean forgetsMovers;

    /** The layers in which it tests edges. */
    private int testedLayers;

    Waker(RuleTable table, Kernel kernel, Marker marker, boolean forgetsMovers) {
        this.kernel = kernel;
        this.marker = marker;
        this.allLayers = table.allLayers();
        this.layerCount = Integer.bitCount(allLayers);
        this.mayTestEdges = kernel.testsEdges();
        this.forgetsMovers = forgetsMovers;
    }

    void begin(int untestedLayers) {
        testedLayers = mayTestEdges ? ~untestedLayers : 0;
    }

    /** The layers whose edge tests have lately ruled out too few neighbours to pay. They get another try after more moves. */
    int futileLayers(int moves) {
        int futile = 0;
        for (int layer = 0; layer < layerCount; layer++) {
            credits[LINE + layer] = Math.min(MOST_CREDIT, credits[LINE + layer] + moves);
            futile |= credits[LINE + layer] < 0 ? 1 << layer : 0;
        }
        return futile;
    }

    /** Handles the kernel's move. Of the layers to be {@code tried}, the one that {@code fired} and the later ones stay marked. */
    void afterMove(int fired, int tried) {
        int asleep = allLayers & ~marker.everywhere();
        if (asleep == 0) {
            return;
        }
        int here = tried & -fired | (int) kernel.readers;
        int around = (int) (kernel.readers >>> Integer.SIZE) & asleep;
        // A neighbour that tests its edge sees this node's old register, and so relies on this node to wake itself.
        here &= kernel.disablesLayer && forgetsMovers ? ~fired | testedLayers : here;
        if ((around & testedLayers) != 0) {
            wakeAffected(around & testedLayers);
        }
        if ((around & ~testedLayers) != 0) {
            marker.wakeNeighbors(kernel, around & ~testedLayers);
        }
        if ((here & asleep) != 0) {
            marker.wake(kernel.node(), here);
        }
    }

    private void wakeAffected(int layers) {
        for (int rest = layers; rest != 0; rest &= rest - 1) {
            int layer = Integer.numberOfTrailingZeros(rest);
            int count = kernel.findAffected(layer);
            credits[LINE + layer] += CREDIT * (EVALUATION_COST * (long) (kernel.degree() - count) - kernel.degree());
            for (int i = 0; i < count; i++) {
                marker.wake(kernel.affected[i], 1 << layer);
            }
        }
    }
}

package org.selfstab.protocols.internal.setup;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.Graph;
import org.selfstab.internal.SeededRandom;
import org.selfstab.protocol.Draft;
import org.selfstab.store.Field;

/**
 * The outline of a nearly consistent start: random trees and cycles of pointers, which a sampler then fills in soundly and
 * perturbs. A uniform start has errors everywhere, so Freeze clears it before the deeper rules can run.
 */
final class RandomForest {
    private static final long LIVE = 0;
    private static final long FROZEN = 1;
    private static final int UNVISITED = -2;
    private static final int NEVER = Integer.MAX_VALUE;
    private static final int[] ROOT_ODDS = {NEVER, NEVER, 8, 3};

    private final Draft draft;
    private final Graph graph;
    private final SeededRandom random;
    private final int[] parents;
    private final int[] topDown;
    /** Each node's index in {@code topDown}. */
    private final int[] places;

    private final int rootOdds;
    private final int shortestCycle;
    private final long cycleUnit;
    /** A colouring that the draft came with, which is an input and so is never perturbed. */
    private @Nullable Field givenColor;

    /** Most cycles have a length that is a multiple of {@code period}, if that is possible. */
    RandomForest(Draft draft, long seed, long period) {
        this.draft = draft;
        this.graph = draft.graph();
        this.random = new SeededRandom(seed, "sketch");
        this.parents = new int[graph.nodeCount()];
        this.topDown = new int[parents.length];
        this.places = new int[parents.length];
        this.rootOdds = ROOT_ODDS[below(ROOT_ODDS.length)];
        this.shortestCycle = oneIn(2) ? NEVER : oneIn(4) ? 2 : 3;
        this.cycleUnit = period > parents.length || oneIn(8) ? 1 : period;
        Arrays.fill(places, UNVISITED);
        int placed = walk(anyNode(), 0);
        for (int node = 0; node < parents.length; node++) {
            placed = places[node] == UNVISITED ? walk(node, placed) : placed;
        }
    }

    /** Lays pointers along a random path, until it ends at a root, in an earlier path, or on itself. */
    private int walk(int start, int first) {
        int end = first;
        for (int node = start; node != ColorPointer.NONE && places[node] == UNVISITED; node = parents[node]) {
            places[node] = end;
            topDown[end++] = node;
            parents[node] = oneIn(rootOdds) ? ColorPointer.NONE : drawParent(node, first);
        }
        int[] path = Arrays.copyOfRange(topDown, first, end);
        for (int i = 0; i < path.length; i++) {
            places[path[i]] = end - 1 - i;
            topDown[end - 1 - i] = path[i];
        }
        return end;
    }

    private int drawParent(int node, int firstOfPath) {
        int chosen = ColorPointer.NONE;
        int choices = 0;
        for (int port = 0; port < graph.degree(node); port++) {
            int other = graph.neighbor(node, port);
            int cycle = places[node] - places[other] + 1;
            boolean allowed = places[other] < firstOfPath || (cycle >= shortestCycle && cycle % cycleUnit == 0);
            chosen = allowed && oneIn(++choices) ? other : chosen;
        }
        return chosen;
    }

    int[] parents() {
        return parents;
    }

    /** Every node after its parent, but for the {@linkplain #isTop tops}. */
    int[] topDown() {
        return topDown;
    }

    /** Whether the node is a root, or the one at which its cycle is taken to begin. */
    boolean isTop(int node) {
        return parents[node] == ColorPointer.NONE || places[parents[node]] > places[node];
    }

    /** Writes a proper colouring unless the draft has one, the pointers, and a freeze in some of the trees. */
    void write(ColorPointer parent, Field frozen) {
        write(parent);
        long[] freezes = freezes(frozen.max().intValueExact() + 1);
        for (int node = 0; node < parents.length; node++) {
            draft.set(node, frozen, freezes[node]);
        }
    }

    void write(ColorPointer parent) {
        givenColor = draft.get(0, parent.color()) == 0 ? null : parent.color();
        boolean ties = oneIn(2);
        for (int node = 0; node < parents.length && givenColor == null; node++) {
            long greatest = FixedColoring.greatestColor(graph, node);
            draft.set(
                    node, parent.color(), ties && oneIn(2) ? greatest : 1 + Math.floorMod(random.nextLong(), greatest));
        }
        FixedColoring.mend(draft, parent.color());
        parent.write(draft, parents);
    }

    /** Draws each node's state in Freeze, which has this many. */
    long[] freezes(int states) {
        long[] freezes = new long[parents.length];
        for (int node : topDown) {
            long above = isTop(node) ? LIVE : freezes[parents[node]];
            boolean differs = isTop(node) ? oneIn(3) : above == FROZEN && oneIn(4);
            freezes[node] = differs ? below(states) : above;
        }
        return freezes;
    }

    /** Tells a writer each node's hops from its root, from the top down. The top of a cycle claims to be so far from one. */
    void withHops(LongSupplier ofCycle, ObjLongConsumer<Integer> writer) {
        long[] hops = new long[parents.length];
        for (int node : topDown) {
            hops[node] = !isTop(node)
                    ? hops[parents[node]] + 1
                    : parents[node] == ColorPointer.NONE ? 0 : ofCycle.getAsLong();
            writer.accept(node, hops[node]);
        }
    }

    /** The nodes at which a branch ends, or a cycle closes, from the bottom up. Tops are left out. */
    int[] leaves() {
        boolean[] hasChild = new boolean[parents.length];
        Arrays.stream(topDown).filter(node -> !isTop(node)).forEach(node -> hasChild[parents[node]] = true);
        return IntStream.range(0, parents.length)
                .map(i -> topDown[parents.length - 1 - i])
                .filter(node -> !hasChild[node] && !isTop(node))
                .toArray();
    }

    /** Overwrites up to three fields, each with another node's value or with any value. */
    void perturb() {
        List<Field> fields = draft.layout().fields().stream()
                .filter(field -> field.width() > 0 && field != givenColor)
                .toList();
        for (int left = below(4); left > 0; left--) {
            Field field = fields.get(below(fields.size()));
            BigInteger any =
                    BigInteger.valueOf(random.nextLong()).mod(field.max().add(BigInteger.ONE));
            int node = anyNode();
            BigInteger value = oneIn(2) ? draft.getWide(anyNode(), field) : any;
            if (draft.has(node, field)) {
                draft.set(node, field, value.min(field.maxAt(graph.degree(node))));
            }
        }
    }

    int below(int bound) {
        return random.nextInt(bound);
    }

    boolean oneIn(int odds) {
        return odds != NEVER && below(odds) == 0;
    }

    int anyNode() {
        return below(parents.length);
    }

    /** A neighbour, or the node itself if it has none. */
    int anyNear(int node) {
        return graph.degree(node) == 0 ? node : graph.neighbor(node, below(graph.degree(node)));
    }
}

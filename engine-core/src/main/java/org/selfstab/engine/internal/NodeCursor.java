package org.selfstab.engine.internal;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.selfstab.engine.internal.StoreNode.Oracle;
import org.selfstab.graph.Attributes;
import org.selfstab.graph.Graph;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.internal.memory.NativeBlock;
import org.selfstab.protocol.Node;
import org.selfstab.protocol.internal.Ring;
import org.selfstab.protocol.internal.Roots;
import org.selfstab.scheduler.internal.Draws;
import org.selfstab.store.DomainException;
import org.selfstab.store.Pointer;

/** The part of a {@link StoreNode} that is not registers: its place in the graph, what is given there, and its draws. */
public abstract class NodeCursor extends Node {
    /** As in {@link Padded}, which this class cannot extend. */
    @SuppressWarnings("unused")
    private long p0, p1, p2, p3, p4, p5, p6, p7;

    protected final CsrGraph graph;

    private final long offsets;
    private final long targets;

    /** Whether only the enabled rule is wanted, so that actions need not be staged. */
    boolean guardsOnly;

    protected int node;
    protected int degree;

    /** The addresses at which the node's row of neighbours begins and ends. */
    protected long row;

    protected long rowEnd;

    /** What must be added to each of them, if the row is that of another node. */
    protected int rowShift;

    /** How often this move has drawn: choices in the upper half, coins in the lower. */
    long draws;

    private long coins;
    private @Nullable Oracle oracle;

    // Found when a rule first asks.
    private @Nullable BitSet roots;
    private @Nullable Ring ring;

    NodeCursor(Graph graph) {
        this.graph = CsrGraph.of(graph);
        this.offsets = this.graph.offsetsAddress();
        this.targets = this.graph.targetsAddress();
    }

    final void findRow(int owner) {
        long offset = offsets + (long) owner * Long.BYTES;
        setRow(NativeBlock.readWord(offset), NativeBlock.readWord(offset + Long.BYTES));
    }

    private void setRow(long firstArc, long endArc) {
        row = targets + firstArc * Integer.BYTES;
        rowEnd = targets + endArc * Integer.BYTES;
        degree = (int) (endArc - firstArc);
    }

    /** The stream that coins and choices are drawn from in one step of a run. */
    public static long coins(long seed, long step) {
        return Draws.at(Draws.stream(seed, "rules"), step);
    }

    public final void setCoins(long stepCoins) {
        coins = stepCoins;
    }

    /** Takes null to go back to the seed. */
    public final void setOracle(@Nullable Oracle answers) {
        oracle = answers;
    }

    /** The answers that a run would get. Choices that come from elsewhere leave its coins as they are. */
    public final Oracle seeded() {
        return new Oracle() {
            @Override
            public int choose(int bound) {
                return drawChoice(bound);
            }

            @Override
            public int random(int bound) {
                return toss(bound);
            }
        };
    }

    @Override
    public final int random(int bound) {
        if (bound <= 0) {
            throw new DomainException("a random number needs a positive bound, not " + bound);
        }
        return oracle == null ? toss(bound) : oracle.random(bound);
    }

    @Override
    public final int choose(int bound) {
        if (bound <= 0) {
            throw new DomainException("there is nothing to choose from");
        }
        if (bound == 1 || guardsOnly) {
            return 0;
        }
        return oracle == null ? drawChoice(bound) : oracle.choose(bound);
    }

    private int toss(int bound) {
        return Draws.index(Draws.at(coins, node), draws++ & 0xffff_ffffL, bound);
    }

    private int drawChoice(int bound) {
        draws += 1L << Integer.SIZE;
        return Draws.index(Draws.at(coins, node), -(draws >>> Integer.SIZE), bound);
    }

    @Override
    public final int degree() {
        return degree;
    }

    /** Follows the neighbour's pointer, which needs no table and no search, whatever the order of ports. */
    @Override
    public final boolean pointsHere(int port, Pointer pointer) {
        long value = get(checked(port), pointer);
        return value != 0 && leadsHere(neighbor(port), value - 1);
    }

    /** Whether another node has this port, and it leads to this one. */
    protected final boolean leadsHere(int other, long itsPort) {
        long offset = offsets + (long) other * Long.BYTES;
        long arc = NativeBlock.readWord(offset) + itsPort;
        return arc < NativeBlock.readWord(offset + Long.BYTES)
                && NativeBlock.readInt(targets + arc * Integer.BYTES) == node;
    }

    @Override
    public final int backPort(int port) {
        return graph.backPort(node, checked(port));
    }

    @Override
    public final long weight(int port) {
        return graph.attributes().weight(node, checked(port));
    }

    @Override
    public final boolean isOutgoing(int port) {
        return graph.attributes().isOutgoing(node, checked(port));
    }

    @Override
    public final boolean isIncoming(int port) {
        return graph.attributes().isIncoming(node, checked(port));
    }

    @Override
    public final long input(String name) {
        Attributes given = graph.attributes();
        return given.inputNames().contains(name) ? given.input(name, node) : 0;
    }

    @Override
    public final boolean isRoot() {
        if (roots == null) {
            roots = Roots.of(graph);
        }
        return roots.get(node);
    }

    @Override
    public final int predecessor() {
        if (ring == null) {
            ring = new Ring(graph);
        }
        return ring.predecessorPort(node);
    }

    /** The node's number in the graph. */
    public final int node() {
        return node;
    }

    public final long row() {
        return row;
    }

    public final long rowEnd() {
        return rowEnd;
    }

    public final int rowShift() {
        return rowShift;
    }

    /** The node at a port other than {@link #SELF}. */
    public final int neighbor(int port) {
        return NativeBlock.readInt(row + (long) checked(port) * Integer.BYTES) + rowShift;
    }

    final int checked(int port) {
        if (port < 0 || port >= degree) {
            throw badPort(port);
        }
        return port;
    }

    private RuntimeException badPort(int port) {
        return new IndexOutOfBoundsException("a node of degree " + degree + " has no port " + port
                + (port == NO_PORT ? ", which is NO_PORT: a pointer led nowhere, or a search found no neighbour" : ""));
    }
}

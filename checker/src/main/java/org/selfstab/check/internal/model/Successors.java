package org.selfstab.check.internal.model;

import java.util.function.Predicate;
import org.selfstab.scheduler.Daemon;

/**
 * One configuration with each node's {@linkplain MoveEffect effects}, and a cursor over the steps out of it. Sets of nodes
 * have a bit for each.
 *
 * <p>An <em>action</em> is all that an adversary decides: the movers, and an option for each. Its <em>outcomes</em> pick an
 * effect from each of those options. A step is an outcome of an action. The cursor begins before the first, with no movers.
 */
public final class Successors {
    public int id = ConfigurationIndex.ABSENT;
    public long enabled;
    public long movers;

    /** How many steps {@link #next} has given. */
    long taken;

    /** The key of the configuration after the present step. */
    public final long[] key;

    private final Daemon daemon;
    private final long[] neighbors;
    private final MoveEffect[][] effects;

    /** The delta of each node's first effect, side by side. */
    private final long[] firstDeltas;

    /** What the key gains when the daemon's next set of movers has this node as its lowest, likewise. */
    private final long[] strides;

    /** The index of each mover's present effect, and 0 for any other node. */
    private final int[] picks;

    /** The nodes with more than one effect, and those with more than one in some option. */
    private long choosers;

    private long drawers;

    Successors(Daemon daemon, long[] neighbors, int keyWords) {
        int nodes = neighbors.length;
        this.neighbors = neighbors;
        this.daemon = daemon;
        this.key = new long[keyWords];
        this.effects = new MoveEffect[nodes][];
        this.firstDeltas = new long[nodes * keyWords];
        this.strides = new long[nodes * keyWords];
        this.picks = new int[nodes];
    }

    /** Every node's effects must be {@linkplain #put put} next, in order, and then the {@link #id}. */
    void reset(int newId, ConfigurationIndex index) {
        rewind();
        id = ConfigurationIndex.ABSENT;
        enabled = 0;
        choosers = 0;
        drawers = 0;
        index.readKey(newId, key);
    }

    void put(int node, MoveEffect[] its) {
        if (its.length == 0) {
            return;
        }
        int previous = Long.SIZE - 1 - Long.numberOfLeadingZeros(enabled);
        putDelta(node, previous, its[0], 0);
        for (int word = 1; word < key.length; word++) {
            putDelta(node, previous, its[0], word);
        }
        effects[node] = its;
        enabled |= 1L << node;
        for (int i = 1; i < its.length; i++) {
            choosers |= 1L << node;
            drawers |= its[i].optionStart() < i ? 1L << node : 0;
        }
    }

    private void putDelta(int node, int previous, MoveEffect first, int word) {
        long delta = first.delta()[word];
        firstDeltas[node * key.length + word] = delta;
        strides[node * key.length + word] = delta - (previous < 0 ? 0 : undone(previous * key.length + word));
    }

    /** The distributed daemon counts in binary, so it drops all the earlier nodes. The central one drops only the last. */
    private long undone(int previous) {
        return daemon == Daemon.CENTRAL ? firstDeltas[previous] : 2 * firstDeltas[previous] - strides[previous];
    }

    void rewind() {
        for (long rest = movers & choosers; rest != 0; rest &= rest - 1) {
            pick(Long.numberOfTrailingZeros(rest), 0);
        }
        setMovers(0);
        taken = 0;
    }

    /** Goes to the next step. After the last it returns false, and begins anew. */
    public boolean next() {
        taken++;
        return (movers & choosers) == 0 ? nextMovers() : nextOutcome() || nextAction();
    }

    /** Goes from the first outcome of an action to the first of the next. After the last it returns false. */
    public boolean nextAction() {
        for (long rest = movers & choosers; rest != 0; rest &= rest - 1) {
            int node = Long.numberOfTrailingZeros(rest);
            pick(node, effect(node).optionEnd() % effects[node].length);
            if (picks[node] != 0) {
                return true;
            }
        }
        return nextMovers();
    }

    private boolean nextMovers() {
        long following = followingMovers();
        if (following == 0 || daemon == Daemon.SYNCHRONOUS || daemon == Daemon.LOCALLY_CENTRAL) {
            setMovers(following);
            return following != 0;
        }
        add(strides, Long.numberOfTrailingZeros(following), 1);
        movers = following;
        return true;
    }

    /** 0 comes before the daemon's first set of movers, and after its last. */
    private long followingMovers() {
        if (daemon == Daemon.DISTRIBUTED) {
            return (movers - enabled) & enabled;
        }
        if (daemon == Daemon.CENTRAL) {
            return Long.lowestOneBit(movers == 0 ? enabled : enabled & -movers & ~movers);
        }
        return daemon == Daemon.SYNCHRONOUS ? enabled & ~movers : followingIndependentSet();
    }

    /** Counts in binary, but carries on past a node that has a neighbour among the movers above it. */
    private long followingIndependentSet() {
        for (long rest = enabled & ~movers; rest != 0; rest &= rest - 1) {
            long lowest = Long.lowestOneBit(rest);
            if ((movers & -lowest & neighbors[Long.numberOfTrailingZeros(rest)]) == 0) {
                return movers & -lowest | lowest;
            }
        }
        return 0;
    }

    /** Goes to the action's next outcome. After the last it returns false, and is back at the first. */
    public boolean nextOutcome() {
        for (long rest = movers & drawers; rest != 0; rest &= rest - 1) {
            int node = Long.numberOfTrailingZeros(rest);
            MoveEffect present = effect(node);
            boolean last = picks[node] + 1 == present.optionEnd();
            pick(node, last ? present.optionStart() : picks[node] + 1);
            if (!last) {
                return true;
            }
        }
        return false;
    }

    /** Whether each outcome of the present action passes. It leaves the cursor at the first. */
    public boolean everyOutcome(Predicate<Successors> passes) {
        firstOutcome();
        while (passes.test(this)) {
            if (!nextOutcome()) {
                return true;
            }
        }
        firstOutcome();
        return false;
    }

    private void firstOutcome() {
        for (long rest = movers & drawers; rest != 0; rest &= rest - 1) {
            int node = Long.numberOfTrailingZeros(rest);
            pick(node, effect(node).optionStart());
        }
    }

    /** The probability of the present outcome, given its action. */
    public double chance() {
        double chance = 1;
        for (long rest = movers & drawers; rest != 0; rest &= rest - 1) {
            chance *= effect(Long.numberOfTrailingZeros(rest)).chance();
        }
        return chance;
    }

    /** Whether the present action has only one outcome. */
    public boolean isCertain() {
        for (long rest = movers & drawers; rest != 0; rest &= rest - 1) {
            MoveEffect effect = effect(Long.numberOfTrailingZeros(rest));
            if (effect.optionEnd() - effect.optionStart() > 1) {
                return false;
            }
        }
        return true;
    }

    public boolean moves(int node) {
        return (movers >>> node & 1) != 0;
    }

    /** What an enabled node does in the present step, or the first thing that it could do. */
    public MoveEffect effect(int node) {
        return effects[node][picks[node]];
    }

    /** The nodes to which the present step is weakly fair: they move, or are not enabled. So are the bits past the last. */
    public long served() {
        return movers | ~enabled;
    }

    /** Pushes the cursor's place. */
    public void save(IntStack stack) {
        for (long rest = movers & choosers; rest != 0; rest &= rest - 1) {
            stack.push(picks[Long.numberOfTrailingZeros(rest)]);
        }
        stack.pushLong(movers);
        stack.pushLong(taken);
    }

    /** Pops a place that a cursor of the same configuration has pushed. */
    public void restore(IntStack stack) {
        long savedTaken = stack.popLong();
        long savedMovers = stack.popLong();
        if (savedMovers != movers) {
            rewind();
            setMovers(savedMovers);
        }
        taken = savedTaken;
        for (long rest = movers & choosers; rest != 0; rest ^= Long.highestOneBit(rest)) {
            pick(Long.SIZE - 1 - Long.numberOfLeadingZeros(rest), stack.pop());
        }
    }

    /** The present step, which leads to this configuration. */
    public Walk.Edge step(int target) {
        return new Walk.Edge(movers, picks.clone(), target);
    }

    /** Goes to a step that a cursor of the same configuration gave. */
    public Successors seek(Walk.Edge step) {
        rewind();
        setMovers(step.movers());
        for (long rest = movers & choosers; rest != 0; rest &= rest - 1) {
            int node = Long.numberOfTrailingZeros(rest);
            pick(node, step.picks()[node]);
        }
        return this;
    }

    /** Every pick must be 0. */
    private void setMovers(long others) {
        for (long rest = movers ^ others; rest != 0; rest &= rest - 1) {
            int node = Long.numberOfTrailingZeros(rest);
            add(firstDeltas, node, (others >>> node & 1) * 2 - 1);
        }
        movers = others;
    }

    /** Most keys have one word, and a loop costs more to enter than to skip. */
    private void add(long[] table, int node, long sign) {
        key[0] += sign * table[node * key.length];
        for (int word = 1; word < key.length; word++) {
            key[word] += sign * table[node * key.length + word];
        }
    }

    private void pick(int node, int effect) {
        long[] from = effect(node).delta();
        long[] to = effects[node][effect].delta();
        for (int word = 0; word < key.length; word++) {
            key[word] += to[word] - from[word];
        }
        picks[node] = effect;
    }
}

package org.selfstab.check.internal.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.selfstab.engine.internal.RuleTable;
import org.selfstab.protocol.Configuration;
import org.selfstab.scheduler.Daemon;
import org.selfstab.store.DomainException;

/** An instance as a transition system, whose configurations are the numbers of an index. */
public final class TransitionSystem {
    /** A node's effects are remembered if its neighbourhood has this few states, or recurs this often. */
    private static final int FEW_STATES = 1 << 12;

    private static final int OFTEN = 1 << 10;

    private static final int BYTES_PER_EFFECT = 160;

    private record PlainMove(int rule, long rankDelta) {}

    public final Instance instance;
    public final Daemon daemon;
    public final ConfigurationIndex index;
    public final SearchBudget budget;

    private final EffectFinder finder;

    /** By node and state of its closed neighbourhood, where the index has ranks; null until first needed. */
    private final MoveEffect[][][] remembered;

    /** States that give the same move share it, which keeps the moves in the cache. */
    private final Map<PlainMove, MoveEffect[]> plainMoves = new HashMap<>();

    private final long[] words;

    /** The configuration that the instance and {@code words} hold. */
    private int loaded = ConfigurationIndex.ABSENT;

    private long mostFromOne;

    public TransitionSystem(Instance instance, Daemon daemon, ConfigurationIndex index, SearchBudget budget) {
        this.instance = instance;
        this.daemon = daemon;
        this.index = index;
        this.budget = budget;
        this.finder = new EffectFinder(instance, index, budget);
        this.remembered = new MoveEffect[instance.nodes][][];
        Arrays.setAll(remembered, node -> new MoveEffect[statesToRemember(node)][]);
        this.words = instance.newConfiguration();
    }

    private int statesToRemember(int node) {
        if (!(index instanceof RankedIndex ranks)) {
            return 0;
        }
        int states = ranks.stateCount(instance.neighbors[node] | 1L << node);
        return states <= Math.max(FEW_STATES, ranks.stateCount(-1) / OFTEN) ? states : 0;
    }

    public Successors newSuccessors() {
        return new Successors(daemon, instance.neighbors, index.keyWords);
    }

    /** Whether some move so far has drawn a random number. */
    public boolean hasDrawn() {
        return finder.mostWaysToDraw > 0;
    }

    /** The names of the rules that have fired in some move so far, or else of those that have not. */
    public List<String> rules(boolean fired) {
        RuleTable table = instance.rules.table();
        return IntStream.range(0, table.size())
                .filter(rule -> finder.fired[rule] == fired)
                .mapToObj(table::name)
                .toList();
    }

    public int mostWaysToDraw() {
        return finder.mostWaysToDraw;
    }

    /** Moves the cursor to its next step, and counts that as explored. */
    public boolean nextTransition(Successors at) {
        if (!at.next()) {
            return false;
        }
        mostFromOne = Math.max(mostFromOne, at.taken);
        budget.addTransition();
        return true;
    }

    /** How far the search has gone through any one configuration's steps. */
    public long mostTransitionsFromOne() {
        return mostFromOne;
    }

    /** Lets a start be written over these words in the instance's draft. */
    public void overwrite(long[] base) {
        loaded = ConfigurationIndex.ABSENT;
        instance.load(base);
    }

    /** Takes in a start that was written in the instance's draft. */
    public int internDraft() {
        loaded = index.intern(index.keyOf(instance.pack(words)));
        return loaded;
    }

    /** Puts a configuration in the instance, and returns its words. They are valid until the next call. */
    public long[] load(int id) {
        if (loaded != id) {
            index.unpack(id, words);
            instance.load(words);
            loaded = id;
        }
        return words;
    }

    public boolean satisfies(int id, Predicate<Configuration> test) {
        load(id);
        return test.test(instance.draft);
    }

    /** Whether a run could begin here, which it cannot if the program would amend the configuration. */
    public boolean meetsAssumptions(int id) {
        load(id);
        loaded = ConfigurationIndex.ABSENT;
        instance.program.assume(instance.draft);
        return Arrays.equals(words, instance.pack(instance.newConfiguration()));
    }

    /**
     * Finds every node's effects, unless the cursor has them already, and puts it before the first step.
     *
     * @throws OutOfDomainMove if a move cannot be made
     */
    public Successors expand(int id, Successors into) {
        if (into.id == id) {
            into.rewind();
            return into;
        }
        into.reset(id, index);
        for (int node = 0; node < remembered.length; node++) {
            into.put(node, effects(id, node));
        }
        into.id = id;
        return into;
    }

    private MoveEffect[] effects(int id, int node) {
        if (remembered[node].length == 0) {
            return findEffects(id, node);
        }
        int state = ((RankedIndex) index).state(id, instance.neighbors[node] | 1L << node);
        MoveEffect[] known = remembered[node][state];
        return known != null ? known : remember(node, state, findEffects(id, node));
    }

    private MoveEffect[] findEffects(int id, int node) {
        try {
            return finder.find(node, load(id));
        } catch (DomainException e) {
            throw new OutOfDomainMove(id, node, e);
        }
    }

    private MoveEffect[] remember(int node, int state, MoveEffect[] found) {
        budget.charge((long) found.length * BYTES_PER_EFFECT);
        remembered[node][state] = found.length == 1 && found[0].answers().isEmpty()
                ? plainMoves.computeIfAbsent(new PlainMove(found[0].rule(), found[0].delta()[0]), move -> found)
                : found;
        return remembered[node][state];
    }

    /** Asks the observer. */
    public boolean isLegitimate(Successors at) {
        if (at.enabled != 0 && !instance.program.isTalkative()) {
            return false;
        }
        int activeLayers = 0;
        for (long rest = at.enabled; rest != 0; rest &= rest - 1) {
            activeLayers |= 1
                    << instance.rules
                            .table()
                            .layer(at.effect(Long.numberOfTrailingZeros(rest)).rule());
        }
        load(at.id);
        return instance.rules.isLegitimate(activeLayers);
    }

    /** Where the present step leads, or {@link ConfigurationIndex#ABSENT} if no search has been there. */
    public int find(Successors step) {
        budget.tick();
        return index.find(step.key);
    }

    /** Where the present step leads, from a configuration whose every step has been followed. */
    public int target(Successors step) {
        int target = find(step);
        if (target == ConfigurationIndex.ABSENT) {
            throw instance.unrepeatable();
        }
        return target;
    }
}

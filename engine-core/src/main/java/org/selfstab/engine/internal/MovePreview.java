package org.selfstab.engine.internal;

import java.util.function.LongSupplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;
import org.selfstab.internal.limits.MemoryBudget;
import org.selfstab.protocol.Neighborhood;
import org.selfstab.protocol.Program;
import org.selfstab.scheduler.Step;
import org.selfstab.scheduler.internal.Registers;
import org.selfstab.store.internal.RegisterStore;

/**
 * Shows a scheduler the registers, and what a move would do. Helpers read the store while the scheduler is still
 * choosing, so a move is tried in a second store, which is allocated at the first such question.
 */
public final class MovePreview implements Registers, AutoCloseable {
    private final Graph graph;
    private final Identifiers identifiers;
    private final RegisterStore store;
    private final @Nullable ToLongFunction<Neighborhood> potential;
    private final Program program;
    private final int allLayers;
    private final RuleErrors errors;
    private final LongSupplier coins;
    private @Nullable Sandbox sandbox;

    public MovePreview(
            Graph graph,
            Identifiers identifiers,
            RegisterStore store,
            Program program,
            RuleErrors errors,
            LongSupplier coins) {
        this.graph = graph;
        this.identifiers = identifiers;
        this.store = store;
        this.potential = program.potential().orElse(null);
        this.program = program;
        this.allLayers = (1 << program.layers().size()) - 1;
        this.errors = errors;
        this.coins = coins;
    }

    @Override
    public long get(int node, String field) {
        return store.get(node, store.layout().field(field));
    }

    @Override
    public long next(int node, String field) {
        Sandbox trial = sandbox();
        trial.fetchAround(node);
        trial.move(node);
        return trial.copy.get(node, store.layout().field(field));
    }

    @Override
    public int enabledChange(int node, Step now) {
        Sandbox trial = sandbox();
        trial.fetchWithinTwoHops(node);
        trial.move(node);
        int change = 0;
        for (int port = Neighborhood.SELF; port < graph.degree(node); port++) {
            int near = at(node, port);
            change += (trial.fire(near, true) == RuleTable.NONE ? 0 : 1) - (now.isEnabled(near) ? 1 : 0);
        }
        return change;
    }

    @Override
    public long potentialChange(int node) {
        if (potential == null) {
            return 0;
        }
        Sandbox trial = sandbox();
        trial.fetchWithinTwoHops(node);
        long before = trial.sumAround(node, potential);
        trial.move(node);
        return trial.sumAround(node, potential) - before;
    }

    private int at(int node, int port) {
        return port == Neighborhood.SELF ? node : graph.neighbor(node, port);
    }

    private Sandbox sandbox() {
        if (sandbox == null) {
            MemoryBudget.requireNative("the registers and the scheduler's copy of them", 2 * store.sizeInBytes());
            sandbox = new Sandbox();
        }
        return sandbox;
    }

    @Override
    public void close() {
        if (sandbox != null) {
            sandbox.copy.close();
        }
    }

    /** Only the registers that were just fetched are up to date. */
    private final class Sandbox {
        final RegisterStore copy = new RegisterStore(store.layout(), store.nodeCount());
        private final Kernel kernel = Kernel.of(program, graph, identifiers, copy);
        private final long[] flips = new long[RegisterStore.registerWords(store.layout())];
        private final long[] stale = new long[flips.length];

        void fetchWithinTwoHops(int node) {
            for (int port = Neighborhood.SELF; port < graph.degree(node); port++) {
                fetchAround(at(node, port));
            }
        }

        void fetchAround(int node) {
            for (int port = Neighborhood.SELF; port < graph.degree(node); port++) {
                int near = at(node, port);
                store.read(near, flips);
                copy.read(near, stale);
                for (int word = 0; word < flips.length; word++) {
                    flips[word] ^= stale[word];
                }
                copy.flip(near, flips, 0);
            }
        }

        void move(int node) {
            if (fire(node, false) != RuleTable.NONE) {
                kernel.copyMove(flips, 0);
                copy.flip(node, flips, 0);
            }
        }

        int fire(int node, boolean guardsOnly) {

            kernel.focus(node);
            kernel.setCoins(coins.getAsLong());
            try {
                return guardsOnly ? kernel.enabledRule(allLayers) : kernel.fire(allLayers);
            } catch (RuntimeException failure) {
                throw errors.ruleFor(failure, kernel);
            }
        }

        long sumAround(int node, ToLongFunction<Neighborhood> term) {
            long sum = 0;
            for (int port = Neighborhood.SELF; port < graph.degree(node); port++) {
                kernel.focus(at(node, port));
                sum += term.applyAsLong(kernel);
            }
            return sum;
        }
    }
}

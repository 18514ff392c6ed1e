package org.selfstab.engine.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.selfstab.protocol.Layer;
import org.selfstab.protocol.Move;
import org.selfstab.protocol.Neighborhood;
import org.selfstab.store.Field;

/**
 * Marks the nodes and layers that a staged move can enable, trusting the layers' promises. It runs as the move is staged
 * and not at the commit, because the neighbours are then still in the cache.
 */
final class Waker extends Padded implements Move {
    private final StoreNode window;
    private final RuleTable table;
    private final long[] reads;
    private final Layer.@Nullable Wakeups[] wakeups;
    private final int allLayers;
    private final int idempotentLayers;

    private Marks next;
    private @Nullable Census census;

    private int rule;

    /** As sets of layers: the one whose wake-ups are being asked, those woken at the node, and at every neighbour. */
    private int asked;

    private int here;
    private int around;

    Waker(List<Layer> layers, RuleTable table, StoreNode window, Marks next) {
        this.window = window;
        this.table = table;
        this.next = next;
        this.reads = layers.stream().mapToLong(Layer::reads).toArray();
        this.wakeups = new Layer.Wakeups[layers.size()];
        int idempotent = 0;
        for (int layer = 0; layer < layers.size(); layer++) {
            wakeups[layer] = layers.get(layer).wakeups().orElse(null);
            idempotent |= layers.get(layer).isIdempotent() ? 1 << layer : 0;
        }
        this.allLayers = (1 << layers.size()) - 1;
        this.idempotentLayers = idempotent;
    }

    /** Says where the marks go, and gives the census if enabled nodes can be left out of this step. */
    void prepare(Marks nextFrontier, @Nullable Census waiting) {
        next = nextFrontier;
        census = waiting;
    }

    /** Handles the move that the window holds. Of the layers to be {@code tried}, those after the rule's stay marked. */
    void afterMove(int node, int firedRule, int tried) {
        long changed = window.changedFields();
        int fired = 1 << table.layer(firedRule);
        int awake = next.everywhere();
        int readers = 0;
        rule = firedRule;
        here = tried & -fired & ~(fired & idempotentLayers);
        around = 0;
        for (int rest = allLayers & ~awake; rest != 0; rest &= rest - 1) {
            int layer = Integer.numberOfTrailingZeros(rest);
            if ((changed & reads[layer]) != 0) {
                readers |= 1 << layer;
                ask(layer, fired);
            }
        }
        if (around != 0) {
            next.wakeNeighbors(node, around);
        }
        if ((here & ~awake) != 0) {
            next.wake(node, here);
        }
        if (census != null && readers != around) {
            wakeWaitingNeighbors(census, readers);
        }
    }

    private void ask(int layer, int fired) {
        Layer.Wakeups promise = wakeups[layer];
        asked = 1 << layer;
        if (promise == null) {
            around |= asked;
            here |= asked & ~(fired & idempotentLayers);
        } else {
            here &= ~(asked & fired);
            // Each call site learns its own target, so the JIT can bind the first layers' calls directly.
            switch (layer) {
                case 0 -> promise.after(window, this);
                case 1 -> promise.after(window, this);
                default -> promise.after(window, this);
            }
        }
    }

    /** Wake-ups tell which nodes a move can enable, but not which it can disable or turn to another rule. */
    private void wakeWaitingNeighbors(Census waiting, int layers) {
        for (int port = 0; port < window.degree(); port++) {
            int neighbor = window.neighbor(port);
            if (waiting.rule(neighbor) != RuleTable.NONE) {
                next.wake(neighbor, layers);
            }
        }
    }

    @Override
    public Enum<?> rule() {
        return table.constant(rule);
    }

    @Override
    public boolean mayChange(Field field) {
        return (window.changedFields() & field.indexBits()) != 0;
    }

    @Override
    public long next(Field field) {
        return window.staged(field);
    }

    @Override
    public void wake(int port) {
        if (port == Neighborhood.SELF) {
            here |= asked;
        } else {
            next.wake(window.neighbor(port), asked);
        }
    }

    @Override
    public void wakeAll() {
        here |= asked;
        around |= asked;
    }
}

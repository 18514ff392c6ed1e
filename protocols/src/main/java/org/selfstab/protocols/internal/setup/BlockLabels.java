package org.selfstab.protocols.internal.setup;

import java.util.List;
import org.selfstab.compiler.internal.Definitions;
import org.selfstab.protocol.Draft;
import org.selfstab.store.Field;

/** Writes the labels of C-Break. */
final class BlockLabels {
    /** The tier of the blocks from number 2 on. */
    private static final long NUMBERED = 2;

    private final long digits;
    private final long unknown;
    private final Field depth;
    private final Field tier;
    private final Field digit;
    private final List<List<Field>> messages;

    BlockLabels(Definitions file) {
        digits = file.constant("K");
        unknown = file.constant("unknown");
        depth = file.field("depth");
        tier = file.field("tier");
        digit = file.field("digit");
        messages = List.of(file.fields("outbox"), file.fields("inbox"));
    }

    /** A breadth-first forest with its true labels. */
    static void plant(Definitions file, Draft draft) {
        ColorPointer.Forest forest = ColorPointer.plant(file, draft);
        BlockLabels labels = new BlockLabels(file);
        int[] hops = new int[forest.parents().length];
        for (int node : forest.topDown()) {
            int parent = forest.parents()[node];
            hops[node] = parent == ColorPointer.NONE ? 0 : hops[parent] + 1;
            labels.write(draft, node, hops[node]);
        }
    }

    /** That of a node so many hops from its root, with its digit learnt and no probe under way. */
    private void write(Draft draft, int node, long hops) {
        long level = hops & depth.mask();
        long block = digits == 0 ? 0 : hops >>> depth.width();
        draft.set(node, depth, level);
        draft.set(node, tier, Math.min(block, NUMBERED));
        draft.set(node, digit, block >= NUMBERED && level < digits ? block >>> level & 1 : 0);
        messages.forEach(message -> draft.set(node, message.get(0), block > 0 ? digits : 0));
    }

    /** Labels that are sound locally, so that only probes can expose the cycles. */
    void sample(Draft draft, RandomForest forest) {
        boolean probing = forest.oneIn(2);
        forest.withHops(() -> digits == 0 ? 0 : (NUMBERED + forest.below(4)) << depth.width(), (node, hops) -> {
            write(draft, node, hops);
            if (probing && draft.get(node, tier) > 0) {
                messages.forEach(message -> message.forEach(
                        part -> draft.set(node, part, forest.below(part.max().intValueExact() + 1))));
            }
        });
        for (int leaf : forest.leaves()) {
            if (draft.get(leaf, tier) == NUMBERED && forest.oneIn(2)) {
                draft.set(leaf, digit, unknown);
            }
        }
    }
}

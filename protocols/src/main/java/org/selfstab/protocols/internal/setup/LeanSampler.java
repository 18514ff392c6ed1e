package org.selfstab.protocols.internal.setup;

import java.util.Arrays;
import java.util.List;
import org.selfstab.compiler.internal.Definitions;
import org.selfstab.protocol.Draft;
import org.selfstab.store.Field;
import org.selfstab.store.Pointer;

/**
 * Nearly consistent starts for lean-le and port-le: trees and cycles that are sound locally, with waves and probes under way,
 * and at times some nodes that are still colouring.
 */
final class LeanSampler {
    /** How a state's name begins, for each state in Freeze. */
    private static final List<String> FREEZES = List.of("", "frozen-", "acked-");

    private final Definitions file;
    private final Draft draft;
    private final RandomForest forest;
    private final Field state;
    private final boolean hasBlocks;
    private final long nearLevels;
    private final long blockLevels;
    private final long digits;

    private LeanSampler(Definitions file, Draft draft, long seed) {
        this.file = file;
        this.draft = draft;
        this.state = file.field("state");
        this.hasBlocks = file.constant("hasBlocks") == 1;
        this.nearLevels = file.constant("L");
        this.blockLevels = file.constant("M");
        this.digits = file.constant("K");
        this.forest = new RandomForest(draft, seed, hasBlocks ? blockLevels : 1);
    }

    static void write(Definitions file, Draft draft, long seed) {
        LeanSampler sampler = new LeanSampler(file, draft, seed);
        sampler.writeTrees();
        sampler.writeLabels();
        if (sampler.state.valueNames().contains("coloring") && sampler.forest.oneIn(5)) {
            sampler.writeColoring();
        }
        sampler.forest.perturb();
    }

    private void setState(int node, String name) {
        draft.set(node, state, state.valueNames().indexOf(name));
    }

    private void writeTrees() {
        for (int node : forest.topDown()) {
            setState(node, "new");
        }
        if (file.field("parent") instanceof Pointer pointer) {
            for (int node : forest.topDown()) {
                int parent = forest.parents()[node];
                draft.set(
                        node,
                        pointer,
                        parent == ColorPointer.NONE ? 0 : draft.graph().portTo(node, parent) + 1);
            }
        } else {
            forest.write(ColorPointer.parent(file));
        }
        long[] freezes = forest.freezes(FREEZES.size());
        WaveSampler waves = new WaveSampler(file, draft, forest);
        for (int node : forest.topDown()) {
            String wave = WaveSampler.WAVES.get(waves.waves[node]);
            boolean isFresh = wave.equals("new") && forest.oneIn(4);
            setState(
                    node,
                    freezes[node] != 0
                            ? FREEZES.get((int) freezes[node]) + wave
                            : (waves.tied[node] ? "tied-" : "") + (isFresh ? "fresh" : wave));
        }
    }

    private void writeLabels() {
        boolean probing = forest.oneIn(2);
        forest.withHops(
                () -> hasBlocks ? nearLevels + (1 + forest.below(4)) * blockLevels : 0,
                (node, hops) -> writeLabel(node, hops, probing));
        for (int leaf : hasBlocks ? forest.leaves() : new int[0]) {
            Field digit = file.field("digit");
            if (draft.has(leaf, digit) && draft.get(leaf, digit) != file.constant("first") && forest.oneIn(2)) {
                draft.set(leaf, digit, file.constant("unknown"));
            }
        }
    }

    /** That of a node so many hops from its root, with its digit learnt, and any tokens in its slots if it is probing. */
    private void writeLabel(int node, long hops, boolean probing) {
        if (!hasBlocks || hops < nearLevels) {
            set(node, "depth", hops);
            return;
        }
        long block = (hops - nearLevels) / blockLevels;
        long level = (hops - nearLevels) % blockLevels;
        int slots = probing ? 2 * (int) digits + 1 : 1;
        int in = forest.below(slots);
        int out = forest.below(slots);
        if (level >= digits) {
            set(node, "relay", 1);
            set(node, "relayOffset", level - digits);
            set(node, "relayOut", out);
        } else {
            set(node, "store", 1);
            set(node, "storeDepth", level);
            set(node, "digit", block == 0 ? file.constant("first") : block >>> level & 1);
            set(node, "inbox", in);
            set(node, "storeOut", out);
        }
    }

    private void set(int node, String variable, long value) {
        draft.set(node, file.field(variable), value);
    }

    private void writeColoring() {
        int odds = 1 + forest.below(draft.graph().nodeCount());
        int[] nodes = Arrays.stream(forest.topDown())
                .filter(node -> forest.oneIn(odds))
                .toArray();
        for (int node : nodes) {
            setState(node, "coloring");
        }
        if (forest.oneIn(2)) {
            CompactSampler.writeTournaments(file, draft, forest, nodes);
        }
    }
}

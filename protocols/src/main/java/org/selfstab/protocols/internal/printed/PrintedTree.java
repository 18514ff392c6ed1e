package org.selfstab.protocols.internal.printed;

import static org.selfstab.protocol.Neighborhood.SELF;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.Components;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Configuration;
import org.selfstab.protocol.Draft;
import org.selfstab.protocol.Neighborhood;
import org.selfstab.protocol.Node;
import org.selfstab.protocol.Program;
import org.selfstab.protocols.internal.compact.Pointers;
import org.selfstab.store.Field;
import org.selfstab.store.Layout;

/**
 * The paper's ST. {@code root} is its R. Since a node's colour is its identifier here, a signature is a degree and an
 * identifier. The degrees are given, so clause 2 of ErST never holds.
 */
final class PrintedTree implements PrintedFreeze.Client {
    enum Rule {
        DEL,
        UPDATE,
        PATH,
        MERGE,
        RE_ROOT
    }

    private final Field degree;
    private final PaperIds ids;
    private final Field own;
    private final PrintedFreeze freeze;
    private final Pointers pointers;
    private final Field newParent;
    private final Field root;
    private final boolean demandsInvariant;

    private PrintedTree(Layout.Builder register, Bounds bounds, List<String> mended) {
        degree = register.range("degree", bounds.maxDegree());
        ids = PaperIds.declare(register, bounds);
        own = register.group("own", degree, ids.id());
        freeze = new PrintedFreeze(register, ids);
        pointers = freeze.pointers;
        newParent = register.range("new", ids.greatest());
        root = register.group(
                "root",
                register.range("root.degree", bounds.maxDegree()),
                register.range("root.identifier", ids.greatest()));
        demandsInvariant = !mended.contains(PrintedProtocol.INVARIANT);
    }

    static Program.Builder program(Bounds bounds, List<String> mended) {
        Layout.Builder register = Layout.builder();
        PrintedTree rules = new PrintedTree(register, bounds, mended);
        return rules.freeze
                .above(register, Rule.values(), rules)
                .assuming(rules::confine, rules.degree, rules.ids.id())
                .legitimacy(configuration -> hints -> rules.isSpanning(configuration))
                .leaderWhen(rules.pointers.parent, 0)
                .clean((draft, seed) -> rules.standAlone(draft));
    }

    private void confine(Draft draft) {
        // Two nodes that point at each other are a step of re-rooting, not a cycle.
        freeze.confineToForest(draft, 3);
        ids.confineToNeighbors(draft, newParent);
        for (int node = 0; node < draft.graph().nodeCount(); node++) {
            draft.set(node, degree, draft.graph().degree(node));
        }
    }

    private void standAlone(Draft draft) {
        for (int node = 0; node < draft.graph().nodeCount(); node++) {
            for (int part = 0; part < root.parts().size(); part++) {
                draft.set(
                        node,
                        root.parts().get(part),
                        draft.get(node, own.parts().get(part)));
            }
        }
    }

    /** Whether each component is one tree, rooted at its greatest signature. */
    private boolean isSpanning(Configuration c) {
        Map<Integer, BigInteger> greatest = new HashMap<>();
        Components components = c.graph().components();
        for (int node = 0; node < c.graph().nodeCount(); node++) {
            greatest.merge(components.of(node), c.getWide(node, own), BigInteger::max);
        }
        return freeze.isLiveForest(c)
                && IntStream.range(0, c.graph().nodeCount())
                        .filter(node -> pointers.isRoot(c.around(node)))
                        .allMatch(node -> c.getWide(node, own).equals(greatest.get(components.of(node))));
    }

    @Override
    public boolean seesError(Neighborhood v) {
        int parent = pointers.parentPort(v);
        int target = ids.portOf(v, v.get(newParent));
        boolean foreignRoot = v.compare(SELF, root, SELF, own) != 0;
        boolean alone = parent < 0 && freeze.children(v).findAny().isEmpty();
        return (alone && (foreignRoot || target >= 0)) // 1
                || (demandsInvariant && !keepsInvariant(v, parent)) // 3
                || (target < 0 && parent >= 0 && v.compare(SELF, parent, root) > 0) // 4
                || (target >= 0 && v.compare(SELF, target, root) != 0) // 5
                || (parent < 0 && target < 0 && foreignRoot) // 6
                || (target >= 0 && parent >= 0 && pointers.isChild(v, parent)); // 7
    }

    /** Whether the neighbour with the greatest signature is the parent or a child. */
    private boolean keepsInvariant(Neighborhood v, int parent) {
        int greatest = greatestPort(v, by(v, own));
        return greatest < 0 || greatest == parent || pointers.isChild(v, greatest);
    }

    @Override
    public void reset(Node v) {
        v.set(newParent, 0);
        v.copy(root, SELF, own);
    }

    @Override
    public @Nullable Rule fire(Node v) {
        int parent = pointers.parentPort(v);
        if (parent >= 0 && pointers.isChild(v, parent)) {
            v.set(pointers.parent, 0);
            return Rule.DEL;
        }
        int best = candidate(v, parent);
        if (best < 0) {
            return null;
        }
        int order = v.compare(SELF, best, root);
        boolean rerouting = v.get(newParent) != 0;
        if (order < 0 && parent >= 0 && !rerouting) {
            v.copy(root, best);
            if (parent == best) {
                return Rule.UPDATE;
            }
            v.copy(newParent, best, ids.id());
            return Rule.PATH;
        }
        if (order < 0 && parent < 0 && v.get(best, newParent) == 0) {
            v.copy(root, best);
            v.copy(pointers.parent, best, ids.id());
            return Rule.MERGE;
        }
        if (order == 0 && parent < 0 && rerouting) {
            v.copy(pointers.parent, SELF, newParent);
            v.set(newParent, 0);
            return Rule.RE_ROOT;
        }
        return null;
    }

    /** The paper's f(v), with its ties broken. */
    private int candidate(Neighborhood v, int parent) {
        return greatestPort(
                v,
                by(v, root)
                        .thenComparing(port -> port == parent)
                        .thenComparing(port -> v.get(port, ids.id()) == v.get(newParent))
                        .thenComparing(port -> v.get(port, newParent) == 0)
                        .thenComparing(by(v, own)));
    }

    private static Comparator<Integer> by(Neighborhood v, Field field) {
        return (port, otherPort) -> v.compare(port, otherPort, field);
    }

    private static int greatestPort(Neighborhood v, Comparator<Integer> order) {
        return IntStream.range(0, v.degree()).boxed().max(order).orElse(-1);
    }
}

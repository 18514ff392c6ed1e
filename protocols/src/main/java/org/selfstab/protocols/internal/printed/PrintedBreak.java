package org.selfstab.protocols.internal.printed;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Draft;
import org.selfstab.protocol.Neighborhood;
import org.selfstab.protocol.Node;
import org.selfstab.protocol.Program;
import org.selfstab.store.Field;
import org.selfstab.store.Layout;

/** The paper's Break, which sends the least identifier up the pointers. {@code least} is its m, and {@code erased} its E. */
final class PrintedBreak implements PrintedFreeze.Client {
    enum Rule {
        MIN,
        START,
        ID
    }

    private static final long NONE = 0;

    private final PaperIds ids;
    private final PrintedFreeze freeze;
    private final Field least;
    private final Field erased;

    private PrintedBreak(Layout.Builder register, Bounds bounds) {
        ids = PaperIds.declare(register, bounds);
        freeze = new PrintedFreeze(register, ids);
        least = register.range("least", ids.greatest());
        erased = register.range("erased", ids.greatest());
    }

    static Program.Builder program(Bounds bounds) {
        Layout.Builder register = Layout.builder();
        PrintedBreak rules = new PrintedBreak(register, bounds);
        return rules.freeze
                .above(register, Rule.values(), rules)
                .assuming(rules::confine, rules.ids.id())
                .clean((draft, seed) -> rules.standAlone(draft));
    }

    private void confine(Draft draft) {
        freeze.confine(draft);
        PaperIds.startAtOne(draft, least);
    }

    private void standAlone(Draft draft) {
        for (int node = 0; node < draft.graph().nodeCount(); node++) {
            draft.set(node, least, draft.get(node, ids.id()));
        }
    }

    @Override
    public boolean seesError(Neighborhood v) {
        List<Long> below = freeze.children(v).map(port -> v.get(port, least)).toList();
        long kids = below.isEmpty() ? Long.MAX_VALUE : Collections.min(below);
        long own = v.get(least);
        return !freeze.pointers.isRoot(v)
                && (kids == ids.of(v)
                        || Set.copyOf(below).size() < below.size()
                        || own > ids.of(v)
                        || (own != ids.of(v) && own < kids));
    }

    @Override
    public void reset(Node v) {
        v.set(least, ids.of(v));
        v.set(erased, NONE);
    }

    @Override
    public @Nullable Rule fire(Node v) {
        int kid = freeze.children(v)
                .min(Comparator.comparing(port -> v.get(port, least)))
                .orElse(-1);
        if (kid < 0) {
            return null;
        }
        long own = v.get(least);
        if (own > v.get(kid, least) && v.get(erased) != v.get(kid, least)) {
            v.copy(least, kid);
            return Rule.MIN;
        }
        int parent = freeze.pointers.parentPort(v);
        if (parent < 0) {
            return null;
        }
        if (v.get(parent, least) == own && v.get(kid, least) == own && v.get(erased) != own) {
            v.set(erased, own);
            return Rule.START;
        }
        if (v.get(parent, erased) == own && v.get(erased) == own && v.get(kid, erased) == own && own != ids.of(v)) {
            v.set(least, ids.of(v));
            return Rule.ID;
        }
        return null;
    }
}

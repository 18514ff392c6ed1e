package org.selfstab.protocols.internal.printed;

import static org.selfstab.protocol.Neighborhood.SELF;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Draft;
import org.selfstab.protocol.Neighborhood;
import org.selfstab.protocol.Node;
import org.selfstab.protocol.Program;
import org.selfstab.store.Field;
import org.selfstab.store.Layout;

/** The paper's C-Break: {@link PrintedBreak} on compact identifiers. A node's phase is that of its {@code least}. */
final class PrintedCompactBreak implements PrintedFreeze.Client {
    enum Rule {
        INC,
        START,
        MIN,
        ID
    }

    private static final CompactId NONE = new CompactId(0, 0, -1);
    private static final CompactId INFINITE = new CompactId(Integer.MAX_VALUE, 0, -1);

    private final PrintedFreeze freeze;
    private final CompactId.Source source;
    private final Field active;
    private final CompactId.Variable least;
    private final CompactId.Variable erased;

    private PrintedCompactBreak(Layout.Builder register, Bounds bounds, List<String> mended) {
        PaperIds ids = PaperIds.declare(register, bounds);
        freeze = new PrintedFreeze(register, ids);
        source = CompactId.Source.of(ids, mended);
        active = register.flag("active");
        least = CompactId.Variable.declare(register, "least.", ids);
        erased = CompactId.Variable.declare(register, "erased.", ids);
    }

    static Program.Builder program(Bounds bounds, List<String> mended) {
        Layout.Builder register = Layout.builder();
        PrintedCompactBreak rules = new PrintedCompactBreak(register, bounds, mended);
        return rules.freeze
                .above(register, Rule.values(), rules)
                .assuming(rules::confine, rules.freeze.ids.id())
                .clean((draft, seed) -> rules.standAlone(draft));
    }

    private void confine(Draft draft) {
        freeze.confine(draft);
        PaperIds.startAtOne(draft, least.phase());
    }

    private void standAlone(Draft draft) {
        for (int node = 0; node < draft.graph().nodeCount(); node++) {
            draft.set(node, active, 1);
            least.write(draft, node, source.own(draft.around(node), 1));
        }
    }

    @Override
    public boolean seesError(Neighborhood v) {
        List<CompactId> below =
                freeze.children(v).map(port -> least.at(v, port)).toList();
        CompactId kids = below.isEmpty() ? INFINITE : Collections.min(below, CompactId.LEXICOGRAPHIC);
        List<CompactId> finished =
                below.stream().filter(CompactId::isAtLastPhase).toList();
        CompactId held = least.at(v, SELF);
        CompactId own = source.own(v, held.phase());
        return !freeze.pointers.isRoot(v)
                && (kids.surelyEquals(own)
                        || Set.copyOf(finished).size() < finished.size()
                        || own.isBelow(held)
                        || (!held.mayEqual(own) && held.isBelow(kids))
                        || (v.get(active) == 1 && source.isWrong(v, held)));
    }

    @Override
    public void reset(Node v) {
        restart(v);
        erased.set(v, NONE);
    }

    private void restart(Node v) {
        least.set(v, source.own(v, 1));
        v.set(active, true);
    }

    @Override
    public @Nullable Rule fire(Node v) {
        int kid = freeze.children(v)
                .min(Comparator.comparing(port -> least.at(v, port), CompactId.LEXICOGRAPHIC))
                .orElse(-1);
        if (kid < 0) {
            return null;
        }
        int parent = freeze.pointers.parentPort(v);
        CompactId held = least.at(v, SELF);
        CompactId kids = least.at(v, kid);
        boolean agreed = parent >= 0 && held.mayEqual(least.at(v, parent)) && held.mayEqual(kids);
        if (agreed && v.get(active) == 1) {
            least.set(v, source.next(v, held));
            return Rule.INC;
        }
        if (agreed && !held.mayEqual(erased.at(v, SELF))) {
            erased.set(v, held);
            return Rule.START;
        }
        if (kids.isBelow(held) && !kids.mayEqual(erased.at(v, SELF))) {
            least.set(v, kids);
            v.set(active, false);
            return Rule.MIN;
        }
        if (parent >= 0
                && IntStream.of(parent, SELF, kid).allMatch(port -> held.mayEqual(erased.at(v, port)))
                && !held.mayEqual(source.own(v, 1))) {
            restart(v);
            return Rule.ID;
        }
        return null;
    }
}

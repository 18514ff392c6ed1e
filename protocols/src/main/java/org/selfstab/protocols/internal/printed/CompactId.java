package org.selfstab.protocols.internal.printed;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.selfstab.protocol.Draft;
import org.selfstab.protocol.Neighborhood;
import org.selfstab.protocol.Node;
import org.selfstab.store.Field;
import org.selfstab.store.Layout;

/**
 * The paper's compact identifier (B̂, ph, Bp): the position of an identifier's top bit, a phase i, and the position of
 * its i-th most significant 1, or −1.
 */
record CompactId(int top, int phase, int position) {
    static final Comparator<CompactId> LEXICOGRAPHIC = Comparator.comparingInt(CompactId::top)
            .thenComparingInt(CompactId::phase)
            .thenComparingInt(CompactId::position);

    /** The paper's {@code <c}. */
    boolean isBelow(CompactId other) {
        return top < other.top || (top == other.top && phase == other.phase && position < other.position);
    }

    /** The paper's {@code ≃c}: alike, with phases still to come. Phase 0 stands for no value. */
    boolean mayEqual(CompactId other) {
        return equals(other) && phase > 0 && phase < top;
    }

    /** The paper's {@code =c}: alike at the last phase. */
    boolean surelyEquals(CompactId other) {
        return equals(other) && isAtLastPhase();
    }

    boolean isAtLastPhase() {
        return phase == top;
    }

    /** The paper's function Bit, with the least significant bit at position {@code lowest}. */
    record Source(PaperIds ids, int lowest) {
        static Source of(PaperIds ids, List<String> mended) {
            return new Source(ids, mended.contains(PrintedProtocol.POSITIONS) ? 1 : 0);
        }

        CompactId own(Neighborhood v, int phase) {
            return new CompactId(bit(v, 1), phase, bit(v, phase));
        }

        /** ErT. */
        boolean isWrong(Neighborhood v, CompactId held) {
            return !held.equals(own(v, held.phase)) || held.phase > held.top;
        }

        /** IncPh. */
        CompactId next(Neighborhood v, CompactId held) {
            int phase = held.phase < held.top ? held.phase + 1 : 1;
            return new CompactId(held.top, phase, bit(v, phase));
        }

        private int bit(Neighborhood v, int phase) {
            long rest = ids.of(v);
            for (int passed = 1; passed < phase; passed++) {
                rest -= Long.highestOneBit(rest);
            }
            return rest == 0 ? -1 : Long.SIZE - 1 - Long.numberOfLeadingZeros(rest) + lowest;
        }
    }

    /** A variable that holds one. */
    record Variable(Field top, Field phase, Field position) {
        static Variable declare(Layout.Builder register, String prefix, PaperIds ids) {
            int highest = ids.id().width();
            String[] positions = IntStream.rangeClosed(-1, highest)
                    .mapToObj(Integer::toString)
                    .toArray(String[]::new);
            return new Variable(
                    register.range(prefix + "top", highest),
                    register.range(prefix + "phase", highest),
                    register.enumeration(prefix + "position", positions));
        }

        CompactId at(Neighborhood v, int port) {
            return new CompactId((int) v.get(port, top), (int) v.get(port, phase), (int) v.get(port, position) - 1);
        }

        void set(Node v, CompactId value) {
            v.set(top, value.top());
            v.set(phase, value.phase());
            v.set(position, value.position() + 1L);
        }

        void write(Draft draft, int node, CompactId value) {
            draft.set(node, top, value.top());
            draft.set(node, phase, value.phase());
            draft.set(node, position, value.position() + 1L);
        }
    }
}

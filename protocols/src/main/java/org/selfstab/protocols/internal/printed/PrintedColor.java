package org.selfstab.protocols.internal.printed;

import static org.selfstab.protocol.Neighborhood.SELF;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Column;
import org.selfstab.protocol.Draft;
import org.selfstab.protocol.Layer;
import org.selfstab.protocol.Legitimacy;
import org.selfstab.protocol.Neighborhood;
import org.selfstab.protocol.Node;
import org.selfstab.protocol.Program;
import org.selfstab.store.Field;
import org.selfstab.store.Layout;

/** The paper's C-Color. The comments give its names for the predicates. */
final class PrintedColor implements Layer.Rules {
    enum Rule {
        DEGREE,
        RANGE,
        UP,
        COLOR,
        BIT,
        RELAY
    }

    /** Stands for no conflict, and counts as +∞. */
    private static final long NONE = 0;

    private final PaperIds ids;
    private final CompactId.Source source;
    private final long spareColors;
    private final Field degree;
    private final Field color;
    private final Field conflict;
    private final Field maxColor;
    private final CompactId.Variable published;

    private PrintedColor(Layout.Builder register, Bounds bounds, List<String> mended) {
        long colors = (long) bounds.maxDegree() * bounds.maxDegree() + 1;
        ids = PaperIds.declare(register, bounds);
        source = CompactId.Source.of(ids, mended);
        spareColors = mended.contains(PrintedProtocol.PALETTE) ? 1 : 0;
        degree = register.range("degree", bounds.maxDegree());
        color = register.range("color", colors);
        conflict = register.range("conflict", colors);
        maxColor = register.range("maxColor", colors);
        published = CompactId.Variable.declare(register, "", ids);
    }

    static Program.Builder program(Bounds bounds, List<String> mended) {
        Layout.Builder register = Layout.builder();
        PrintedColor rules = new PrintedColor(register, bounds, mended);
        return Program.builder(register.build())
                .layer(Layer.of(Rule.values(), rules))
                .assuming(rules::confine, rules.ids.id())
                .legitimacy(c -> Legitimacy.everyNode(c.graph(), node -> rules.leastRepeated(c.around(node)) == NONE))
                .columns(Column.of(rules.color));
    }

    private void confine(Draft draft) {
        ids.write(draft);
        PaperIds.startAtOne(draft, color);
        PaperIds.startAtOne(draft, published.phase());
    }

    @Override
    public @Nullable Rule fire(Node v) {
        if (v.get(degree) != v.degree()) {
            v.set(degree, v.degree());
            return Rule.DEGREE;
        }
        long square = greatest(v, degree) * greatest(v, degree);
        if (v.get(color) > square + spareColors) {
            v.set(color, 1);
            return Rule.RANGE;
        }
        CompactId own = published.at(v, SELF);
        List<CompactId> rivals = rivals(v);
        if (isBad(v, own, rivals)) {
            v.set(conflict, leastRepeated(v));
            v.set(maxColor, greatest(v, color));
            published.set(v, source.own(v, 1));
            return Rule.UP;
        }
        long contested = leastConflict(v);
        if (v.get(color) == contested) {
            if (rivals.stream().anyMatch(own::isBelow)) {
                v.set(color, (greatest(v, maxColor) + 1) % (square + 1) + 1);
                return Rule.COLOR;
            }
            if (rivals.stream().allMatch(rival -> rival.mayEqual(own) || rival.phase() == own.phase() + 1)) {
                published.set(v, source.next(v, own));
                return Rule.BIT;
            }
            return null;
        }
        return v.get(conflict) == contested ? relay(v, own, contested) : null;
    }

    private @Nullable Rule relay(Node v, CompactId own, long contested) {
        List<CompactId> players = publishedWhere(v, port -> v.get(port, color) == contested);
        if (players.size() < 2 || own.equals(best(players))) {
            return null;
        }
        published.set(v, best(players));
        return Rule.RELAY;
    }

    /** What Opt writes. */
    private static CompactId best(List<CompactId> players) {
        int top = players.stream().mapToInt(CompactId::top).max().orElseThrow();
        int phase = players.stream()
                .filter(player -> player.top() == top)
                .mapToInt(CompactId::phase)
                .min()
                .orElseThrow();
        int position = players.stream()
                .filter(player -> player.phase() == phase)
                .mapToInt(CompactId::position)
                .max()
                .orElseThrow();
        return new CompactId(top, phase, position);
    }

    /** Bad. */
    private boolean isBad(Neighborhood v, CompactId own, List<CompactId> rivals) {
        return v.get(conflict) != leastRepeated(v)
                || v.get(maxColor) != greatest(v, color)
                || source.isWrong(v, own)
                || arePhasesApart(own, rivals);
    }

    /** SErB. */
    private static boolean arePhasesApart(CompactId own, List<CompactId> rivals) {
        int least = own.phase();
        int most = own.phase();
        for (CompactId rival : rivals) {
            least = Math.min(least, rival.phase());
            most = Math.max(most, rival.phase());
        }
        return most - least > 1;
    }

    /** Oth. */
    private List<CompactId> rivals(Neighborhood v) {
        return publishedWhere(v, port -> v.get(port, color) == v.get(color) || v.get(port, conflict) == v.get(color));
    }

    private List<CompactId> publishedWhere(Neighborhood v, IntPredicate ports) {
        return IntStream.range(0, v.degree())
                .filter(ports)
                .mapToObj(port -> published.at(v, port))
                .toList();
    }

    /** mC. */
    private long leastRepeated(Neighborhood v) {
        long[] colors = values(v, color).sorted().toArray();
        for (int i = 1; i < colors.length; i++) {
            if (colors[i] == colors[i - 1]) {
                return colors[i];
            }
        }
        return NONE;
    }

    private long leastConflict(Neighborhood v) {
        return values(v, conflict).filter(held -> held != NONE).min().orElse(NONE);
    }

    private static long greatest(Neighborhood v, Field field) {
        return values(v, field).max().orElseThrow();
    }

    private static LongStream values(Neighborhood v, Field field) {
        return IntStream.range(SELF, v.degree()).mapToLong(port -> v.get(port, field));
    }
}

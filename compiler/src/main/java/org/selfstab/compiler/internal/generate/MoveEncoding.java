package org.selfstab.compiler.internal.generate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.selfstab.compiler.internal.ir.FieldPart;
import org.selfstab.compiler.internal.ir.Kind;
import org.selfstab.compiler.internal.ir.Model;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.compiler.internal.ir.Ops;

/** Turns an action into the bits that it flips. A field that a form lacks is 0, so fields that share bits need no care. */
final class MoveEncoding {
    /**
     * Adjacent parts that are written as one number.
     *
     * @param checks the values that may lie outside their domains
     */
    record Stretch(int offset, Op before, Op after, long fields, Map<FieldPart, Op> checks) {
        Op flips(Ops ops) {
            return ops.apply(Kind.BIT_XOR, before, after);
        }
    }

    private MoveEncoding() {}

    /** A stretch counts as changed as a whole, so each layer must read or write either all of it or none. */
    static List<Stretch> of(Packing packing, Model.Action action, List<Model.Layer> layers) {
        Ops ops = packing.ops;
        List<Long> watched = new ArrayList<>();
        layers.forEach(layer -> watched.addAll(List.of(layer.ownReads(), layer.otherReads(), layer.writes())));
        List<FieldPart> parts = new ArrayList<>(action.writes().keySet());
        parts.sort(Comparator.comparingLong((FieldPart part) ->
                        Long.numberOfTrailingZeros(part.field().indexBits()))
                .thenComparingInt(part -> -packing.offset(part)));
        List<Stretch> stretches = new ArrayList<>();
        FieldPart previous = null;
        for (FieldPart part : parts) {
            Op before = packing.rewrite(ops.field(ops.self, part));
            Op value = packing.rewrite(Objects.requireNonNull(action.writes().get(part)));
            if (value.equals(before)) {
                continue;
            }
            Map<FieldPart, Op> checks = new LinkedHashMap<>();
            if (value.least < 0 || value.most > part.max()) {
                checks.put(part, value);
            }
            Op after = ops.low(value, part.width());
            long field = part.field().indexBits();
            Stretch last = previous == null ? null : stretches.get(stretches.size() - 1);
            if (last != null
                    && last.offset == packing.offset(part) + part.width()
                    && Objects.equals(
                            part.field().form(),
                            Objects.requireNonNull(previous).field().form())
                    && Math.max(last.before.width(), last.after.width()) + part.width() <= Ops.LOAD_BITS
                    && watched.stream().allMatch(set -> ((set & field) == 0) == ((set & last.fields) == 0))) {
                stretches.remove(stretches.size() - 1);
                checks.putAll(last.checks);
                before = ops.concat(last.before, before, part.width());
                after = ops.concat(last.after, after, part.width());
                stretches.add(new Stretch(packing.offset(part), before, after, last.fields | field, checks));
            } else {
                stretches.add(new Stretch(packing.offset(part), before, after, field, checks));
            }
            previous = part;
        }
        return stretches;
    }
}

package org.selfstab.engine.internal;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;
import org.selfstab.protocol.Layer;
import org.selfstab.protocol.Program;
import org.selfstab.store.Field;
import org.selfstab.store.Form;
import org.selfstab.store.Pointer;
import org.selfstab.store.internal.RegisterStore;

/** The kernel of a program whose rules are written in Java. It is the node that they see, and checks what they write. */
final class JavaKernel extends Kernel {
    private final RuleTable table;
    private final Layer.Numbered[] layers;
    private final FieldReads reads;
    private final StagedMove difference;
    private final Field[] inputs;
    private final Pointer[] pointers;

    /** The {@link Field#indexBits} of both. */
    private final long restrictedBits;

    private final @Nullable Field leaderField;
    private final long leaderValue;

    JavaKernel(Program program, Graph graph, Identifiers identifiers, RegisterStore store, FieldReads reads) {
        super(graph, identifiers, store);
        this.table = new RuleTable(program);
        this.layers = program.layers().stream().map(Layer::rules).toArray(Layer.Numbered[]::new);
        this.reads = reads;
        this.difference = new StagedMove(store);
        this.inputs = program.inputs().toArray(Field[]::new);
        this.pointers = program.layout().pointers().stream()
                .filter(pointer -> !pointer.isLoose())
                .toArray(Pointer[]::new);
        this.restrictedBits = Stream.concat(Stream.of(inputs), Stream.of(pointers))
                .mapToLong(Field::indexBits)
                .reduce(0, (some, more) -> some | more);
        this.leaderField = program.leaderField().orElse(null);
        this.leaderValue = program.leaderValue();
    }

    @Override
    public int enabledRule(int tried) {
        guardsOnly = true;
        return firstRule(tried);
    }

    @Override
    public int fire(int tried) {
        guardsOnly = false;
        int rule = firstRule(tried);
        if (rule != RuleTable.NONE) {
            complete();
        }
        return rule;
    }

    private int firstRule(int tried) {
        for (int rest = tried & (1 << layers.length) - 1; rest != 0; rest &= rest - 1) {
            int layer = Integer.numberOfTrailingZeros(rest);
            difference.clear();
            draws = 0;
            fieldsRead = 0;
            int rule = layers[layer].fire(this, !guardsOnly);
            if ((fieldsRead & ~reads.of(layer)) != 0) {
                reads.add(layer, fieldsRead);
            }
            if (rule >= 0) {
                return table.number(layer, rule);
            }
        }
        return RuleTable.NONE;
    }

    private void complete() {
        difference.settle(node, own);
        changedFields = difference.changedFields;
        readers = 0;
        for (int layer = 0; layer < layers.length; layer++) {
            readers |= (changedFields & reads.of(layer)) == 0 ? 0 : (AROUND | 1) << layer;
        }
        if ((changedFields & restrictedBits) != 0) {
            checkRestricted();
        }
        changesLeader = leaderField != null
                && (changedFields & leaderField.indexBits()) != 0
                && changesWhether(leaderField, leaderValue);
        difference.copyTo(flips, FIRST_WORD);
    }

    private void checkRestricted() {
        for (Pointer pointer : pointers) {
            pointer.checkAt(degree, staged(pointer));
        }
        for (Field input : inputs) {
            if (difference.touches(input)) {
                throw new IllegalArgumentException("cannot write " + input + ", which is an input of the protocol");
            }
        }
    }

    @Override
    public void set(Field field, BigInteger value) {
        if (!guardsOnly) {
            checked(field).check(value);
            for (int limb = 0; limb * Limbs.SIZE < field.width(); limb++) {
                putLimb(field, limb, value.shiftRight(limb * Limbs.SIZE).longValue() & Limbs.mask(field, limb));
            }
        }
    }

    @Override
    public void set(Field field, long value) {
        if (!guardsOnly) {
            field.check(value);
            difference.put(field, 0, field.mask(), value ^ bits(own, field));
        }
    }

    @Override
    public void copy(Field target, int port, Field source) {
        if (guardsOnly) {
            return;
        }
        if (target != source) {
            checkSameDomains(target, source);
        }
        long register = registerAt(port);
        if (isNarrow(target) && isNarrow(source)) {
            difference.put(target, 0, target.mask(), read(register, source) ^ Limbs.bits(own, target));
        } else {
            copyWide(checked(target), register, checked(source));
        }
    }

    private void copyWide(Field target, long register, Field source) {
        for (int limb = 0; limb * Limbs.SIZE < target.width(); limb++) {
            putLimb(target, limb, Limbs.get(register, source, limb));
        }
    }

    @Override
    public void setToId(Field field) {
        if (guardsOnly) {
            return;
        }
        if (checked(field).parts().get(0) != field
                || field.width() < identifiers.bits()
                || field.max().bitCount() < field.width()) {
            throw new IllegalArgumentException(field + " cannot hold every identifier; declare it with bits()");
        }
        for (int limb = 0; limb * Limbs.SIZE < field.width(); limb++) {
            putLimb(field, limb, idLimb(limb));
        }
    }

    /** Whether the staged move changes the truth of "the register has this field, with this value". */
    private boolean changesWhether(Field field, long value) {
        long before = bits(own, field);
        long after = before ^ difference.in(field);
        return (before == value && Limbs.presence(own, field) != 0) != (after == value && stagedPresence(field) != 0);
    }

    /** The value that a field of at most 63 bits will have after the staged move. */
    private long staged(Field field) {
        return (bits(own, field) ^ difference.in(field)) & stagedPresence(field);
    }

    private long stagedPresence(Field field) {
        Form form = field.form();
        return form == null ? -1 : form.presence(Limbs.bits(own, form.tags()) ^ difference.in(form.tags()));
    }

    private void putLimb(Field field, int limb, long value) {
        long flips = value ^ Limbs.bits(own, field, limb);
        difference.put(field, limb * Limbs.SIZE, Limbs.mask(field, limb), flips);
    }

    private static void checkSameDomains(Field target, Field source) {
        List<Field> targetParts = target.parts();
        List<Field> sourceParts = source.parts();
        boolean same = targetParts.size() == sourceParts.size();
        for (int i = 0; same && i < targetParts.size(); i++) {
            Field to = targetParts.get(i);
            Field from = sourceParts.get(i);
            same = to.max().equals(from.max()) && target.end() - to.end() == source.end() - from.end();
        }
        if (!same) {
            throw new IllegalArgumentException("cannot copy " + source + " to " + target + ": their domains differ");
        }
    }
}

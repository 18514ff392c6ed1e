package org.selfstab.check.internal.model;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.selfstab.check.SearchLimitException;
import org.selfstab.protocol.Draft;
import org.selfstab.store.Field;
import org.selfstab.store.Form;
import org.selfstab.store.Layout;

/**
 * Counts through the starts in an instance's draft: each field within its start range, and any condition true at every node.
 *
 * <p>A field is <em>taken</em> when the condition first reads it. Where a test of the condition fails, the last taken of the
 * fields that it read gets its next value. That passes over the values of all other fields, as none of them could have
 * helped. This is conflict-directed backjumping (Prosser, 1993).
 */
public final class StartEnumerator {
    /** A taken field, with the test that took it and the number of values that it has yet to have. */
    private static final class Taken {
        final int node;
        final Field field;
        final int test;

        /** The places of the earlier fields that, with this one, have failed a test. */
        final BitSet conflicts = new BitSet();

        long left;

        Taken(int node, Field field, int test, long left) {
            this.node = node;
            this.field = field;
            this.test = test;
            this.left = left;
        }
    }

    private static final int EXHAUSTED = -1;

    private final Draft draft;
    private final List<Field> varied;
    private final List<Form> forms;
    private final @Nullable StartCondition condition;
    private final SearchBudget budget;

    private final List<Taken> taken = new ArrayList<>();

    /** For each node, the place among the {@link #taken} of each field that has one. */
    private final List<Map<Field, Integer>> places = new ArrayList<>();

    public StartEnumerator(Instance instance, @Nullable StartCondition condition, SearchBudget budget) {
        this.draft = instance.draft;
        this.varied = instance.varied;
        this.forms = draft.layout().fields().stream()
                .map(Field::form)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        this.condition = condition;
        this.budget = budget;
        for (int node = 0; node < instance.nodes; node++) {
            places.add(new HashMap<>());
        }
    }

    /** Whether some configurations are no starts. */
    public static boolean hasStartRanges(Layout layout) {
        return layout.fields().stream()
                .anyMatch(field -> field.firstStart() > 0
                        || !field.lastStartAt(Integer.MAX_VALUE).equals(field.max()));
    }

    /** Goes to the first start from the draft's present values on, and tells whether there is any. */
    public boolean first() {
        releaseFrom(0);
        IntStream.range(0, places.size()).forEach(this::raiseToStartRanges);
        return satisfyFrom(0);
    }

    /** Goes to the next start. The first node's last field changes fastest. */
    public boolean next() {
        for (int node = places.size() - 1; node >= 0; node--) {
            takeAll(node);
        }
        return satisfyFrom(advance(allTaken()));
    }

    /** The number of registers that a node can have, with its taken fields as they are. */
    BigInteger registerCount(int node) {
        return freeValues(node, null);
    }

    /** Gives a node its next register, if no other node's fields are taken. After the last it begins anew. */
    void nextRegister(int node) {
        takeAll(node);
        if (advance(allTaken()) == EXHAUSTED) {
            releaseFrom(0);
        }
    }

    private void takeAll(int node) {
        varied.forEach(field -> take(node, field, Integer.MAX_VALUE, new BitSet()));
    }

    /** Counts the starts, and may stop once they are more than enough. */
    public BigInteger count(long enough) {
        BigInteger count = BigInteger.ZERO;
        for (boolean found = first();
                found && count.compareTo(BigInteger.valueOf(enough)) <= 0;
                found = satisfyFrom(advance(allTaken()))) {
            count = count.add(IntStream.range(0, places.size())
                    .mapToObj(this::registerCount)
                    .reduce(BigInteger.ONE, BigInteger::multiply));
        }
        return count;
    }

    /** Whether the draft holds a start. */
    public boolean isStart() {
        return IntStream.range(0, places.size())
                        .allMatch(node -> varied.stream().allMatch(field -> isInStartRange(node, field)))
                && (condition == null || condition.holds());
    }

    private boolean isInStartRange(int node, Field field) {
        BigInteger value = draft.getWide(node, field);
        return !draft.has(node, field)
                || (value.compareTo(BigInteger.valueOf(field.firstStart())) >= 0
                        && value.compareTo(lastStart(node, field)) <= 0);
    }

    private boolean satisfyFrom(int firstTest) {
        int test = firstTest;
        while (condition != null && test != EXHAUSTED && test < condition.testCount()) {
            budget.tick();
            int taker = test;
            BitSet read = new BitSet();
            test = condition.passes(test, (node, field) -> take(node, field, taker, read)) ? test + 1 : advance(read);
        }
        return test != EXHAUSTED;
    }

    /** Takes a field and its tags if they are still free, and notes their places. */
    private void take(int node, Field field, int test, BitSet read) {
        if (field.form() != null) {
            take(node, field.form().tag(), test, read);
        }
        if (!varied.contains(field) || !draft.has(node, field)) {
            return;
        }
        if (field.width() >= Long.SIZE) {
            throw new SearchLimitException("no verdict: " + field + " has too many values to try each");
        }
        if (places.get(node).putIfAbsent(field, taken.size()) == null) {
            taken.add(new Taken(node, field, test, lastStart(node, field).longValue() - field.firstStart()));
        }
        read.set(places.get(node).getOrDefault(field, 0));
    }

    private BitSet allTaken() {
        BitSet all = new BitSet();
        all.set(0, taken.size());
        return all;
    }

    /** Changes the last of these fields that has a value left, and returns the first test that must be made again. */
    private int advance(BitSet conflict) {
        for (BitSet blamed = conflict; !blamed.isEmpty(); ) {
            int place = blamed.length() - 1;
            releaseFrom(place + 1);
            Taken last = taken.get(place);
            last.conflicts.or(blamed);
            last.conflicts.clear(place);
            long value = draft.get(last.node, last.field);
            draft.set(
                    last.node,
                    last.field,
                    value < lastStart(last.node, last.field).longValue() ? value + 1 : last.field.firstStart());
            if (!forms.isEmpty()) {
                raiseToStartRanges(last.node);
            }
            if (last.left-- > 0) {
                return last.test;
            }
            blamed = last.conflicts;
        }
        return EXHAUSTED;
    }

    private void releaseFrom(int place) {
        while (taken.size() > place) {
            Taken last = taken.remove(taken.size() - 1);
            places.get(last.node).remove(last.field);
        }
    }

    /** A new register holds zeros, and so do the members of a new form. */
    private void raiseToStartRanges(int node) {
        for (Field field : varied) {
            if (field.firstStart() > 0 && draft.has(node, field) && draft.get(node, field) < field.firstStart()) {
                draft.set(node, field, field.firstStart());
            }
        }
    }

    /** The ways to fill in the untaken members of a form, or with null those of the whole register. */
    private BigInteger freeValues(int node, @Nullable Form form) {
        BigInteger ways = BigInteger.ONE;
        for (Field field : draft.layout().fields()) {
            if (field.form() == form) {
                boolean free = varied.contains(field) && !places.get(node).containsKey(field);
                BigInteger first = free ? BigInteger.valueOf(field.firstStart()) : draft.getWide(node, field);
                ways = ways.multiply(values(node, field, first, free ? lastStart(node, field) : first));
            }
        }
        return ways;
    }

    /** A value of a tag counts once for each way to fill in its form. */
    private BigInteger values(int node, Field field, BigInteger first, BigInteger last) {
        BigInteger ways = last.subtract(first).add(BigInteger.ONE);
        for (Form form : forms) {
            long selecting = Math.min(last.longValue(), form.last()) - Math.max(first.longValue(), form.first()) + 1;
            if (form.tag() == field && selecting > 0) {
                ways = ways.add(
                        freeValues(node, form).subtract(BigInteger.ONE).multiply(BigInteger.valueOf(selecting)));
            }
        }
        return ways;
    }

    private BigInteger lastStart(int node, Field field) {
        return field.lastStartAt(draft.graph().degree(node));
    }
}

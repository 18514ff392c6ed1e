package org.selfstab.check.internal.search;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.selfstab.check.internal.model.PagedInts;
import org.selfstab.check.internal.model.Successors;
import org.selfstab.check.internal.model.TransitionSystem;

/**
 * The most rounds begun. There must be no weakly fair cycle; any other cycle ends no round, and so costs nothing.
 *
 * <p>How many more rounds can begin depends on the nodes that the present one awaits, but only by one. With none awaited
 * it is some r, and to await more can only make it r − 1. So a configuration keeps r and its <em>keys</em>: the least sets
 * of nodes such that r is still possible when none of a set is awaited. A step inherits the keys of its target, less the
 * nodes that it serves. If one becomes empty, a whole round fits before the target's r. A legitimate configuration has
 * r = 0 and the empty key, and so has any other until it is worked out.
 */
final class MostRounds extends WorstCaseCalculator {
    static final int BYTES_PER_CONFIGURATION = 2 * Integer.BYTES;

    private static final int BYTES_PER_FAMILY = 96;

    private final PagedInts rounds;

    /** Few configurations have keys of their own, so each keeps only the number of its family of keys. */
    private final PagedInts familyOf;

    private final List<LongList> families = new ArrayList<>();
    private final Object2IntOpenHashMap<LongList> numbers = new Object2IntOpenHashMap<>();
    private final LongArrayList keys = new LongArrayList();

    MostRounds(TransitionSystem model) {
        super(model);
        this.rounds = new PagedInts(model.budget);
        this.familyOf = new PagedInts(model.budget);
        families.add(LongList.of(0));
    }

    @Override
    void settle(int[] component, boolean cyclic, Successors scratch) {
        boolean changed;
        do {
            changed = false;
            for (int i = component.length - 1; i >= 0; i--) {
                changed |= update(model.expand(component[i], scratch));
            }
        } while (changed && cyclic);
    }

    private boolean update(Successors at) {
        int greatest = -1;
        while (at.next()) {
            int target = model.target(at);
            if (rounds.get(target) > greatest) {
                greatest = rounds.get(target);
                keys.clear();
            }
            if (rounds.get(target) == greatest) {
                LongList inherited = families.get(familyOf.get(target));
                for (int i = 0; i < inherited.size(); i++) {
                    addKey(inherited.getLong(i) & ~at.served());
                }
            }
        }
        if (keys.getLong(0) == 0) {
            greatest++;
            keys.set(0, at.enabled);
        }
        int family = number();
        boolean changed = greatest != rounds.get(at.id) || family != familyOf.get(at.id);
        rounds.set(at.id, greatest);
        familyOf.set(at.id, family);
        return changed;
    }

    /** Keeps only the keys that contain no other. */
    private void addKey(long key) {
        for (int i = keys.size() - 1; i >= 0; i--) {
            long other = keys.getLong(i);
            if ((other & ~key) == 0) {
                return;
            }
            if ((key & ~other) == 0) {
                keys.removeLong(i);
            }
        }
        keys.add(key);
    }

    private int number() {
        keys.unstableSort(null);
        int number = numbers.getOrDefault(keys, families.size());
        if (number == families.size()) {
            model.budget.charge(BYTES_PER_FAMILY + (long) keys.size() * Long.BYTES);
            families.add(new LongArrayList(keys));
            numbers.put(families.get(number), number);
        }
        return number;
    }

    @Override
    int worst(int id, long awaited) {
        LongList family = families.get(familyOf.get(id));
        for (int i = 0; i < family.size(); i++) {
            if ((family.getLong(i) & awaited) == 0) {
                return rounds.get(id);
            }
        }
        return rounds.get(id) - 1;
    }

    @Override
    int cost(Successors step, long awaited) {
        return awaited == 0 ? 1 : 0;
    }
}

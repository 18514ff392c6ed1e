package org.selfstab.check;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/** Steps between configurations of the table. Step i takes {@code configuration(i)} to {@code configuration(i + 1)}. */
final class Walk {
    private final IntArrayList configurations = new IntArrayList();
    private final LongArrayList movers = new LongArrayList();

    Walk(int start) {
        configurations.add(start);
    }

    int length() {
        return movers.size();
    }

    int configuration(int index) {
        return configurations.getInt(index);
    }

    int last() {
        return configuration(length());
    }

    long movers(int step) {
        return movers.getLong(step);
    }

    int indexOf(int configuration) {
        return configurations.indexOf(configuration);
    }

    Walk add(long stepMovers, int target) {
        movers.add(stepMovers);
        configurations.add(target);
        return this;
    }

    /** Adds all the steps of another walk, which begins where this one ends or is a loop through there. */
    Walk add(Walk other) {
        int first = other.indexOf(last());
        for (int i = 0; i < other.length(); i++) {
            int step = (first + i) % other.length();
            add(other.movers(step), other.configuration(step + 1));
        }
        return this;
    }
}

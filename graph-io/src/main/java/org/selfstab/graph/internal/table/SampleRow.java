package org.selfstab.graph.internal.table;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.selfstab.graph.internal.Numerals;

/** A copy of one of a table's first rows, from which its layout is worked out. */
record SampleRow(long line, List<String> cells, boolean startsQuoted) {
    /** Returns a cell, which is empty past the row's end. */
    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    int width() {
        return cells.size();
    }

    boolean isNumber(int column) {
        return Numerals.isNumber(cell(column));
    }

    /** Returns the first column that has one of these names, the earlier name first and in any letter case, or -1. */
    int column(String... names) {
        return Stream.of(names)
                .flatMapToInt(name ->
                        IntStream.range(0, width()).filter(i -> cell(i).strip().equalsIgnoreCase(name)))
                .findFirst()
                .orElse(-1);
    }

    /** Tells whether the cells are 0, 1 and so on, which is what pandas calls unnamed columns. */
    boolean countsColumns() {
        return IntStream.range(0, width()).allMatch(column -> cell(column).equals(Integer.toString(column)));
    }
}

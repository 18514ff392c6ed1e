package org.selfstab.graph.internal.table;

import java.util.List;

/** A copy of one of a table's first rows, from which its layout is worked out. */
record Row(long line, List<String> cells, boolean startsQuoted) {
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
}

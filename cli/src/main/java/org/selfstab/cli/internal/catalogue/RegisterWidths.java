package org.selfstab.cli.internal.catalogue;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.selfstab.cli.internal.terminal.Summary;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Protocol;

/** How the widths of some protocols' registers change as one of a network's bounds grows. */
record RegisterWidths(Map<String, Protocol> protocols, List<Widths> rows) {
    private static final long[] NODE_COUNTS = {1_000, 1_000_000, 1_000_000_000};
    private static final int[] DEGREES = {2, 4, 16, 256, 4096, 65_536};
    private static final int[] ID_BITS = {32, 64, 96, 128, 256};

    /** A row of the table and of the JSON. A protocol's width is null where it refuses the bounds. */
    record Widths(String varies, long nodes, int maxDegree, int idBits, Map<String, @Nullable Integer> bitsPerNode) {}

    /** Varies each bound in turn, and moves the others only as far as a real network would force them. */
    static RegisterWidths around(Bounds base, Map<String, Protocol> protocols) {
        RegisterWidths table = new RegisterWidths(protocols, new ArrayList<>());
        boolean shortestIds = base.idBits() == bitsToNumber(base.nodes());
        for (long nodes : NODE_COUNTS) {
            int idBits = Math.max(bitsToNumber(nodes), shortestIds ? 1 : base.idBits());
            table.add("nodes", nodes, (int) Math.min(base.maxDegree(), nodes - 1), idBits);
        }
        for (int degree : DEGREES) {
            if (degree < base.nodes()) {
                table.add("maxDegree", base.nodes(), degree, base.idBits());
            }
        }
        for (int idBits : ID_BITS) {
            table.add("idBits", base.nodes(), base.maxDegree(), idBits);
        }
        return table;
    }

    /** The length of the greatest of 0 … nodes − 1. */
    static int bitsToNumber(long nodes) {
        return Math.max(1, Long.SIZE - Long.numberOfLeadingZeros(nodes - 1));
    }

    private void add(String varies, long nodes, int maxDegree, int idBits) {
        Map<String, @Nullable Integer> widths = new LinkedHashMap<>();
        protocols.forEach((heading, protocol) -> {
            try {
                widths.put(
                        heading,
                        protocol.program(Bounds.of(nodes, maxDegree, idBits))
                                .layout()
                                .width());
            } catch (InputException refused) {
                widths.put(heading, null);
            }
        });
        rows.add(new Widths(varies, nodes, maxDegree, idBits, widths));
    }

    void print(PrintWriter out) {
        printLine(out, Stream.of("nodes", "max degree", "id bits"), protocols.keySet().stream());
        String varies = rows.get(0).varies;
        for (Widths row : rows) {
            if (!row.varies.equals(varies)) {
                varies = row.varies;
                out.println();
            }

            printLine(
                    out,
                    LongStream.of(row.nodes, row.maxDegree, row.idBits).mapToObj(Summary::number),
                    row.bitsPerNode.values().stream().map(width -> Objects.toString(width, "-")));
        }
    }

    private void printLine(PrintWriter out, Stream<String> bounds, Stream<String> widths) {
        int longestName =
                protocols.keySet().stream().mapToInt(String::length).max().orElse(0);
        bounds.forEach(cell -> out.printf("%13s", cell));
        widths.forEach(cell -> out.print(" ".repeat(Math.max(1, longestName + 3 - cell.length())) + cell));
        out.println();
    }
}

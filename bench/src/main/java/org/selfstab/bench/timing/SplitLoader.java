package org.selfstab.bench.timing;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.selfstab.graph.Graph;

/**
 * The loader that one would write by hand: a BufferedReader, a split, and a counting sort into rows. It trusts that the
 * lines are "u v" with labels 0 to n - 1, and that no edge repeats, so it does less than the library must.
 */
final class SplitLoader {
    private final int[] offsets;
    private final int[] targets;

    SplitLoader(Path file) throws IOException {
        int[] ends = new int[1 << 10];
        int size = 0;
        int nodes = 0;
        try (BufferedReader reader = Files.newBufferedReader(file)) {
            for (String line = reader.readLine(); line != null; line = reader.readLine()) {
                String[] fields = line.split(" ", -1);
                if (size == ends.length) {
                    ends = Arrays.copyOf(ends, 2 * size);
                }
                ends[size] = Integer.parseInt(fields[0]);
                ends[size + 1] = Integer.parseInt(fields[1]);
                nodes = Math.max(nodes, Math.max(ends[size], ends[size + 1]) + 1);
                size += 2;
            }
        }
        offsets = new int[nodes + 1];
        targets = new int[size];
        fillRows(ends);
    }

    boolean hasRowsOf(Graph graph) {
        return graph.nodeCount() == offsets.length - 1
                && IntStream.range(0, graph.nodeCount())
                        .allMatch(node -> Arrays.equals(
                                Arrays.copyOfRange(targets, offsets[node], offsets[node + 1]),
                                IntStream.range(0, graph.degree(node))
                                        .map(port -> graph.neighbor(node, port))
                                        .toArray()));
    }

    private void fillRows(int[] ends) {
        for (int i = 0; i < targets.length; i++) {
            offsets[ends[i] + 1]++;
        }
        for (int node = 1; node < offsets.length; node++) {
            offsets[node] += offsets[node - 1];
        }
        int[] cursor = offsets.clone();
        for (int i = 0; i < targets.length; i++) {
            targets[cursor[ends[i]]++] = ends[i ^ 1];
        }
        for (int node = 1; node < offsets.length; node++) {
            Arrays.sort(targets, offsets[node - 1], offsets[node]);
        }
    }
}

package org.selfstab.graph.internal.read;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntIterator;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.graph.internal.build.EdgeCollector;
import org.selfstab.internal.io.LineReader;

/** Ligra's adjacency format: a word, n and m, then n offsets, m targets and perhaps m weights. Nodes count from 0. */
final class LigraParser {
    private static final String BANNER = "'AdjacencyGraph' or 'WeightedAdjacencyGraph'";

    private LigraParser() {}

    static CsrGraph read(LineReader lines, EdgeCollector edges) throws IOException {
        WordScanner words = new WordScanner(lines, "#");
        words.requireLine(BANNER);
        String banner = words.word(BANNER);
        if (!banner.matches("(Weighted)?AdjacencyGraph")) {
            throw lines.expected(BANNER);
        }
        long nodes = count(words, "its counts");
        long arcs = count(words, "its counts");
        edges.declare(0, nodes, arcs, lines.number());
        LongArrayList offsets = new LongArrayList();
        for (long previous = 0; offsets.size() < nodes; offsets.add(previous)) {
            long offset = count(words, "its last offset");
            if (offset < previous || offset > (offsets.isEmpty() ? 0 : arcs)) {
                throw lines.expected("offsets that rise from 0 to at most " + arcs);
            }
            previous = offset;
        }
        offsets.add(arcs);
        IntArrayList awaitingWeights = new IntArrayList();
        for (int node = 0; node < nodes; node++) {
            for (long arc = offsets.getLong(node); arc < offsets.getLong(node + 1); arc++) {
                words.requireWord("its last target");
                int target = words.node(0, nodes, "a node's number");
                edges.addEdge(node, target, true, null, lines.number());
                if (banner.startsWith("Weighted")) {
                    awaitingWeights.add(node);
                    awaitingWeights.add(target);
                }
            }
        }
        for (IntIterator ends = awaitingWeights.iterator(); ends.hasNext(); ) {
            words.requireWord("its last weight");
            edges.log.add(ends.nextInt(), ends.nextInt(), false, words.word("a weight"), lines.number());
        }
        if (words.hasNext()) {
            throw lines.error("more numbers than the counts declare");
        }
        words.requireEnd();
        return edges.build();
    }

    private static long count(WordScanner words, String awaited) throws IOException {
        words.requireWord(awaited);
        return words.count("a whole number");
    }
}

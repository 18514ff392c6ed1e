package org.selfstab.graph.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.internal.ArcTable;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.graph.internal.GraphAttributes;
import org.selfstab.graph.internal.GraphLimits;
import org.selfstab.graph.internal.LabelOrder;
import org.selfstab.graph.internal.Labels;
import org.selfstab.graph.internal.ReadSettings;
import org.selfstab.internal.io.Findings;
import org.selfstab.internal.io.Input;
import org.selfstab.internal.limits.MemoryBudget;
import org.selfstab.internal.memory.NativeBlock;

/** Reads the binary format of docs/reference/formats.md. Every later release must read what this one writes. */
public final class BinaryGraphReader {
    public static final String MAGIC = "\u0089CSR\r\n\u001a\n";
    static final int VERSION = 3;
    static final int RANGE_LABELS = 0;
    static final int NUMBER_LABELS = 1;
    static final int TEXT_LABELS = 2;
    static final int CHUNK_BYTES = 1 << 18;

    /** Since version 2, follows the header so that the offsets start at a multiple of 8 bytes. */
    static final int PADDING_BYTES = 4;

    private final CheckedInputStream in;
    private final Findings findings;
    private final byte[] chunk = new byte[CHUNK_BYTES];

    public BinaryGraphReader(Input input) {
        this.in = new CheckedInputStream(input.bytes(), new CRC32C());
        this.findings = input.findings();
        if (!input.startsWith(MAGIC)) {
            throw findings.error("this is not a binary graph, such as 'selfstab convert' writes");
        }
    }

    public CsrGraph read(ReadSettings settings) throws IOException {
        if (settings.weightScale != null) {
            throw findings.error(
                    "a binary graph's weights cannot be scaled; give --weight-scale to 'selfstab convert'");
        }
        int version = take(MAGIC.length() + Integer.BYTES).getInt(MAGIC.length());
        if (version < 1 || version > VERSION) {
            throw findings.error(
                    "this binary graph has format version " + version + ", and this release reads versions 1 to "
                            + VERSION + "; it is damaged, or needs a later release");
        }
        CsrGraph rows = readRows(version);
        CsrGraph graph = version < 3 ? rows : readAttributes(rows);
        verifyChecksum();
        require(in.read() < 0, "more data follows its end");
        require(graph.isWellFormed(), "its rows are not those of a simple undirected graph");
        return settings.ignoresWeights() ? graph.with(data -> data.weights = null) : graph;
    }

    private CsrGraph readRows(int version) throws IOException {
        int kind = take(Integer.BYTES).getInt();
        long nodes = take(Long.BYTES).getLong();
        long edges = take(Long.BYTES).getLong();
        verifyChecksum();
        require(edges >= 0 && kind >= RANGE_LABELS && kind <= TEXT_LABELS, "its header is impossible");
        GraphLimits.checkGraph(findings.name, nodes, edges);
        NativeBlock offsets = NativeBlock.uncleared(CsrGraph.offsetBytes(nodes));
        NativeBlock targets = CsrGraph.newTargets(edges);
        if (version == 1) {
            for (long done = 0; done <= nodes; ) {
                ByteBuffer ints = take((int) Math.min((nodes + 1 - done) * Integer.BYTES, CHUNK_BYTES));
                while (ints.hasRemaining()) {
                    offsets.setLong(done++, ints.getInt());
                }
            }
        } else {
            take(PADDING_BYTES);
            fill(offsets, offsets.size());
        }
        fill(targets, version == 1 ? 2L * Integer.BYTES * edges : targets.size());
        return new CsrGraph(
                offsets, targets, kind == TEXT_LABELS ? readTexts((int) nodes) : readNumbers((int) nodes, kind));
    }

    private Labels readNumbers(int nodes, int kind) throws IOException {
        if (kind == RANGE_LABELS) {
            long first = take(Long.BYTES).getLong();
            require(first <= Long.MAX_VALUE - (nodes - 1), "its labels overflow");
            return Labels.range(first, nodes);
        }
        MemoryBudget.requireHeap("the labels", (long) Long.BYTES * nodes);
        long[] values = new long[nodes];
        for (int done = 0; done < nodes; done += CHUNK_BYTES / Long.BYTES) {
            int count = Math.min(nodes - done, CHUNK_BYTES / Long.BYTES);
            take(count * Long.BYTES).asLongBuffer().get(values, done, count);
        }
        require(IntStream.range(1, nodes).allMatch(i -> values[i - 1] < values[i]), "its labels are out of order");
        return Labels.of(values);
    }

    private Labels readTexts(int nodes) throws IOException {
        String[] texts = new String[nodes];
        for (int node = 0; node < nodes; node++) {
            int length = take(Integer.BYTES).getInt();
            require(length > 0, "a label is empty");
            byte[] text = in.readNBytes(length);
            texts[node] = new String(text, UTF_8);
            require(text.length == length, "a label runs past its end");
            require(node == 0 || LabelOrder.compare(texts[node - 1], texts[node]) < 0, "its labels are out of order");
        }
        return Labels.of(texts);
    }

    private CsrGraph readAttributes(CsrGraph graph) throws IOException {
        int root = take(Integer.BYTES).getInt();
        require(root >= -1 && root < graph.nodeCount(), "its root is no node");
        boolean oriented = take(1).get() != 0;
        ArcTable weights = readTable(graph, weight -> weight);
        ArcTable arrows = readTable(graph, GraphAttributes::reversed);
        return graph.with(data -> {
            data.root = root;
            data.oriented = oriented;
            data.weights = weights;
            data.arrows = arrows;
        });
    }

    /** Most runs read no such values, so they stay packed until one does. */
    private @Nullable ArcTable readTable(CsrGraph graph, LongUnaryOperator atGreaterEnd) throws IOException {
        int width = take(1).get();
        require(width >= 0 && width <= Long.BYTES, "its weights or arrows are impossible");
        if (width == 0) {
            return null;
        }
        NativeBlock packed = MemoryBudget.allocate(findings.name, width * graph.edgeCount() + Long.BYTES);
        fill(packed, width * graph.edgeCount());
        return new ArcTable(() -> {
            NativeBlock values = ArcTable.allocate(graph);
            long[] next = {packed.address()};
            graph.forEachEdge((lesser, greater) -> {
                long value = NativeBlock.readWord(next[0]) & (-1L >>> (Long.SIZE - Byte.SIZE * width));
                require(value >= 0, "a weight is negative");
                next[0] += width;
                values.setLong(graph.arcBetween(lesser, greater), value);
                values.setLong(graph.arcBetween(greater, lesser), atGreaterEnd.applyAsLong(value));
            });
            packed.close();
            return values;
        });
    }

    private void fill(NativeBlock block, long bytes) throws IOException {
        for (long done = 0; done < bytes; done += CHUNK_BYTES) {
            int count = take((int) Math.min(bytes - done, CHUNK_BYTES)).remaining();
            block.setBytes(done, chunk, count);
        }
    }

    private void verifyChecksum() throws IOException {
        int expected = (int) in.getChecksum().getValue();
        require(take(Integer.BYTES).getInt() == expected, "its checksum is wrong");
    }

    private ByteBuffer take(int length) throws IOException {
        if (in.readNBytes(chunk, 0, length) < length) {
            throw findings.error("the binary graph is truncated");
        }
        return ByteBuffer.wrap(chunk, 0, length).order(ByteOrder.LITTLE_ENDIAN);
    }

    private void require(boolean holds, String otherwise) {
        if (!holds) {
            throw findings.error("the binary graph is damaged: " + otherwise);
        }
    }
}

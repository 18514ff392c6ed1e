package org.selfstab.graph.internal.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.selfstab.graph.internal.io.BinaryGraphReader.NUMBER_LABELS;
import static org.selfstab.graph.internal.io.BinaryGraphReader.RANGE_LABELS;
import static org.selfstab.graph.internal.io.BinaryGraphReader.TEXT_LABELS;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.internal.ArcTable;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.graph.internal.GraphAttributes;
import org.selfstab.graph.internal.Labels;
import org.selfstab.internal.memory.NativeBlock;

/** Writes what {@link BinaryGraphReader} reads. */
final class BinaryGraphWriter {
    private final byte[] chunk = new byte[BinaryGraphReader.CHUNK_BYTES];
    private final ByteBuffer buffer = ByteBuffer.wrap(chunk).order(ByteOrder.LITTLE_ENDIAN);
    private final CheckedOutputStream out;

    BinaryGraphWriter(OutputStream destination) {
        out = new CheckedOutputStream(new BufferedOutputStream(destination), new CRC32C());
    }

    void write(CsrGraph graph) throws IOException {
        Labels labels = graph.labels();
        buffer.put(BinaryGraphReader.MAGIC.getBytes(ISO_8859_1)).putInt(BinaryGraphReader.VERSION);
        buffer.putInt(labels.isRange() ? RANGE_LABELS : labels.isText() ? TEXT_LABELS : NUMBER_LABELS);
        buffer.putLong(graph.nodeCount()).putLong(graph.edgeCount());
        writeChecksum();
        out.write(new byte[BinaryGraphReader.PADDING_BYTES]);
        for (NativeBlock block : graph.inLabelOrder().blocks()) {
            for (long done = 0; done < block.size(); done += chunk.length) {
                int count = (int) Math.min(block.size() - done, chunk.length);
                block.getBytes(done, chunk, count);
                out.write(chunk, 0, count);
            }
        }
        for (int node = 0; node < (labels.isRange() ? 1 : labels.count()); node++) {
            if (labels.isText()) {
                byte[] text = labels.get(node).getBytes(UTF_8);
                put(text.length, Integer.BYTES);
                drain();
                out.write(text);
            } else {
                put(labels.number(node), Long.BYTES);
            }
        }
        GraphAttributes data = graph.attributes();
        put(data.root, Integer.BYTES);
        put(data.oriented ? 1 : 0, 1);
        write(graph, data.weights);
        write(graph, data.arrows);
        writeChecksum();
        out.flush();
    }

    /** Each edge's value at its lesser end, in as few bytes as the greatest needs. */
    private void write(CsrGraph graph, @Nullable ArcTable table) throws IOException {
        int width = table == null ? 0 : (Long.SIZE + 7 - Long.numberOfLeadingZeros(table.max() | 1)) / Byte.SIZE;
        put(width, 1);
        if (table != null) {
            graph.forEachEdge((lesser, greater) -> put(table.get(graph.arcBetween(lesser, greater)), width));
        }
    }

    private void put(long value, int bytes) throws IOException {
        if (buffer.remaining() < Long.BYTES) {
            drain();
        }
        buffer.putLong(buffer.position(), value).position(buffer.position() + bytes);
    }

    private void writeChecksum() throws IOException {
        drain();
        put(out.getChecksum().getValue(), Integer.BYTES);
        drain();
    }

    private void drain() throws IOException {
        out.write(chunk, 0, buffer.position());
        buffer.clear();
    }
}

package org.selfstab.engine.internal.snapshot;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigInteger;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;

/** Stores identifiers, in no space at all if they are the graph's labels. */
final class IdentifierCodec {
    private static final int LABELS = 0;

    private IdentifierCodec() {}

    static void write(DataOutput out, Identifiers ids, Graph graph) throws IOException {
        int bytes = areLabels(ids, graph) ? LABELS : (ids.bits() + Byte.SIZE - 1) / Byte.SIZE;
        out.writeByte(bytes);
        byte[] digits = new byte[bytes];
        for (int node = 0; bytes != LABELS && node < ids.count(); node++) {
            for (int place = 0; place < bytes; place++) {
                digits[bytes - 1 - place] = (byte) (ids.word(node, place / Long.BYTES) >>> place * Byte.SIZE);
            }
            out.write(digits);
        }
    }

    private static boolean areLabels(Identifiers ids, Graph graph) {
        return ids.fingerprint() == Identifiers.labels(graph).fingerprint();
    }

    static Identifiers read(DataInput in, Graph graph) throws IOException {
        byte[] digits = new byte[in.readUnsignedByte()];
        if (digits.length == LABELS) {
            return Identifiers.labels(graph);
        }
        if (digits.length < Long.BYTES) {
            long[] narrow = new long[graph.nodeCount()];
            for (int node = 0; node < narrow.length; node++) {
                narrow[node] = next(in, digits).longValue();
            }
            return Identifiers.of(narrow);
        }
        BigInteger[] wide = new BigInteger[graph.nodeCount()];
        for (int node = 0; node < wide.length; node++) {
            wide[node] = next(in, digits);
        }
        return Identifiers.of(wide);
    }

    private static BigInteger next(DataInput in, byte[] digits) throws IOException {
        in.readFully(digits);
        return new BigInteger(1, digits);
    }
}

package org.selfstab.prove.internal;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.selfstab.compiler.internal.ir.Arithmetic;
import org.selfstab.prove.internal.sat.Assignment;
import org.selfstab.prove.internal.sat.Word;
import org.selfstab.prove.internal.sat.WordCircuit;

/** Any distinct identifiers of which the greatest has a given length, with any hashes. */
final class SymbolicIdentifiers {
    /** A table of real hashes has 2^this entries. No solver could invert the hash function itself. */
    static final int TABLE_BITS = 10;

    private final WordCircuit circuit;
    private final int bits;
    private final Word[] ids;
    private final Word[] hashes;
    private boolean readsHashes;
    private boolean areFixed;

    SymbolicIdentifiers(WordCircuit circuit, int nodes, int bits) {
        this.circuit = circuit;
        this.bits = bits;
        this.ids = new Word[nodes];
        this.hashes = new Word[nodes];
        for (int node = 0; node < nodes; node++) {
            Word id = Word.unsigned(bits, i -> circuit.input());
            circuit.require(circuit.all(node, other -> -circuit.equal(id, ids[other])));
            ids[node] = id;
            hashes[node] = Word.unsigned(Long.SIZE, i -> circuit.input());
        }
        if (bits > 1) {
            circuit.require(circuit.any(nodes, node -> ids[node].bit(bits - 1)));
        }
    }

    Word id(int node) {
        return ids[node];
    }

    Word hash(int node) {
        readsHashes = true;
        return hashes[node];
    }

    boolean readsFreeHashes() {
        return readsHashes && !areFixed;
    }

    /** Requires this identifier and its real hash. Later gates take both as constants. */
    void fix(int node, BigInteger id) {
        circuit.require(
                circuit.and(circuit.equal(ids[node], Word.constant(id)), circuit.equal(hashes[node], hashOf(id))));
        areFixed = true;
    }

    boolean tableIsComplete() {
        return bits <= TABLE_BITS;
    }

    /** Whether each node has its real hash. Long identifiers must be those of an earlier solution, or from a sample. */
    int hashesAreReal(Assignment earlier) {
        Set<BigInteger> table = new TreeSet<>();
        Arrays.stream(ids).map(earlier::value).forEach(table::add);
        Random random = new Random(bits);
        for (int i = 0; i < 1 << Math.min(bits, TABLE_BITS); i++) {
            table.add(tableIsComplete() ? BigInteger.valueOf(i) : new BigInteger(bits, random));
        }
        List<BigInteger> entries = List.copyOf(table);
        return circuit.all(ids.length, node -> {
            int[] isEntry = entries.stream()
                    .mapToInt(id -> circuit.equal(ids[node], Word.constant(id)))
                    .toArray();
            Word real = circuit.select(isEntry, i -> hashOf(entries.get(i)), Word.ZERO);
            return circuit.and(circuit.any(isEntry.length, i -> isEntry[i]), circuit.equal(hashes[node], real));
        });
    }

    static Word hashOf(BigInteger id) {
        long folded = 0;
        for (int shift = 0; shift < id.bitLength(); shift += Long.SIZE) {
            folded ^= id.shiftRight(shift).longValue();
        }
        return Word.constant(Arithmetic.hash(folded)).slice(0, Long.SIZE);
    }
}

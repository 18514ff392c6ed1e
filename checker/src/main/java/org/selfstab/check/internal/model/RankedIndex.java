package org.selfstab.check.internal.model;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.selfstab.store.Field;

/**
 * Numbers a configuration by its rank in a list of all configurations: it has a digit for each node, the place
 * of that node's register in a list of all. The rank is also the key, so nothing is stored but the marks.
 */
public final class RankedIndex extends ConfigurationIndex {
    public static final int MAX_ENTRIES = Integer.MAX_VALUE;

    /** At most. A mark takes one byte while runs are short. */
    public static final int BYTES_PER_ENTRY = Integer.BYTES;

    private static final BigInteger MAX_REGISTERS = BigInteger.ONE.shiftLeft(20);

    /** A configuration has no rank, as the program's assumption gave it other inputs than it gave the first. */
    public static final class Unranked extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final int width;

    /** The part of a register from its lowest varied bit to its highest: where it begins, and a mask as long. */
    private final int low;

    private final long mask;

    /** For each node, that part of each register, ascending. */
    private final long[][] registers;

    private final int[] weights;

    /** The words of every configuration, with 0 in those parts. */
    private final long[] frame;

    private final long[] key = new long[1];
    private final long[] twin;
    private final int[] digits;
    private int digitsOf;

    /** The draft must hold the first start. */
    public RankedIndex(Instance instance, StartEnumerator starts, SearchBudget budget) {
        super(1, budget);
        this.width = instance.width;
        this.low = width - end(instance.varied);
        this.mask = (1L << span(instance.varied)) - 1;
        this.registers = new long[instance.nodes][];
        this.weights = new int[instance.nodes];
        this.digits = new int[instance.nodes];
        this.twin = instance.newConfiguration();
        this.frame = instance.pack(instance.newConfiguration());
        for (int node = 0, weight = 1; node < instance.nodes; weight *= registers[node++].length) {
            weights[node] = weight;
            registers[node] = new long[starts.registerCount(node).intValueExact()];
            budget.charge((long) registers[node].length * Long.BYTES);
            for (int digit = 0; digit < registers[node].length; digit++) {
                registers[node][digit] = part(instance.pack(twin), node);
                starts.nextRegister(node);
            }
            flip(frame, node, registers[node][0]);
        }
    }

    /** Whether every configuration is a start, and each node's registers can be listed. */
    public static boolean suits(Instance instance, StartEnumerator starts) {
        return !StartEnumerator.hasStartRanges(instance.program.layout())
                && span(instance.varied) < Long.SIZE
                && IntStream.range(0, instance.nodes)
                        .allMatch(node -> starts.registerCount(node).compareTo(MAX_REGISTERS) <= 0);
    }

    private static int end(List<Field> fields) {
        return fields.stream().mapToInt(Field::end).max().orElse(0);
    }

    private static int span(List<Field> fields) {
        return end(fields)
                - fields.stream()
                        .mapToInt(field -> field.end() - field.width())
                        .min()
                        .orElse(0);
    }

    /** The number of states that the registers of a set of nodes can be in. */
    int stateCount(long nodes) {
        return IntStream.range(0, registers.length)
                .map(node -> (nodes >>> node & 1) == 0 ? 1 : registers[node].length)
                .reduce(1, Math::multiplyExact);
    }

    /** Which of those they are in, in a configuration. */
    int state(int id, long nodes) {
        int[] places = digits(id);
        int state = 0;
        for (long rest = nodes; rest != 0; rest &= rest - 1) {
            int node = Long.numberOfTrailingZeros(rest);
            state = state * registers[node].length + places[node];
        }
        return state;
    }

    /** A digit for each node, valid until the next call. */
    private int[] digits(int id) {
        if (id == digitsOf + 1) {
            for (int node = 0; ++digits[node] == registers[node].length; node++) {
                digits[node] = 0;
            }
        } else if (id != digitsOf) {
            for (int node = 0, rest = id; node < digits.length; node++) {
                digits[node] = rest % registers[node].length;
                rest /= registers[node].length;
            }
        }
        digitsOf = id;
        return digits;
    }

    @Override
    public int number(long[] rank) {
        return (int) rank[0];
    }

    @Override
    int add(long[] rank) {
        return number(rank);
    }

    @Override
    void readKey(int id, long[] rank) {
        rank[0] = id;
    }

    @Override
    void unpack(int id, long[] bits) {
        System.arraycopy(frame, 0, bits, 0, frame.length);
        int[] places = digits(id);
        for (int node = 0; node < places.length; node++) {
            flip(bits, node, registers[node][places[node]]);
        }
    }

    @Override
    long[] keyOf(long[] bits) {
        int rank = 0;
        for (int node = 0; node < weights.length; node++) {
            rank += digit(bits, node) * weights[node];
        }
        unpack(rank, twin);
        if (!Arrays.equals(bits, twin)) {
            throw new Unranked();
        }
        key[0] = rank;
        return key;
    }

    @Override
    long[] delta(int node, long[] before, long[] after) {
        return new long[] {(long) (digit(after, node) - digit(before, node)) * weights[node]};
    }

    private int digit(long[] bits, int node) {
        int digit = Arrays.binarySearch(registers[node], part(bits, node));
        if (digit < 0) {
            throw new Unranked();
        }
        return digit;
    }

    private long part(long[] bits, int node) {
        int at = node * width + low;
        int word = at >>> 6;
        return mask == 0 ? 0 : (bits[word] >>> at | (word + 1 < bits.length ? bits[word + 1] << 1 << ~at : 0)) & mask;
    }

    private void flip(long[] bits, int node, long part) {
        Instance.flip(bits, node * width + low, part);
    }
}

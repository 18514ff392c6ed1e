package org.selfstab.engine.internal.reference;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.selfstab.graph.Graph;
import org.selfstab.protocol.Node;
import org.selfstab.store.Field;

/** A node's view of registers that are maps from plain fields to numbers. */
final class ReferenceNode extends Node {
    final Map<Field, BigInteger> written = new HashMap<>();

    private final Graph graph;
    private final List<Map<Field, BigInteger>> registers;
    private final int node;
    private final BigInteger id;
    private final SplittableRandom coins;

    ReferenceNode(Graph graph, List<Map<Field, BigInteger>> registers, int node, BigInteger id, long coinSeed) {
        this.graph = graph;
        this.registers = registers;
        this.node = node;
        this.id = id;
        this.coins = new SplittableRandom(coinSeed);
    }

    private BigInteger value(int port, Field field) {
        Map<Field, BigInteger> register = registers.get(port == SELF ? node : graph.neighbor(node, port));
        BigInteger value = register.get(field);
        if (value == null) {
            value = BigInteger.ZERO;
            for (Field part : field.parts()) {
                value = value.shiftLeft(part.width()).add(register.get(part));
            }
        }
        return value;
    }

    private void write(Field field, BigInteger value) {
        if (value.signum() < 0 || value.compareTo(field.max()) > 0) {
            throw new IllegalArgumentException(field + " cannot be " + value);
        }
        written.put(field, value);
    }

    @Override
    public int degree() {
        return graph.degree(node);
    }

    @Override
    public long idWord(int index) {
        return id.shiftRight(index * Long.SIZE).longValue();
    }

    @Override
    public long get(Field field) {
        return get(SELF, field);
    }

    @Override
    public long get(int port, Field field) {
        return value(port, field).longValueExact();
    }

    @Override
    public int compare(int port, Field field, int otherPort, Field otherField) {
        return value(port, field).compareTo(value(otherPort, otherField));
    }

    @Override
    public int compareWithId(int port, Field field) {
        return value(port, field).compareTo(id);
    }

    @Override
    public long[] scratch(int length) {
        return new long[length];
    }

    @Override
    public void set(Field field, long value) {
        BigInteger rest = BigInteger.valueOf(value);
        for (int i = field.parts().size() - 1; i > 0; i--) {
            Field part = field.parts().get(i);
            write(part, rest.mod(BigInteger.TWO.pow(part.width())));
            rest = rest.shiftRight(part.width());
        }
        write(field.parts().get(0), rest);
    }

    @Override
    public void copy(Field target, int port, Field source) {
        for (int i = 0; i < target.parts().size(); i++) {
            write(target.parts().get(i), value(port, source.parts().get(i)));
        }
    }

    @Override
    public void setToId(Field field) {
        write(field, id);
    }

    @Override
    public int random(int bound) {
        BigInteger unsigned = new BigInteger(Long.toUnsignedString(coins.nextLong()));
        return unsigned.multiply(BigInteger.valueOf(bound))
                .shiftRight(Long.SIZE)
                .intValueExact();
    }
}

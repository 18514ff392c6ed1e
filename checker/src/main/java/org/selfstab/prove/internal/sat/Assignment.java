package org.selfstab.prove.internal.sat;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.function.IntPredicate;

/** The values of a circuit's gates, worked out from those of its inputs. It covers the gates that exist when it is made. */
public final class Assignment {
    private final BitSet values = new BitSet();

    public Assignment(Circuit circuit, IntPredicate inputs) {
        values.set(Circuit.TRUE);
        for (int number = Circuit.TRUE + 1; number < circuit.size(); number++) {
            Circuit.Gate gate = circuit.gate(number);
            values.set(
                    number,
                    gate.isInput()
                            ? inputs.test(number)
                            : holds(holds(gate.condition()) ? gate.then() : gate.otherwise()));
        }
    }

    public boolean holds(int literal) {
        return values.get(Math.abs(literal)) == (literal > 0);
    }

    public BigInteger value(Word word) {
        BigInteger value = holds(word.sign()) ? BigInteger.ONE.negate() : BigInteger.ZERO;
        for (int i = word.width() - 1; i >= 0; i--) {
            value = value.shiftLeft(1).add(holds(word.bit(i)) ? BigInteger.ONE : BigInteger.ZERO);
        }
        return value;
    }
}

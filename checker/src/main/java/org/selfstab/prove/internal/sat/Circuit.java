package org.selfstab.prove.internal.sat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.IntUnaryOperator;

/**
 * A Boolean circuit in which each gate is made once, with requirements on its inputs. A literal is the number of a gate,
 * or minus that for its negation.
 */
public class Circuit {
    public static final int TRUE = 1;
    public static final int FALSE = -1;

    /** Every gate is a multiplexer, and its operands have smaller numbers. */
    public record Gate(int condition, int then, int otherwise) {
        boolean isInput() {
            return condition == 0;
        }

        boolean isAnd() {
            return otherwise == FALSE;
        }
    }

    private static final Gate INPUT = new Gate(0, 0, 0);

    public final IntList requirements = new IntArrayList();

    private final List<Gate> gates = new ArrayList<>(List.of(INPUT, INPUT));
    private final Map<Gate, Integer> numbers = new HashMap<>();
    private final IntSet facts = new IntOpenHashSet();

    public int size() {
        return gates.size();
    }

    public Gate gate(int literal) {
        return gates.get(Math.abs(literal));
    }

    public int input() {
        gates.add(INPUT);
        return gates.size() - 1;
    }

    /** Holds in every solution from now on, so later gates are simplified by it. */
    public void require(int literal) {
        IntArrayList pending = IntArrayList.of(literal);
        while (!pending.isEmpty()) {
            int fact = pending.popInt();
            if (!facts.add(fact)) {
                continue;
            }
            if (fact > 0 && gate(fact).isAnd()) {
                pending.push(gate(fact).condition);
                pending.push(gate(fact).then);
            } else {
                requirements.add(fact);
            }
        }
    }

    public int and(int a, int b) {
        if (a == FALSE || b == FALSE || a == -b) {
            return FALSE;
        } else if (a == TRUE || a == b) {
            return b;
        }
        return b == TRUE ? a : make(Math.min(a, b), Math.max(a, b), FALSE);
    }

    public int or(int a, int b) {
        return -and(-a, -b);
    }

    public int xor(int a, int b) {
        return choose(a, -b, b);
    }

    /** Whether a literal holds for each index below the count. */
    public int all(int count, IntUnaryOperator literal) {
        int all = TRUE;
        for (int i = 0; i < count && all != FALSE; i++) {
            all = and(all, literal.applyAsInt(i));
        }
        return all;
    }

    public int any(int count, IntUnaryOperator literal) {
        return -all(count, i -> -literal.applyAsInt(i));
    }

    public int choose(int condition, int then, int otherwise) {
        if (condition < 0) {
            return choose(-condition, otherwise, then);
        } else if (condition == TRUE || then == otherwise) {
            return then;
        } else if (otherwise == FALSE || otherwise == condition) {
            return and(condition, then);
        } else if (then == FALSE || then == -condition) {
            return and(-condition, otherwise);
        } else if (otherwise == TRUE || otherwise == -condition) {
            return or(-condition, then);
        } else if (then == TRUE || then == condition) {
            return or(condition, otherwise);
        } else if (otherwise < 0) {
            return -choose(condition, -then, -otherwise);
        } else if (then == -otherwise && otherwise < condition) {
            return make(otherwise, -condition, condition);
        }
        return make(condition, then, otherwise);
    }

    private int make(int condition, int then, int otherwise) {
        Gate gate = new Gate(condition, then, otherwise);
        // A gate that exists is not simplified, so that what a step leaves alone stays the same gate after it.
        Integer number = numbers.get(gate);
        if (number != null) {
            return number;
        }
        Gate simpler = new Gate(known(condition), known(then), known(otherwise));
        if (!simpler.equals(gate)) {
            return choose(simpler.condition, simpler.then, simpler.otherwise);
        }
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
        gates.add(gate);
        numbers.put(gate, gates.size() - 1);
        return gates.size() - 1;
    }

    private int known(int literal) {
        if (Math.abs(literal) == TRUE) {
            return literal;
        }
        return facts.contains(literal) ? TRUE : facts.contains(-literal) ? FALSE : literal;
    }
}

package org.selfstab.prove.internal.sat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** The clauses that say that a goal and a circuit's requirements hold. Gates that none of these reads are left out. */
public final class Cnf {
    private final Circuit circuit;
    private final List<int[]> clauses = new ArrayList<>();

    /** The gates that the clauses mention. A variable has the number of its gate. */
    private final BitSet variables = new BitSet();

    /** By gate. */
    private final int[] readers;

    private Cnf(Circuit circuit, IntArrayList roots) {
        this.circuit = circuit;
        this.readers = new int[circuit.size()];

        roots.forEach(root -> readers[Math.abs(root)]++);
        for (int number = circuit.size() - 1; number > 0; number--) {
            Circuit.Gate gate = circuit.gate(number);
            if (readers[number] > 0) {
                readers[Math.abs(gate.condition())]++;
                readers[Math.abs(gate.then())]++;
                readers[Math.abs(gate.otherwise())]++;
            }
        }
        add(Circuit.TRUE);
        roots.forEach(root -> add(root));
        for (int number = circuit.size() - 1; number > 0; number--) {
            if (variables.get(number) && !circuit.gate(number).isInput()) {
                define(number);
            }
        }
    }

    /** An assignment in which the goal and the requirements hold, if there is one. */
    public static Optional<Assignment> solve(Circuit circuit, int goal, SatSolver solver) {
        IntArrayList roots = new IntArrayList(circuit.requirements);
        roots.add(goal);
        if (roots.contains(Circuit.FALSE)) {
            return Optional.empty();
        }
        Optional<Assignment> found = solver.solve(circuit.size(), new Cnf(circuit, roots).clauses)
                .map(model -> new Assignment(circuit, model::get));
        if (found.isPresent() && !roots.intStream().allMatch(found.get()::holds)) {
            throw new IllegalStateException("the SAT solver's answer does not satisfy the formula");
        }
        return found;
    }

    private void define(int output) {
        Circuit.Gate gate = circuit.gate(output);
        if (gate.isAnd()) {
            defineAnd(output, gate);
            return;
        }
        add(-gate.condition(), -gate.then(), output);
        add(-gate.condition(), gate.then(), -output);
        add(gate.condition(), -gate.otherwise(), output);
        add(gate.condition(), gate.otherwise(), -output);
        if (gate.then() != -gate.otherwise()) {
            // These follow from the others, but let a solver propagate without the condition.
            add(-gate.then(), -gate.otherwise(), output);
            add(gate.then(), gate.otherwise(), -output);
        }
    }

    /** A conjunction takes in those that only it reads. */
    private void defineAnd(int output, Circuit.Gate gate) {
        IntArrayList pending = IntArrayList.of(gate.condition(), gate.then());
        IntArrayList implication = IntArrayList.of(output);
        while (!pending.isEmpty()) {
            int operand = pending.popInt();
            if (operand > 0 && readers[operand] == 1 && circuit.gate(operand).isAnd()) {
                pending.push(circuit.gate(operand).condition());
                pending.push(circuit.gate(operand).then());
            } else {
                add(-output, operand);
                implication.add(-operand);
            }
        }
        add(implication.toIntArray());
    }

    private void add(int... clause) {
        for (int literal : clause) {
            variables.set(Math.abs(literal));
        }
        clauses.add(clause);
    }
}

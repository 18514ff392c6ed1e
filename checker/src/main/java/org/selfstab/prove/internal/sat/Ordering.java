package org.selfstab.prove.internal.sat;

import static org.selfstab.prove.internal.sat.Circuit.FALSE;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;

/** An order of some nodes, which the solver chooses. */
public final class Ordering {
    private final Circuit circuit;
    private final int[] members;
    private final int[][] precedes;

    public Ordering(Circuit circuit, int nodes, int[] members) {
        this.circuit = circuit;
        this.members = members;
        this.precedes = new int[nodes][nodes];
        for (int i = 0; i < members.length; i++) {
            int last = members[i];
            precedes[last][last] = FALSE;
            for (int j = 0; j < i; j++) {
                int middle = members[j];
                precedes[last][middle] = circuit.input();
                precedes[middle][last] = -precedes[last][middle];
                for (int k = 0; k < j; k++) {
                    forbidCycle(members[k], middle, last);
                    forbidCycle(last, middle, members[k]);
                }
            }
        }
    }

    private void forbidCycle(int a, int b, int c) {
        circuit.require(-circuit.and(circuit.and(precedes[a][b], precedes[b][c]), precedes[c][a]));
    }

    public int precedes(int a, int b) {
        return precedes[a][b];
    }

    /** For each node, whether it is the first of the best members that pass. */
    public int[] best(int[] passes, IntBinaryOperator isBetter) {
        int[] leads = new int[precedes.length];
        Arrays.fill(leads, FALSE);
        for (int i = 0; i < members.length; i++) {
            int next = members[i];
            int isHeldOff = circuit.any(i, j -> {
                int earlier = members[j];
                int prevails = circuit.choose(
                        precedes[earlier][next],
                        -isBetter.applyAsInt(next, earlier),
                        isBetter.applyAsInt(earlier, next));
                return circuit.and(leads[earlier], prevails);
            });
            int wins = circuit.and(passes[next], -isHeldOff);
            Arrays.setAll(leads, node -> node == next ? wins : circuit.and(leads[node], -wins));
        }
        return leads;
    }

    /** How many members come before this one in a solution. */
    public int rank(int member, Assignment solution) {
        return (int) Arrays.stream(members)
                .filter(other -> solution.holds(precedes[other][member]))
                .count();
    }
}

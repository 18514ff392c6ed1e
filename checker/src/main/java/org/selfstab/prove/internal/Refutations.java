package org.selfstab.prove.internal;

import static org.selfstab.prove.internal.sat.Circuit.FALSE;
import static org.selfstab.prove.internal.sat.Circuit.TRUE;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.selfstab.protocol.Recurrence;
import org.selfstab.prove.internal.sat.Assignment;
import org.selfstab.prove.internal.sat.Circuit;
import org.selfstab.prove.internal.sat.Cnf;
import org.selfstab.scheduler.Daemon;
import org.selfstab.trace.Claim;

/** For each claim, the runs that would refute it. Each method adds requirements to the circuit, so call only one. */
public final class Refutations {
    private final SymbolicNetwork network;
    private final Circuit circuit;
    private final Premises premises;
    private final ProofSearch.Settings settings;

    Refutations(SymbolicNetwork network, Premises premises, ProofSearch.Settings settings) {
        this.network = network;
        this.circuit = network.circuit;
        this.premises = premises;
        this.settings = settings;
    }

    public Counterexample deadlock() {
        SymbolicConfiguration stuck = premises.assumed(premises.anyConfiguration());
        circuit.require(stuck.isTerminal());
        int isLegitimate = stuck.isLegitimate();
        Map<Integer, Function<Assignment, Claim>> faults = new LinkedHashMap<>();
        faults.put(-isLegitimate, any -> Claim.DEADLOCK);
        for (Recurrence recurrence : network.instance.program().recurrences()) {
            faults.putIfAbsent(TRUE, any -> Claim.halt(recurrence.name()));
        }
        return anyOf(stuck, faults);
    }

    public Counterexample invariants() {
        SymbolicConfiguration legitimate = anyLegitimate();
        Map<Integer, Function<Assignment, Claim>> faults = new LinkedHashMap<>();
        network.compilation.invariants.forEach(
                (name, test) -> faults.putIfAbsent(-legitimate.everywhere(test), any -> Claim.brokenInvariant(name)));
        return anyOf(legitimate, faults);
    }

    public Counterexample domains() {
        SymbolicConfiguration before = premises.assumed(premises.anyConfiguration());
        Map<Integer, Function<Assignment, Claim>> faults = new LinkedHashMap<>();
        for (SymbolicMove move : SymbolicStep.moves(before)) {
            faults.putIfAbsent(move.fails(), solution -> Claim.outOfDomain(network.numbering(solution)[move.node]));
        }
        return anyOf(before, faults);
    }

    public Counterexample closure() {
        SymbolicConfiguration before = anyLegitimate();
        if (!network.instance.program().isTalkative()) {
            return anyOf(before, Map.of());
        }
        ruleOutIdleRules(before);
        SymbolicStep step = new SymbolicStep(before, settings.daemon());
        int leaves = circuit.and(-step.fails(), -step.after.isLegitimate());
        return new Counterexample(leaves, before, List.of(step), settings.daemon(), any -> Claim.NOT_CLOSED);
    }

    public Counterexample convergence(int within) {
        // Settling this once spares the solver from settling it again at each step.
        int anyFails = new SymbolicStep(SymbolicConfiguration.any(network), Daemon.SYNCHRONOUS).fails();
        boolean mayFail = Cnf.solve(circuit, anyFails, settings.solver()).isPresent();
        SymbolicConfiguration start = premises.assumed(premises.start);
        SymbolicConfiguration latest = start;
        List<SymbolicStep> steps = new ArrayList<>();
        int hasFailed = FALSE;
        circuit.require(-start.isLegitimate());
        while (steps.size() < within) {
            SymbolicStep step = new SymbolicStep(latest, Daemon.SYNCHRONOUS);
            steps.add(step);
            latest = step.after;
            hasFailed = circuit.or(hasFailed, mayFail ? step.fails() : FALSE);
            circuit.require(circuit.or(hasFailed, -latest.isLegitimate()));
        }
        return new Counterexample(TRUE, start, steps, Daemon.SYNCHRONOUS, any -> Claim.NOT_CONVERGED);
    }

    private SymbolicConfiguration anyLegitimate() {
        SymbolicConfiguration legitimate = premises.assumed(premises.anyConfiguration());
        circuit.require(legitimate.isLegitimate());
        return legitimate;
    }

    /**
     * Finds the rules that cannot fire under the requirements, and adds that to them. The fields that only they write are
     * then the same gates after a step as before it, and the solver need not work out twice what follows from those.
     */
    private void ruleOutIdleRules(SymbolicConfiguration configuration) {
        List<SymbolicMove> moves = SymbolicStep.moves(configuration);
        List<Integer> idle = new ArrayList<>();
        for (int i = 0; i < network.compilation.model.rules().size(); i++) {
            int rule = i;
            idle.add(circuit.any(moves.size(), node -> moves.get(node).fires.get(rule)));
        }
        Optional<Assignment> firing;
        do {
            firing = Cnf.solve(circuit, circuit.any(idle.size(), idle::get), settings.solver());
            firing.ifPresent(solution -> idle.removeIf(solution::holds));
        } while (firing.isPresent());
        idle.forEach(fires -> circuit.require(-fires));
    }

    /** A configuration in which one of several literals holds. The first that does names the fault. */
    private Counterexample anyOf(
            SymbolicConfiguration configuration, Map<Integer, Function<Assignment, Claim>> faults) {
        Function<Assignment, Claim> claim = solution -> faults.entrySet().stream()
                .filter(fault -> solution.holds(fault.getKey()))
                .findFirst()
                .orElseThrow()
                .getValue()
                .apply(solution);
        int goal = faults.keySet().stream().reduce(FALSE, circuit::or);
        return new Counterexample(goal, configuration, List.of(), settings.daemon(), claim);
    }
}

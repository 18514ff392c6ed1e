package org.selfstab.prove.internal;

import static org.selfstab.prove.internal.sat.Circuit.TRUE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.selfstab.prove.internal.sat.Assignment;
import org.selfstab.prove.internal.sat.Circuit;
import org.selfstab.prove.internal.sat.Cnf;
import org.selfstab.prove.internal.sat.SatSolver;
import org.selfstab.scheduler.Daemon;

/** Settles one claim, by asking a solver for a counterexample. It serves for one claim only. */
public final class ProofSearch {
    /** What all the searches of a proof share. */
    public record Settings(
            SatSolver solver, Daemon daemon, @Nullable String assumption) {}

    private static final String NO_START = "The counterexample is no start. Steps can leave the starts, but may never"
            + " reach it; an assumption can rule it out.";

    private final ProofInstance instance;
    private final Settings settings;

    private final SymbolicNetwork network;
    private final Circuit circuit;
    private final Premises premises;
    private final List<String> notes = new ArrayList<>();
    private @Nullable String doubt;

    /** Only {@link #holdsOutright} is for a family of several instances. */
    public ProofSearch(List<ProofInstance> family, Settings settings) {
        this.instance = family.get(0);
        this.settings = settings;
        this.network = new SymbolicNetwork(family);
        this.circuit = network.circuit;
        this.premises = new Premises(network, settings.assumption);
        family.forEach(member -> network.breakSymmetries(member.graph()));
    }

    /**
     * Narrows the search to these identifiers, with their real hashes.
     *
     * @return false if they are not of the instance's length, or a symmetric order stands for this one
     */
    public boolean fixIdentifiers(List<BigInteger> ids) {
        IntStream.range(0, network.nodes).forEach(node -> network.identifiers.fix(node, ids.get(node)));
        return solve(TRUE).isPresent();
    }

    /** Doubts a proof that would be about nothing. Closure needs a legitimate configuration that meets the assumption. */
    public ClaimOutcome nonEmptiness(boolean forClosure) {
        SymbolicConfiguration assumed = premises.assumed(premises.anyConfiguration());
        SymbolicConfiguration legitimate = forClosure ? assumed : new Premises(network, null).anyConfiguration();
        int goal = legitimate.isLegitimate();
        Optional<Assignment> witness = solve(goal);
        if (witness.isPresent() && network.identifiers.readsFreeHashes() && network.identifiers.tableIsComplete()) {
            witness = solve(circuit.and(goal, network.identifiers.hashesAreReal(witness.get())));
        }
        if (witness.isEmpty()) {
            doubt = "no configuration of " + ProofInstance.describe(instance.graph())
                    + (solve(TRUE).isEmpty()
                            ? " meets the assumption"
                            : forClosure && settings.assumption != null
                                    ? " is legitimate and meets the assumption"
                                    : " is legitimate")
                    + ", so a proof would be empty; a require clause can exclude that size";
        }
        return new ClaimOutcome(null, doubt, notes);
    }

    /** Whether a claim holds on the whole family, with any hashes and beyond the starts. */
    public boolean holdsOutright(Function<Refutations, Counterexample> claim) {
        return solve(claim.apply(new Refutations(network, premises, settings)).goal())
                .isEmpty();
    }

    /** A counterexample that is no start counts only if steps can lead out of the starts. */
    public ClaimOutcome decide(Function<Refutations, Counterexample> claim) {
        Counterexample wanted = claim.apply(new Refutations(network, premises, settings));
        SymbolicConfiguration first = wanted.first();
        Optional<Assignment> found = solveWithRealHashes(wanted.goal());
        if (found.isEmpty() || first.equals(premises.start)) {
            return outcome(wanted, found);
        }
        Optional<Assignment> atStart =
                solveWithRealHashes(circuit.and(wanted.goal(), first.agreesWith(premises.start, first.fields)));
        if (atStart.isPresent()) {
            return outcome(wanted, atStart);
        } else if (new ProofSearch(List.of(instance), settings).startsAreClosed()) {
            notes.add("The claims hold for the starts, which no step leaves, but not for every other configuration.");
            return outcome(wanted, atStart);
        }
        notes.add(NO_START);
        return outcome(wanted, found);
    }

    private boolean startsAreClosed() {
        SymbolicStep step = new SymbolicStep(premises.start, settings.daemon);
        return solve(circuit.and(-step.fails(), -premises.isStart(step.after))).isEmpty();
    }

    private Optional<Assignment> solveWithRealHashes(int goal) {
        SymbolicIdentifiers identifiers = network.identifiers;
        Optional<Assignment> withAny = solve(goal);
        if (withAny.isEmpty() || !identifiers.readsFreeHashes()) {
            return withAny;
        }
        Optional<Assignment> withReal = solve(circuit.and(goal, identifiers.hashesAreReal(withAny.get())));
        String spurious = "counterexample on " + ProofInstance.describe(instance.graph()) + " rests on hashes that ";
        String ids = "identifiers of " + instance.bounds().idBits() + " bits";
        if (withReal.isEmpty() && identifiers.tableIsComplete()) {
            notes.add("A " + spurious + "no " + ids + " have, so only their real hashes are covered there.");
        } else if (withReal.isEmpty()) {
            doubt = "a " + spurious + "a sample of the " + ids + " lacks; up to " + SymbolicIdentifiers.TABLE_BITS
                    + " bits, all are tried";
        }
        return withReal;
    }

    private Optional<Assignment> solve(int goal) {
        return Cnf.solve(circuit, goal, settings.solver);
    }

    private ClaimOutcome outcome(Counterexample wanted, Optional<Assignment> found) {
        if (found.isEmpty()) {
            return new ClaimOutcome(null, doubt, notes);
        } else if (!network.compilation.lowering.clauses("setup").isEmpty() && !wanted.meetsSetup(found.get())) {
            return new ClaimOutcome(
                    null,
                    "a counterexample on " + ProofInstance.describe(instance.graph()) + " breaks what the setup of "
                            + instance.protocol().name() + " assumes"
                            + (notes.contains(NO_START) ? ", but a step can break that too" : "")
                            + "; state what is to hold as an assumption (--assume)",
                    List.of());
        }
        return new ClaimOutcome(wanted.trace(found.get()), null, notes);
    }
}

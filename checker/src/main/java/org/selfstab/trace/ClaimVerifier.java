package org.selfstab.trace;

import static org.selfstab.internal.UserText.quote;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.selfstab.graph.Graph;
import org.selfstab.protocol.Invariant;
import org.selfstab.protocol.Program;
import org.selfstab.protocol.Recurrence;
import org.selfstab.store.DomainException;
import org.selfstab.trace.Claim.Kind;
import org.selfstab.trace.internal.ClaimLine;
import org.selfstab.trace.internal.TraceBody;

/** Watches a replay, and refuses a claim that the steps do not bear out. A claim with a loop has a subclass. */
class ClaimVerifier {
    final Claim claim;
    final TraceBody body;
    final ReplayStepper stepper;
    final Graph graph;
    private final Program program;
    private final String protocol;

    /** The nodes that have been enabled since the round began, and have not moved. */
    private final BitSet awaited = new BitSet();

    private long rounds;
    private long moveCount;
    private boolean endsInStep;

    ClaimVerifier(Claim claim, TraceBody body, ReplayStepper stepper) {
        this.claim = claim;
        this.body = body;
        this.stepper = stepper;
        this.graph = stepper.configuration().graph();
        this.program = body.header.program();
        this.protocol = body.header.protocol().name();
    }

    static ClaimVerifier of(Claim claim, TraceBody body, ReplayStepper stepper) {
        return claim.loop() == null
                ? new ClaimVerifier(claim, body, stepper)
                : new LoopVerifier(claim, claim.loop(), body, stepper);
    }

    /** Looks at the configuration after a step and any faults, or at the start. */
    void observe(int step, List<Move> moves, boolean faulty) {
        if (claim.kind() == Kind.NOT_CLOSED && step == body.stepCount() - 1) {
            require(stepper.isLegitimate(), "the configuration before the last step is not legitimate");
        }
        if (claim.isCounted() || claim.kind() == Kind.NOT_CONVERGED) {
            require(!faulty, "a fault follows step " + step);
            require(
                    (claim.isCounted() && step == body.stepCount()) || !stepper.isLegitimate(),
                    "configuration " + step + " is legitimate");
        }
        moveCount += moves.size();
        endsInStep = step > 0 && !faulty;
    }

    /** Looks at that configuration again, now that these enabled nodes are about to move. */
    void foresee(int step, int[] movers) {
        if (claim.isCounted() && "rounds".equals(claim.name())) {
            keepEnabled(awaited);
            if (awaited.isEmpty()) {
                rounds++;
                awaited.set(0, graph.nodeCount());
                keepEnabled(awaited);
            }
            IntStream.of(movers).forEach(awaited::clear);
        }
    }

    /** Judges the claim at the last configuration, and says in one clause what the trace has shown. */
    String conclude() {
        return switch (claim.kind()) {
            case DEADLOCK -> {
                requireLegitimacy(false);
                require(stepper.enabledCount() == 0, "a node is still enabled");
                yield "no node is enabled, but the configuration is not legitimate";
            }
            case NOT_CLOSED -> {
                requireLegitimacy(false);
                require(endsInStep, "the trace does not end in a step");
                yield "a step leaves the legitimate set";
            }
            case NOT_CONVERGED -> "the run is not legitimate within " + count(body.stepCount(), "step");
            case OUT_OF_DOMAIN -> outOfDomain();
            case BROKEN_INVARIANT -> brokenInvariant();
            case HALT -> halt();
            case FALSE_PROMISE ->
                "its steps are confirmed, but not its claim, since protocols make no promises to the engine";
            default -> stabilized();
        };
    }

    private String stabilized() {
        requireLegitimacy(true);
        if (!claim.isCounted()) {
            return "the last configuration is legitimate";
        }
        boolean inMoves = "moves".equals(claim.name());
        String taken = inMoves ? count(moveCount, "move") : count(rounds, "round");
        require(claim.count() == (inMoves ? moveCount : rounds), "the run takes " + taken);
        return "the run first becomes legitimate after " + taken;
    }

    private String outOfDomain() {
        require(stepper.isEnabled(claim.node()), node(claim.node()) + " is not enabled");
        try {
            new MoveOutcomes(stepper, () -> refusal("the move has too many outcomes to try"))
                    .distributions(claim.node());
        } catch (DomainException e) {
            return String.valueOf(e.getMessage());
        }
        throw refusal("every move of " + node(claim.node()) + " stays within the domains");
    }

    private String brokenInvariant() {
        requireLegitimacy(true);
        require(
                !named(program.invariants(), Invariant::name, "invariant").stream()
                        .allMatch(invariant -> invariant.holds(stepper.configuration())),
                name() + " holds in the last configuration");
        return "the invariant " + name() + " is false in a legitimate configuration";
    }

    private String halt() {
        requireLegitimacy(true);
        require(program.isTalkative(), protocol + " is silent, so it is meant to stop");
        require(stepper.enabledCount() == 0, "a node is still enabled");
        return "no node is enabled in a legitimate configuration, so "
                + (claim.name() == null
                        ? "the protocol halts"
                        : "none meets " + quote(namedRecurrences().get(0).name()) + " again");
    }

    final List<Recurrence> namedRecurrences() {
        return named(program.recurrences(), Recurrence::name, "recurrence");
    }

    /** Those that have the claim's name. There is one at least. */
    private <T> List<T> named(List<T> all, Function<T, String> nameOf, String noun) {
        List<T> named = all.stream()
                .filter(each -> nameOf.apply(each).equals(claim.name()))
                .toList();
        require(!named.isEmpty(), protocol + " has no " + noun + " " + name() + ", only " + all);
        return named;
    }

    final void keepEnabled(BitSet nodes) {
        for (int node = nodes.nextSetBit(0); node >= 0; node = nodes.nextSetBit(node + 1)) {
            nodes.set(node, stepper.isEnabled(node));
        }
    }

    private void requireLegitimacy(boolean wanted) {
        require(stepper.isLegitimate() == wanted, "the last configuration is " + (wanted ? "not " : "") + "legitimate");
    }

    final void require(boolean condition, String otherwise) {
        if (!condition) {
            throw refusal(otherwise);
        }
    }

    final RuntimeException refusal(String cause) {
        return body.error(body.claimLine, "the claim '" + ClaimLine.word(claim) + "' is false: " + cause);
    }

    final String name() {
        return quote(String.valueOf(claim.name()));
    }

    final String node(int node) {
        return "node " + quote(graph.label(node));
    }

    static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}

package org.selfstab.trace;

import static org.selfstab.internal.UserText.quote;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.selfstab.engine.Disturbance;
import org.selfstab.engine.Disturbance.Kind;
import org.selfstab.graph.Graph;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Configuration;
import org.selfstab.protocol.Program;
import org.selfstab.store.DomainException;
import org.selfstab.trace.internal.FieldValue;
import org.selfstab.trace.internal.TraceBody;
import org.selfstab.trace.internal.TraceBody.BodyLine;
import org.selfstab.trace.internal.TraceHeader;

/**
 * Executes a trace's steps with the protocol's own rules, and compares what happens with what the trace says. It begins
 * at the start, which is configuration 0, and has confirmed the whole trace once {@link #next} returns false.
 *
 * <pre>{@code
 * try (Replay replay = trace.replay()) {
 *     do {
 *         show(replay.step(), replay.moves(), replay.configuration());
 *     } while (replay.next());
 * }
 * }</pre>
 */
public final class Replay implements AutoCloseable {
    private final TraceHeader header;
    private final TraceBody body;

    /** A change to the network replaces both. */
    private ReplayStepper stepper;

    private @Nullable ClaimVerifier verifier;
    private String finding = "";
    private int step;
    private List<Move> moves = List.of();
    private List<Move> faults = List.of();
    private List<Disturbance> disturbances = List.of();

    Replay(TraceBody body, Consumer<Replay> atStart) {
        this.header = body.header;
        this.body = body;
        this.stepper = new ReplayStepper(header);
        beginVerifying();
        body.forEachMove(0, start -> overwrite(Kind.FAULT, start));
        stepper.assume();
        atStart.accept(this);
        disturb(() -> {});
    }

    /** No claim that a trace with changes may make depends on what came before the last of them. */
    private void beginVerifying() {
        verifier = body.claim == null ? null : ClaimVerifier.of(body.claim, body, stepper);
    }

    /**
     * Takes the next step and any {@link #disturbances} that follow it, or returns false at the end.
     *
     * @throws InputException naming the line, if the step or the trace's claim is false
     */
    public boolean next() {
        return next(() -> {});
    }

    /** The same, but if any follow the step, it first lets the caller see the configuration that they strike. */
    public boolean next(Runnable beforeFaults) {
        if (verifier != null) {
            verifier.observe(step, moves, !faults.isEmpty());
        }
        if (step == body.stepCount()) {
            finding = verifier == null ? "" : verifier.conclude();
            return false;
        }
        List<BodyLine> written = possibleMoves(step + 1);
        int[] movers = written.stream().mapToInt(BodyLine::node).toArray();
        if (verifier != null) {
            verifier.foresee(step, movers);
        }
        List<RecordedAnswers> answers = IntStream.of(movers)
                .mapToObj(node -> stepper.answers(body.decisions(step + 1, node), body.stepsBefore + step))
                .toList();
        try {
            moves = stepper.step(movers, answers);
        } catch (DomainException e) {
            throw body.error(body.stepLine(step + 1), "in step " + (step + 1) + ", " + e.getMessage());
        }
        step++;
        for (int i = 0; i < moves.size(); i++) {
            compare(written.get(i), moves.get(i), answers.get(i));
        }
        disturb(beforeFaults);
        return true;
    }

    private void disturb(Runnable before) {
        faults = new ArrayList<>();
        disturbances = new ArrayList<>();
        List<BodyLine> entries = body.disturbances(step);
        if (!entries.isEmpty()) {
            before.run();
        }
        for (int at = 0; at < entries.size(); ) {
            Disturbance next = Objects.requireNonNull(entries.get(at).disturbance());
            if (next.kind().changesNetwork()) {
                stepper = stepper.after(next);
                beginVerifying();
                disturbances.add(next);
                at++;
                continue;
            }
            // Successive writes of one kind are one disturbance.
            List<String> labels = new ArrayList<>();
            for (; at < entries.size() && next.equals(entries.get(at).disturbance()); at++) {
                Move write = overwrite(next.kind(), entries.get(at));
                faults.add(write);
                labels.add(write.label());
            }
            disturbances.add(new Disturbance(next.kind(), labels));
        }
    }

    private Move overwrite(Kind kind, BodyLine entry) {
        try {
            return stepper.overwrite(kind, entry.node(), Objects.requireNonNull(entry.settings()));
        } catch (IllegalArgumentException inNoForm) {
            throw body.error(entry.line(), String.valueOf(inNoForm.getMessage()));
        }
    }

    private List<BodyLine> possibleMoves(int number) {
        SortedMap<Integer, BodyLine> written = new TreeMap<>();
        body.forEachMove(number, move -> {
            if (written.put(move.node(), move) != null) {
                throw refusal(number, move, "moves twice");
            }
            if (!stepper.isEnabled(move.node())) {
                throw refusal(number, move, "is not enabled");
            }
        });
        int movers = written.size();
        boolean possible = switch (header.scheduler()) {
            case "synchronous" -> movers == stepper.enabledCount();
            case "central" -> movers == 1;
            case "locally-central" ->
                written.keySet().stream().noneMatch(node -> hasNeighborIn(node, written.keySet()));
            default -> true;
        };
        if (movers == 0 || !possible) {
            throw body.error(
                    body.stepLine(number),
                    "step " + number + " moves " + movers + " of the " + stepper.enabledCount()
                            + " enabled nodes, which "
                            + (movers == 0
                                    ? "no scheduler does"
                                    : "the " + header.scheduler() + " scheduler does not"));
        }
        return List.copyOf(written.values());
    }

    private boolean hasNeighborIn(int node, Set<Integer> nodes) {
        Graph graph = configuration().graph();
        return IntStream.range(0, graph.degree(node)).anyMatch(port -> nodes.contains(graph.neighbor(node, port)));
    }

    private void compare(BodyLine written, Move move, RecordedAnswers answers) {
        if (!answers.fit()) {
            throw refusal(step, written, "cannot make exactly these choices and draws");
        }
        if (written.rule() != null && !written.rule().equals(move.rule())) {
            throw refusal(step, written, "fires " + move.rule() + ", not " + written.rule());
        }
        List<FieldValue> claimed = written.settings();
        List<FieldValue> actual = FieldValue.after(move);
        if (claimed != null && !claimed.equals(actual) && !Set.copyOf(claimed).equals(Set.copyOf(actual))) {
            throw refusal(
                    step,
                    written,
                    "sets " + FieldValue.text(actual, move.graph(), move.node()) + ", not "
                            + FieldValue.text(claimed, move.graph(), move.node()));
        }
    }

    private InputException refusal(int number, BodyLine move, String cause) {
        return body.error(
                move.line(),
                "in step " + number + ", node " + quote(configuration().graph().label(move.node())) + " " + cause);
    }

    /** What the claim has shown, once {@link #next} has returned false. */
    String finding() {
        return finding;
    }

    /** The number of steps taken, which is also the number of the present configuration. */
    public int step() {
        return step;
    }

    /** The moves that led here, in ascending order of node. The start has none. */
    public List<Move> moves() {
        return Collections.unmodifiableList(moves);
    }

    /** What was done from outside after those moves, in order. The present configuration includes it. */
    public List<Disturbance> disturbances() {
        return Collections.unmodifiableList(disturbances);
    }

    /** The faults and Byzantine writes among those: one for each of their labels, in the same order. */
    public List<Move> faults() {
        return Collections.unmodifiableList(faults);
    }

    /** The live registers and the present network. Ask again after a crash, a cut or a link. */
    public Configuration configuration() {
        return stepper.configuration();
    }

    /** The program whose fields the configuration and the moves use. */
    public Program program() {
        return header.program();
    }

    /** The rule that the node would fire next. */
    public Optional<String> enabledRule(int node) {
        return stepper.enabledRule(node);
    }

    public int enabledCount() {
        return stepper.enabledCount();
    }

    public boolean isLegitimate() {
        return stepper.isLegitimate();
    }

    /** Frees the registers. */
    @Override
    public void close() {
        stepper.close();
    }

    @Override
    public String toString() {
        return "Replay[" + header.protocol().name() + " after step " + step + " of " + body.stepCount() + "]";
    }
}

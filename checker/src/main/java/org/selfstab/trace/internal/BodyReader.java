package org.selfstab.trace.internal;

import static org.selfstab.internal.UserText.quote;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.selfstab.engine.Disturbance;
import org.selfstab.engine.Disturbance.Kind;
import org.selfstab.engine.internal.run.NetworkChange;
import org.selfstab.graph.Graph;
import org.selfstab.graph.InputException;
import org.selfstab.store.Field;
import org.selfstab.trace.Claim;
import org.selfstab.trace.internal.TraceBody.BodyLine;

/** Reads the start, the steps and the claim into a body. It checks their form, and leaves their truth to a replay. */
final class BodyReader {

    private static final int NEVER = -1;

    final TraceBody body;
    private final TraceHeader header;
    private final List<String> rules;
    private final Map<String, Field> fields = new LinkedHashMap<>();
    private final BitSet started = new BitSet();
    private final int version;

    /** The network after the lines so far. */
    private Graph graph;

    private int loopStart = NEVER;
    private int lastChange = NEVER;
    private boolean disturbed;
    private boolean stepIsOpen;
    private boolean ended;

    BodyReader(TraceHeader header, String source, int version) {
        this.version = version;
        this.graph = header.graph();
        this.header = header;
        this.body = new TraceBody(header, source);
        this.rules = header.program().layers().stream()
                .flatMap(layer -> layer.names().stream())
                .toList();
        header.program().layout().fields().forEach(field -> fields.put(field.name(), field));
    }

    void read(String keyword, LineTokenizer words, int line) {
        require(!ended, "nothing may follow the 'end' line");
        require(body.claim == null || keyword.equals("end"), "only the 'end' line may follow the claim");
        switch (keyword) {
            case "start" -> start(words, line);
            case "steps-before" -> {
                require(body.stepCount() == 0, "'steps-before' must come before the first step");
                body.stepsBefore = words.number("a number of steps", 0);
            }
            case "step" -> step(words, line);
            case "move" -> move(words, line);
            case "fault", "byzantine", "crash", "cut", "link" ->
                disturbance(Kind.valueOf(keyword.toUpperCase(Locale.ROOT)), words, line);
            case "loop" -> {
                require(loopStart == NEVER, "the loop has begun already");
                loopStart = body.stepCount();
            }
            case "claim" -> {
                body.claim = ClaimLine.read(words, graph, loopStart);
                body.claimLine = line;
            }
            case "end" -> end(words);
            default -> throw new InputException("'" + keyword + "' lines must come before the start and the steps");
        }
        stepIsOpen = keyword.equals("step") || keyword.equals("move");
    }

    boolean hasEnded() {
        return ended;
    }

    private void start(LineTokenizer words, int line) {
        require(body.stepCount() == 0, "'start' lines must come before the first step");
        require(!disturbed, "'start' lines must come before all that happens");
        int node = node(words);
        require(!started.get(node), "this node has a 'start' line already");
        started.set(node);
        body.add(new BodyLine(line, node, null, null, settings(node, words)));
    }

    private void disturbance(Kind kind, LineTokenizer words, int line) {
        require(loopStart == NEVER, "a loop cannot hold a " + (kind == Kind.BYZANTINE ? "Byzantine write" : kind));
        // Version 1 takes a fault before the first step for a part of the start.
        disturbed |= version > 1 || kind != Kind.FAULT || body.stepCount() > 0;
        if (kind.changesNetwork()) {
            body.add(new BodyLine(line, Claim.NO_NODE, null, change(kind, words), null));
        } else {
            int node = node(words);
            body.add(new BodyLine(
                    line, node, null, disturbed ? new Disturbance(kind, List.of()) : null, settings(node, words)));
        }
    }

    private Disturbance change(Kind kind, LineTokenizer words) {
        List<String> labels = new ArrayList<>();
        do {
            labels.add(words.next("a node"));
            if (kind != Kind.CRASH) {
                labels.add(words.next("a second node"));
            }
        } while (words.hasNext());
        NetworkChange change = new NetworkChange(kind, labels);
        change.check(graph);
        graph = change.applyTo(graph).graph();
        header.protocol().checkGraph(graph);
        header.program().checkGraph(graph);
        require(
                graph.maxDegree() <= header.bounds().maxDegree(),
                "the fields have room for " + header.bounds().maxDegree()
                        + " neighbours, so this needs the line 'bound degree " + graph.maxDegree()
                        + "' before the start");
        lastChange = body.stepCount();
        return new Disturbance(kind, labels);
    }

    private void step(LineTokenizer words, int line) {
        body.beginStep(line);
        while (words.hasNext()) {
            body.add(new BodyLine(line, node(words), null, null, null));
        }
    }

    private void move(LineTokenizer words, int line) {
        require(stepIsOpen, "a 'move' line must follow a 'step' line or another move");
        int node = node(words);
        String rule = words.hasNext() ? words.next("a rule") : null;
        if (rule != null && !rules.contains(rule)) {
            throw new InputException(
                    header.protocol().name() + " has no rule " + quote(rule) + "; its rules are " + rules);
        }
        body.addDecisions(node, new MoveDecisions(answers("chooses", words), answers("draws", words)));
        List<FieldValue> settings = null;
        if (words.hasNext()) {
            words.require("sets");
            settings = words.skip("nothing") ? List.of() : settings(node, words);
        }
        body.add(new BodyLine(line, node, rule, null, settings));
    }

    private static List<Integer> answers(String keyword, LineTokenizer words) {
        List<Integer> answers = new ArrayList<>();
        if (words.skip(keyword)) {
            while (words.hasNext() && !words.isAt("draws") && !words.isAt("sets")) {
                answers.add((int) Math.min(Integer.MAX_VALUE, words.number("a number or 'sets'", 0)));
            }
        }
        return answers;
    }

    private void end(LineTokenizer words) {
        long steps = words.hasNext() ? words.number("the number of steps", 0) : body.stepCount();
        require(steps == body.stepCount(), "this line counts " + steps + " steps, but there are " + body.stepCount());
        require(
                (body.claim != null && body.claim.loop() != null) == (loopStart != NEVER),
                "a 'loop' line and a claim of livelock or starvation go together");
        requireClaimToFitChanges();
        ended = true;
    }

    /** A verifier sees faults, but only the network that the trace ends with. */
    private void requireClaimToFitChanges() {
        Claim claim = body.claim;
        if (claim != null && (claim.isCounted() || claim.kind() == Claim.Kind.NOT_CONVERGED)) {
            require(lastChange == NEVER, "a trace that claims a count cannot change its network");
        } else if (claim != null && claim.kind() == Claim.Kind.NOT_CLOSED) {
            require(lastChange != body.stepCount(), "a trace that claims not-closed must end in a step");
        }
    }

    private int node(LineTokenizer words) {
        return GivenLines.node(graph, words.next("a node"));
    }

    private List<FieldValue> settings(int node, LineTokenizer words) {
        List<FieldValue> settings = new ArrayList<>();
        while (words.hasNext()) {
            String name = words.next("a field");
            Field field = fields.get(name);
            if (field == null) {
                throw new InputException(header.protocol().name() + " has no field " + quote(name) + "; its fields are "
                        + fields.keySet());
            }
            for (FieldValue earlier : settings) {
                if (earlier.field() == field) {
                    throw new InputException(name + " is given twice");
                }
            }
            words.requireEquals(name);
            settings.add(FieldValue.parse(field, words.next("a value"), graph, node));
        }
        // Tags come before their members.
        settings.sort(Comparator.comparingInt(
                setting -> Long.numberOfTrailingZeros(setting.field().indexBits())));
        return settings;
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new InputException(otherwise);
        }
    }
}

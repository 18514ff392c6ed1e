package org.selfstab.pages.internal.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.selfstab.engine.Disturbance;
import org.selfstab.engine.Disturbance.Kind;
import org.selfstab.engine.internal.RuleTable;
import org.selfstab.experiments.internal.Json;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;
import org.selfstab.pages.internal.Page;
import org.selfstab.pages.internal.PageHeader;

/**
 * What a page keeps of a sequence of steps. A step costs what its movers cost, and the record grows with the logarithm of
 * the number of steps.
 */
public final class Recording {
    private static final String D3 = "META-INF/resources/webjars/d3/7.9.0/";
    private static final String[] RESOURCES = Stream.of(
                    "run.css",
                    "chart.js",
                    "controls.js",
                    "playback.js",
                    "geometry.js",
                    "paint.js",
                    "drawing.js",
                    "reasons.js",
                    "registers.js",
                    "plots.js",
                    "timeline.js",
                    "player.js",
                    "run.js")
            .map("run/"::concat)
            .toArray(String[]::new);

    /** Later disturbances are sampled like any other step, so that endless faults cannot swell the page. */
    private static final int MAX_MARKS = 50;

    record Mark(long step, String text) {}

    /** The scripts know this from data.d.ts. */
    record RunData(
            String source,
            List<Mark> marks,
            int unmarked,
            @Nullable Long firstFault,
            @Nullable Long loopStart,
            Timeline.SampledCounts timeline,
            Picture.@Nullable Drawing picture,
            List<Integer> pictureLimits) {}

    private final RecordedState subject;
    private final Graph first;
    private final long firstStep;
    private final String identifiers;
    private final Timeline timeline;
    private final @Nullable Picture picture;
    private final List<Mark> marks = new ArrayList<>();

    /** How much of each kind the latest mark stands for. */
    private final Map<Kind, Integer> done = new LinkedHashMap<>();

    private NodeCounts now;
    private Set<String> byzantine = Set.of();
    private long markedStep = -1;
    private long lastByzantineWrite;
    private long step;
    private long disturbedAt;
    private int faultCount;
    private boolean recovering;
    private @Nullable Long firstFault;
    private @Nullable Long loopStart;

    Recording(RecordedState subject, long firstStep) {
        this.subject = subject;
        now = new NodeCounts(subject);
        first = now.graph;
        this.firstStep = firstStep;
        Identifiers ids = subject.configuration().get().identifiers();
        identifiers = ids.fingerprint() == Identifiers.labels(first).fingerprint()
                ? "labels"
                : "custom, of " + ids.bits() + " bits";
        RuleTable rules = new RuleTable(subject.program());
        timeline = new Timeline(
                IntStream.range(0, rules.size()).mapToObj(rules::name).toList());
        now.facts().forEach(fact -> timeline.plot(fact, () -> now.count(fact)));
        timeline.plot("enabled", subject.enabledCount());
        picture = Picture.fits(first) ? new Picture(subject, now) : null;
        disturbedAt = firstStep;
        observe(firstStep);
    }

    /** Notes a move of the step that has just been taken. */
    void move(int node, String rule) {
        timeline.countMove(rule, recovering);
        now.reread(node);
        if (picture != null) {
            picture.move(node, rule);
        }
    }

    /** Follows a step's moves. */
    void observe(long time) {
        step = time;
        recovering = recovering && !subject.legitimate().getAsBoolean();
        timeline.observe(step, step - disturbedAt);
        if (picture != null) {
            picture.observe(step, step - disturbedAt);
        }
    }

    /** Like {@link #observe}, when these have just been done to the run. */
    void observe(List<Disturbance> disturbances) {
        if (disturbances.stream().anyMatch(disturbance -> disturbance.kind().changesNetwork())) {
            now = new NodeCounts(subject);
            if (picture != null) {
                picture.changeNetwork(now);
            }
        }
        for (Disturbance disturbance : disturbances) {
            if (disturbance.kind() == Kind.BYZANTINE) {
                noteByzantineWrite(disturbance);
            } else {
                noteFault(disturbance);
            }
        }
        observe(step);
    }

    /** Only the first of an attack's writes is marked. */
    private void noteByzantineWrite(Disturbance write) {
        if (step > lastByzantineWrite + 1 || !byzantine.containsAll(write.labels())) {
            byzantine = new HashSet<>(write.labels());
            done.remove(Kind.BYZANTINE);
            mark(Kind.BYZANTINE, byzantine.size());
        }
        lastByzantineWrite = step;
        write.labels().stream()
                .mapToInt(now.graph::indexOf)
                .filter(node -> node >= 0)
                .forEach(now::reread);
        if (picture != null) {
            picture.markByzantine(write.labels());
        }
    }

    private void noteFault(Disturbance fault) {
        if (fault.kind() == Kind.FAULT) {
            now.rereadAll();
            if (picture != null) {
                picture.strike(fault.labels());
            }
        }
        if (fault.count() > 0) {
            recovering = true;
            mark(fault.kind(), fault.count());
        }
    }

    /** All that is done between two steps shares one mark. */
    private void mark(Kind kind, int count) {
        if (markedStep != step) {
            markedStep = step;
            done.clear();
            faultCount++;
        } else if (faultCount <= MAX_MARKS) {
            marks.remove(marks.size() - 1);
        }
        done.merge(kind, count, Integer::sum);
        if (faultCount <= MAX_MARKS) {
            timeline.flush();
            disturbedAt = step;
            firstFault = Objects.requireNonNullElse(firstFault, step);
            String what = done.entrySet().stream()
                    .map(each -> describe(each.getKey(), each.getValue()))
                    .collect(Collectors.joining(", "));
            marks.add(new Mark(step, what));
        }
    }

    private static String describe(Kind kind, int count) {
        String noun = kind == Kind.BYZANTINE ? "Byzantine node" : kind.toString();
        return count + " " + noun + (count == 1 ? "" : kind == Kind.CRASH ? "es" : "s");
    }

    /** Like {@link #pin}, for a configuration that a disturbance may end, unless that will have no mark. */
    void pinBeforeDisturbance() {
        if (faultCount < MAX_MARKS && (byzantine.isEmpty() || step > lastByzantineWrite + 1)) {
            pin();
        }
    }

    /** Keeps the current configuration on the page, however the rest is thinned. */
    void pin() {
        timeline.flush();
        if (picture != null) {
            picture.pin();
        }
    }

    /** Notes that a counterexample's loop begins at the current configuration. */
    void beginLoop() {
        pin();
        loopStart = step;
        marks.add(new Mark(step, "loop begins"));
    }

    /** Whether this many steps were recorded before the first disturbance. */
    public boolean isUndisturbedUntil(long steps) {
        return firstStep <= steps && firstFault != null && firstFault >= steps;
    }

    /** Says which identifiers the nodes began with, as far as their values tell. */
    public String identifiers() {
        return identifiers;
    }

    /** After how many steps something was done to the run. */
    public int faultCount() {
        return faultCount;
    }

    /** What any page states first. Callers add what else they know. */
    public PageHeader heading(String title, String command) {
        Graph graph = now.graph;
        NodeRoles roles = now.roles;
        PageHeader heading = new PageHeader(title, command)
                .fact("nodes", fromTo(first.nodeCount(), graph.nodeCount()))
                .fact("edges", fromTo(first.edgeCount(), graph.edgeCount()))
                .fact("bits a node", subject.program().layout().width());
        if (!roles.elects) {
            return heading;
        }
        int[] leaders =
                IntStream.range(0, graph.nodeCount()).filter(roles::isRoot).toArray();
        return leaders.length == 1
                ? heading.fact("leader", graph.label(leaders[0]))
                : heading.fact("leaders", leaders.length);
    }

    private static String fromTo(long atFirst, long atLast) {
        String start = String.format(Locale.ROOT, "%,d", atFirst);
        return atFirst == atLast ? start : start + String.format(Locale.ROOT, " → %,d", atLast);
    }

    /** Says where the steps ended, for want of a result. */
    public PageHeader addEnding(PageHeader heading) {
        boolean legitimate = subject.legitimate().getAsBoolean();
        return heading.verdict(legitimate ? "stabilized" : "not stabilized", legitimate)
                .fact(faultCount == 0 ? "steps" : "steps, recovery included", step);
    }

    public void write(Path file, PageHeader heading) {
        // Without this character, no text can end the script element or open a comment in it.
        String json = Json.of(data(heading.source())).replace("<", "\\u003c");
        Map<String, String> parts = Map.of(
                "data", json,
                "licence", Page.resource(D3 + "LICENSE"),
                "library", Page.resource(D3 + "dist/d3.min.js"));
        Page.write(file, heading, Page.fill("run/run.html", parts), RESOURCES);
    }

    RunData data(String source) {
        return new RunData(
                source,
                marks,
                Math.max(0, faultCount - MAX_MARKS),
                firstFault,
                loopStart,
                timeline.data(),
                picture == null ? null : picture.data(),
                List.of(Picture.MAX_NODES, Picture.MAX_EDGES));
    }
}

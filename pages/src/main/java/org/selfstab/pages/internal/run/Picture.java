package org.selfstab.pages.internal.run;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;
import org.selfstab.pages.internal.layout.Placement;
import org.selfstab.protocol.Column;
import org.selfstab.protocol.Program;
import org.selfstab.store.Field;

/** The drawing of a small graph: where its nodes lie, and a {@link FrameLog} of what they hold, by their {@link NodeMapping}. */
final class Picture {
    static final int MAX_NODES = 500;
    static final int MAX_EDGES = 10_000;

    /** The cells that follow a node's fields and outputs in the log. The last is a number from the {@link ReasonLog}. */
    private static final List<String> FACTS = List.of(
            "enabled",
            "fired",
            "parent",
            "root",
            "frozen",
            "conflict",
            "struck",
            "byzantine",
            "crashed",
            "rewired",
            "reasons");

    record PlacedNode(String label, String id, double x, double y) {}

    record Drawing(
            List<PlacedNode> nodes,
            List<List<Integer>> edges,
            boolean lattice,
            List<String> fields,
            List<String> outputs,
            List<String> facts,
            @Nullable String colorField,
            int firstPaint,
            boolean elects,
            boolean hasParents,
            String pointerName,
            List<String> otherPointers,
            FrameLog.Frames frameLog,
            ReasonLog.Reasons reasons) {}

    private final RecordedState subject;
    /** The first network, which is the one that is laid out. */
    private final Graph graph;

    private final Identifiers identifiers;
    /** Those that have any bits. One that a register's form lacks is empty. */
    private final List<Column> fields;

    /** The protocol's own columns, but for those that repeat a field. */
    private final List<Column> outputs;

    private final int cellsPerNode;
    private final FrameLog frameLog;
    private final ReasonLog reasons;

    /** The places that have changed since the last frame. Their cells and their neighbours' are read again. */
    private final BitSet touched = new BitSet();

    /** The rule that each mover of the latest step fired. */
    private final Map<Integer, String> fired = new LinkedHashMap<>();

    private final BitSet struck = new BitSet();
    private final BitSet byzantine = new BitSet();
    private NodeCounts now;
    private NodeMapping places;
    private long struckAt = Long.MIN_VALUE;
    private long lastByzantineWrite;
    private long step;
    private long elapsed;
    private boolean observed;

    /** Whether the last frame is of the last observation, and whether it has reasons. */
    private boolean framed;

    private boolean explained;

    Picture(RecordedState subject, NodeCounts first) {
        this.subject = subject;
        this.now = first;
        this.graph = first.graph;
        this.identifiers = first.roles.configuration.identifiers();
        this.places = new NodeMapping(graph, graph);

        this.fields = subject.program().layout().fields().stream()
                .filter(field -> field.width() > 0)
                .map(Column::of)
                .toList();
        this.outputs = subject.program().columns().stream()
                .filter(column -> column.field().isEmpty())
                .toList();

        this.cellsPerNode = fields.size() + outputs.size() + FACTS.size();
        this.frameLog = new FrameLog(graph.nodeCount() * cellsPerNode);
        this.reasons = new ReasonLog(subject);
        touched.set(0, graph.nodeCount());
    }

    static boolean fits(Graph graph) {
        return graph.nodeCount() <= MAX_NODES && graph.edgeCount() <= MAX_EDGES;
    }

    void move(int node, String rule) {
        forgetObservedMoves();
        fired.put(places.placeOf(node), rule);
        touched.set(places.placeOf(node));
    }

    /** Faults that strike between the same two steps are shown as one. */
    void strike(List<String> labels) {
        if (step != struckAt) {
            struck.clear();
        }
        struckAt = step;
        labels.forEach(label -> struck.set(graph.indexOf(label)));
    }

    void markByzantine(List<String> labels) {
        lastByzantineWrite = step;
        labels.forEach(label -> byzantine.set(graph.indexOf(label)));
        touched.or(byzantine);
    }

    void changeNetwork(NodeCounts changed) {
        now = changed;
        places = new NodeMapping(graph, changed.graph);
        strike(List.of());
    }

    /** Every node is read afresh after a fault, and again a step later, when that is no longer new. */
    void observe(long time, long sinceDisturbance) {
        forgetObservedMoves();
        step = time;
        elapsed = sinceDisturbance;
        if (step <= struckAt + 1) {
            touched.set(0, graph.nodeCount());
        }
        if (step > lastByzantineWrite + 1) {
            touched.or(byzantine);
            byzantine.clear();
        }
        observed = true;
        framed = false;
        if (frameLog.keeps(elapsed)) {
            addFrame();
        }
    }

    private void forgetObservedMoves() {
        if (observed) {
            observed = false;
            fired.keySet().forEach(touched::set);
            fired.clear();
        }
    }

    /** Keeps the configuration last observed, which must still be the current one. */
    void pin() {
        if (!framed) {
            addFrame();
        }
        frameLog.pin();
    }

    private void addFrame() {
        BitSet stale = (BitSet) touched.clone();
        touched.stream().flatMap(places::neighbors).forEach(stale::set);
        touched.clear();
        explained = reasons.hasRoom();
        for (int place = 0; place < graph.nodeCount(); place++) {
            if (stale.get(place)) {
                List<String> cells = cells(place);
                for (int cell = 0; cell < cells.size(); cell++) {
                    set(place, cell, cells.get(cell));
                }
            } else if (places.nodeAt(place) >= 0) {
                // A column may read any register, so any move may change it.
                for (int i = 0; i < outputs.size(); i++) {
                    set(place, fields.size() + i, output(outputs.get(i), places.nodeAt(place)));
                }
            }
            if (!explained) {
                set(place, cellsPerNode - 1, "");
            } else if (stale.get(place) || !reasons.isLocal()) {
                explain(place);
            }
        }
        frameLog.add(step, elapsed, subject.legitimate().getAsBoolean());
        framed = true;
    }

    private void explain(int place) {
        set(place, cellsPerNode - 1, Integer.toString(reasons.explain(places.nodeAt(place))));
    }

    private void set(int place, int cell, String text) {
        frameLog.set(place * cellsPerNode + cell, text);
    }

    private List<String> cells(int place) {
        int node = places.nodeAt(place);
        List<String> cells = new ArrayList<>();
        if (node < 0) {
            cells.addAll(Collections.nCopies(fields.size() + outputs.size() + FACTS.indexOf("crashed"), ""));
        } else {
            describe(node, place, cells);
        }
        cells.add(flag(node < 0));
        cells.add(places.rewired(place));
        return cells;
    }

    private void describe(int node, int place, List<String> cells) {
        NodeRoles roles = now.roles;
        fields.forEach(field -> cells.add(field.value(roles.configuration, node)));
        outputs.forEach(column -> cells.add(output(column, node)));
        int parent = roles.parentOf(node);
        cells.add(subject.enabledRule().apply(node).orElse(""));
        cells.add(fired.getOrDefault(place, ""));
        cells.add(parent < 0 ? "" : Integer.toString(places.placeOf(parent)));
        cells.add(flag(roles.isRoot(node)));
        cells.add(flag(roles.isFrozen(node)));
        cells.add(flag(now.isInConflict(node)));
        cells.add(!struck.get(place) ? "" : step == struckAt ? "now" : "earlier");
        cells.add(flag(byzantine.get(place)));
    }

    private String output(Column column, int node) {
        try {
            return column.value(now.roles.configuration, node);
        } catch (RuntimeException undefined) {
            // A column written for legitimate configurations must not end the run that is on its way to one.
            return "?";
        }
    }

    private static String flag(boolean value) {
        return value ? "yes" : "";
    }

    Drawing data() {
        pin();
        // The last frame is explained whatever that costs.
        if (!explained) {
            IntStream.range(0, graph.nodeCount()).forEach(this::explain);
            frameLog.pin();
        }
        Placement placement = Placement.of(graph);
        NodeRoles roles = now.roles;
        List<PlacedNode> nodes = new ArrayList<>();
        List<List<Integer>> edges = new ArrayList<>();
        for (int node = 0; node < graph.nodeCount(); node++) {
            String id = identifiers.get(node).toString();
            nodes.add(new PlacedNode(graph.label(node), id, rounded(placement.x(node)), rounded(placement.y(node))));
            for (int port = 0; port < graph.degree(node); port++) {
                if (graph.neighbor(node, port) > node) {
                    edges.add(List.of(node, graph.neighbor(node, port)));
                }
            }
        }
        return new Drawing(
                nodes,
                edges,
                placement.isLattice(),
                fields.stream().map(Column::name).toList(),
                outputs.stream().map(Column::name).toList(),
                FACTS,
                roles.color == null ? null : roles.color.name(),
                firstPaint(),
                roles.elects,
                roles.hasParents(),
                roles.pointerName(),
                subject.program().layout().fields().stream()
                        .filter(field -> field.width() > 0 && field.leadsToNeighbor())
                        .map(Field::name)
                        .filter(name -> !name.equals(roles.pointerName()))
                        .toList(),
                frameLog.data(),
                reasons.data());
    }

    /** The cell to colour by at first: a colour, or a result that no arrow or star shows, or else the first column. */
    private int firstPaint() {
        List<String> fieldNames = fields.stream().map(Column::name).toList();
        Program program = subject.program();
        if (now.roles.color != null || program.columns().isEmpty()) {
            return Math.max(0, fieldNames.indexOf("color"));
        }
        boolean plain = !program.isTalkative() && !now.roles.hasParents() && !now.roles.elects;
        Column shown = outputs.stream()
                .filter(column -> plain)
                .findFirst()
                .orElse(program.columns().get(0));
        return outputs.contains(shown)
                ? fields.size() + outputs.indexOf(shown)
                : Math.max(0, fieldNames.indexOf(shown.name()));
    }

    private static double rounded(double coordinate) {
        return Math.round(coordinate * 1000) / 1000.0;
    }
}

package org.selfstab.graph.internal.build;

import static org.selfstab.internal.UserText.quote;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.InputException;
import org.selfstab.graph.internal.ArcTable;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.graph.internal.GraphAttributes;
import org.selfstab.graph.internal.Numerals;
import org.selfstab.graph.internal.ReadSettings;
import org.selfstab.internal.io.Findings;
import org.selfstab.internal.limits.MemoryBudget;
import org.selfstab.internal.memory.NativeBlock;

/**
 * The weights and arrows that a parser meets, at 16 bytes a record. Most runs need neither, so whatever is wrong with
 * them is an error only once they are asked for.
 */
public final class EdgeLog {
    /** The attributes and columns that plainly hold weights. */
    private static final Set<String> WEIGHT_NAMES = Set.of("weight", "weights", "length", "value", "cost", "distance");

    /** Numbers that plainly are no weights. */
    private static final Set<String> OTHER_NAMES =
            Set.of("id", "key", "index", "fontsize", "penwidth", "arrowsize", "minlen");

    private static final int MAX_LISTED = 10;

    /** A record is two codes and a long: the weight, or -1, and below it a bit for the arrow. */
    private static final int RECORD_INTS = 4;

    private static final int RECORDS_PER_MEMORY_CHECK = 1 << 20;

    private final ReadSettings settings;
    private final Findings findings;
    private final WeightParser parser;
    private final NativeInts records = new NativeInts("the weights and directions", 0);
    private final Set<String> plainNames = new TreeSet<>();
    private final Set<String> otherNames = new TreeSet<>();
    private long count;
    private boolean dropped;
    private boolean weighted;
    private boolean directed;

    EdgeLog(ReadSettings settings, Findings findings) {
        this.settings = settings;
        this.findings = findings;
        this.parser = new WeightParser(settings.weightScale, findings);
    }

    /** Tells whether an attribute or column that has this name, and for one edge this value, holds the weights. */
    public boolean isWeight(String name, String value) {
        if (settings.weights != null) {
            return name.equalsIgnoreCase(settings.weights);
        }
        String lower = name.toLowerCase(Locale.ROOT);
        if (lower.equals("weight")
                || (WEIGHT_NAMES.contains(lower) && value.chars().anyMatch(Character::isDigit))) {
            plainNames.add(lower);
            return true;
        }
        if (otherNames.size() < MAX_LISTED
                && !OTHER_NAMES.contains(lower)
                && !otherNames.contains(name)
                && Numerals.real(value.replace(',', '.')) != null) {
            otherNames.add(name);
        }
        return false;
    }

    /** Returns the weight among an edge's attributes, or null. */
    public @Nullable String weight(Map<String, String> attributes) {
        String weight = null;
        for (Map.Entry<String, String> attribute : attributes.entrySet()) {
            weight = isWeight(attribute.getKey(), attribute.getValue().strip()) ? attribute.getValue() : weight;
        }
        return weight;
    }

    public void add(int from, int to, boolean arrow, @Nullable String weight, long line) {
        boolean hasWeight = weight != null && !settings.ignoresWeights();
        weighted |= hasWeight;
        boolean parses = hasWeight && !dropped && from != to;
        add(from, to, arrow, weight != null && parses ? parser.parse(weight, line) : WeightParser.NONE);
    }

    /** Takes a weight that needs no parsing or scaling, or -1 for none. */
    public void add(int from, int to, boolean arrow, long weight) {
        boolean hasArrow = arrow || settings.directed;
        directed |= hasArrow;
        weighted |= weight >= 0;
        if (!dropped && from != to && (hasArrow || weight >= 0) && hasRoom()) {
            long value = weight << 1 | (hasArrow ? 1 : 0);
            long at = RECORD_INTS * count++;
            records.reserve(Math.max(1024, at + RECORD_INTS));
            records.set(at, from);
            records.set(at + 1, to);
            records.set(at + 2, (int) (value >> Integer.SIZE));
            records.set(at + 3, (int) value);
        }
    }

    /** Records that nobody has asked for give way to the graph once they would take a third of the free memory. */
    private boolean hasRoom() {
        if ((count + 1) % RECORDS_PER_MEMORY_CHECK == 0
                && !settings.asksForWeights()
                && !settings.directed
                && !MemoryBudget.fits(2 * records.bytes())) {
            dropped = true;
            records.close();
        }
        return !dropped;
    }

    /** For a table with semicolons, in which 1.200 may be twelve hundred. */
    public void expectDecimalCommas() {
        parser.expectsDecimalCommas = true;
    }

    /** For a format that may say only after its edges that they are not arrows. */
    public void forgetArrows() {
        directed = settings.directed;
    }

    void recode(IntUnaryOperator replacement) {
        for (long at = 0; !dropped && at < RECORD_INTS * count; at += RECORD_INTS) {
            records.set(at, replacement.applyAsInt(records.get(at)));
            records.set(at + 1, replacement.applyAsInt(records.get(at + 1)));
        }
    }

    /** Gives the graph that was built what this log has met. */
    public CsrGraph attachTo(CsrGraph graph) {
        weighted |= !plainNames.isEmpty() || !otherNames.isEmpty();
        if (weighted && settings.asksForWeights()) {
            checkWeights();
        }
        return !weighted && !directed
                ? graph
                : graph.with(data -> {
                    data.weights = weighted ? new ArcTable(() -> weights(graph)) : null;
                    data.arrows = directed ? new ArcTable(() -> arrows(graph)) : null;
                });
    }

    private void checkWeights() {
        if (plainNames.size() > 1 || (plainNames.isEmpty() && !otherNames.isEmpty())) {
            throw findings.error("it is not plain which numbers are the weights; give "
                    + Stream.concat(plainNames.stream(), otherNames.stream())
                            .map(name -> "--weights " + (name.matches("\\w+") ? name : quote(name)) + ", ")
                            .collect(Collectors.joining())
                    + "or --weights none for a weight of 1 on every edge");
        }
        InputException problem = parser.problem();
        if (problem != null) {
            throw problem;
        }
    }

    /** Of an edge's several weights the least counts, as it would on a shortest path. */
    private NativeBlock weights(CsrGraph graph) {
        checkWeights();
        if (parser.roundedAway != null) {
            throw parser.roundedAway;
        }
        // Until the end an arc holds its weight plus one, so that zero means none.
        NativeBlock weights = ArcTable.allocate(graph);
        forEachRecord(graph, (arc, value, way) -> {
            long known = weights.getLong(arc);
            if (value >> 1 != WeightParser.NONE && (known == 0 || value >> 1 < known)) {
                weights.setLong(arc, (value >> 1) + 1);
            }
        });
        return ArcTable.fill(weights, graph, (node, arc) -> {
            if (weights.getLong(arc) == 0) {
                throw findings.error(
                        "the edge between " + quote(graph.label(node)) + " and " + quote(graph.label(graph.target(arc)))
                                + " has no weight; give it one, or ignore all weights with --weights none");
            }
            return weights.getLong(arc) - 1;
        });
    }

    private NativeBlock arrows(CsrGraph graph) {
        NativeBlock arrows = ArcTable.allocate(graph);
        forEachRecord(graph, (arc, value, way) -> arrows.setLong(arc, arrows.getLong(arc) | (value & 1) * way));
        return arrows;
    }

    private interface ArcVisitor {
        void visit(long arc, long value, int way);
    }

    private void forEachRecord(CsrGraph graph, ArcVisitor visitor) {
        if (dropped) {
            throw findings.error(
                    "memory was too short to keep the weights and directions unasked; ask for them with --weights or --directed");
        }
        for (long at = 0; at < RECORD_INTS * count; at += RECORD_INTS) {
            int from = records.get(at);
            int to = records.get(at + 1);
            long value = (long) records.get(at + 2) << Integer.SIZE | Integer.toUnsignedLong(records.get(at + 3));
            // Two spellings of one label may have turned the edge into a loop.
            if (from != to) {
                visitor.visit(graph.arcBetween(from, to), value, GraphAttributes.OUTGOING);
                visitor.visit(graph.arcBetween(to, from), value, GraphAttributes.INCOMING);
            }
        }
    }
}

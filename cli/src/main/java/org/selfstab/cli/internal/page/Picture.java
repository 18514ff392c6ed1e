package org.selfstab.cli.internal.page;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.selfstab.cli.internal.page.layout.Placement;
import org.selfstab.engine.Simulation;
import org.selfstab.engine.StepEvent;
import org.selfstab.graph.Graph;
import org.selfstab.protocol.Configuration;
import org.selfstab.store.Field;

/** The drawing of a small graph: where its nodes lie, and a {@link Film} of what they hold. */
final class Picture {
    static final int MAX_NODES = 500;
    static final int MAX_EDGES = 10_000;

    /** The cells that follow a node's fields in the film. */
    private static final List<String> FACTS = List.of("enabled", "fired", "parent", "root", "frozen", "conflict");

    record Place(String label, String id, double x, double y) {}

    record Data(
            List<Place> nodes,
            List<List<Integer>> edges,
            boolean lattice,
            List<String> fields,
            List<String> facts,
            @Nullable String colorField,
            boolean elects,
            boolean hasParents,
            Film.Data film) {}

    private final Simulation simulation;
    private final Configuration configuration;
    private final Graph graph;
    private final Traits traits;
    private final IntPredicate inConflict;
    private final Film film;
    private final String[] fired;
    private final IntArrayList lastMovers = new IntArrayList();

    Picture(Simulation simulation, Traits traits, IntPredicate inConflict) {
        this.simulation = simulation;
        this.configuration = simulation.configuration();
        this.graph = configuration.graph();
        this.traits = traits;
        this.inConflict = inConflict;
        this.film = new Film(graph, this::cells, simulation::isLegitimate);
        this.fired = new String[graph.nodeCount()];
    }

    static boolean fits(Graph graph) {
        return graph.nodeCount() <= MAX_NODES && graph.edgeCount() <= MAX_EDGES;
    }

    void observeStep(StepEvent event, long elapsed) {
        lastMovers.forEach((int node) -> {
            fired[node] = "";
            film.touch(node);
        });
        lastMovers.clear();
        for (int move = 0; move < event.moveCount(); move++) {
            lastMovers.add(event.node(move));
            fired[event.node(move)] = event.rule(move);
            film.touch(event.node(move));
        }
        film.observe(event.step(), elapsed);
    }

    /** Reads every register afresh. */
    void observeAll(long step) {
        Arrays.fill(fired, "");
        IntStream.range(0, graph.nodeCount()).forEach(film::touch);
        film.observe(step, 0);
    }

    void pin() {
        film.pin();
    }

    private List<String> cells(int node) {
        List<String> cells = new ArrayList<>();
        for (Field field : configuration.layout().fields()) {
            cells.add(field.format(configuration.getWide(node, field)));
        }
        int parent = traits.parentOf(node);
        cells.add(simulation.enabledRule(node).orElse(""));
        cells.add(fired[node]);
        cells.add(parent < 0 ? "" : Integer.toString(parent));
        cells.add(flag(traits.isRoot(node)));
        cells.add(flag(traits.isFrozen(node)));
        cells.add(flag(inConflict.test(node)));
        return cells;
    }

    private static String flag(boolean value) {
        return value ? "yes" : "";
    }

    Data data() {
        Placement placement = Placement.of(graph);
        List<Place> places = new ArrayList<>();
        List<List<Integer>> edges = new ArrayList<>();
        for (int node = 0; node < graph.nodeCount(); node++) {
            String id = configuration.identifiers().get(node).toString();
            places.add(new Place(graph.label(node), id, rounded(placement.x(node)), rounded(placement.y(node))));
            for (int port = 0; port < graph.degree(node); port++) {
                if (graph.neighbor(node, port) > node) {
                    edges.add(List.of(node, graph.neighbor(node, port)));
                }
            }
        }
        return new Data(
                places,
                edges,
                placement.isLattice(),
                configuration.layout().fields().stream().map(Field::name).toList(),
                FACTS,
                traits.color == null ? null : traits.color.name(),
                traits.elects,
                traits.hasParents(),
                film.data());
    }

    private static double rounded(double coordinate) {
        return Math.round(coordinate * 1000) / 1000.0;
    }
}

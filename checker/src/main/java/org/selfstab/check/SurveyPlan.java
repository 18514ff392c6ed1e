package org.selfstab.check;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.selfstab.check.internal.model.StartCondition;
import org.selfstab.compiler.internal.Compilation;
import org.selfstab.compiler.internal.ir.Kind;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.graph.Graph;
import org.selfstab.graph.Identifiers;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Given;
import org.selfstab.protocol.Program;

/** The instances that a survey will check, smallest graph first. What is sure not to fit is refused here. */
final class SurveyPlan {
    private static final BigInteger MAX_INSTANCES = BigInteger.TEN.pow(9);
    private static final Set<Kind> IDENTIFIERS = Set.of(Kind.ID, Kind.HASH);

    /** A symmetry keeps these only as far as the protocol reads them, and a condition on the starts may read more. */
    private static final Set<Kind> GRAPH_DATA = Set.of(Kind.IS_ROOT, Kind.PREDECESSOR, Kind.INPUT, Kind.WEIGHT);

    final List<InstanceEnumerator> graphs = new ArrayList<>();
    final long instances;

    /** Why the protocol refuses each graph that it does. */
    final List<String> refusals = new ArrayList<>();

    private final Survey survey;
    private final Runnable heartbeat;
    private String refusal = "";

    SurveyPlan(Survey survey, Runnable heartbeat) {
        this.survey = survey;
        this.heartbeat = heartbeat;
        List<Integer> smallestFirst = IntStream.range(0, survey.graphs.size())
                .boxed()
                .sorted(Comparator.comparing(
                        survey.graphs::get,
                        Comparator.comparingInt(Graph::nodeCount).thenComparingLong(Graph::edgeCount)))
                .toList();
        for (int index : smallestFirst) {
            heartbeat.run();
            try {
                add(index);
            } catch (InputException e) {
                throw survey.graphs.size() == 1 ? e : located(e, "graph " + (index + 1));
            }
        }
        if (graphs.isEmpty()) {
            throw new InputException(
                    (refusals.size() == 1 ? "" : "the protocol refuses all " + refusals.size() + " graphs: ")
                            + refusals.get(0));
        }
        instances = admit(graphs.stream().map(InstanceEnumerator::count).reduce(BigInteger.ZERO, BigInteger::add));
    }

    /** The same failure, saying where it was met. */
    static InputException located(InputException failure, String place) {
        String message = failure.getMessage() + " (at " + place + ")";
        return failure instanceof SearchLimitException
                ? new SearchLimitException(message)
                : new InputException(message, failure);
    }

    private void add(int index) {
        Graph graph = survey.graphs.get(index);
        Identifiers ids = survey.identifiers.apply(graph);
        Program program = program(graph, ids);
        boolean rootVaries =
                program != null && survey.everyRoot && program.givens().contains(Given.ROOT);
        List<Integer> roots = new ArrayList<>();
        for (int root = 0; program != null && root < (rootVaries ? graph.nodeCount() : 1); root++) {
            Graph rooted = rootVaries ? graph.withRoot(root) : graph;
            if (accepts(() -> survey.protocol.checkGraph(rooted)) && accepts(() -> program.checkGraph(rooted))) {
                if (roots.isEmpty()) {
                    var unused = survey.checker(new SurveyInstance(index, rooted, ids))
                            .onProgress(counting -> heartbeat.run())
                            .admit();
                }
                roots.add(root);
            }
        }
        if (program == null || roots.isEmpty()) {
            refusals.add(refusal);
            return;
        }
        List<Op> assumed =
                survey.assumption == null ? List.of() : List.of(StartCondition.lower(program, survey.assumption));
        if (survey.idOrders == Survey.IdOrders.ANY && readsIdentifiers(Compilation.of(program), assumed)) {
            throw new InputException(
                    "--ids any is for a check that reads no identifier, and this one does; use --ids all");
        }
        graphs.add(new InstanceEnumerator(
                new SurveyInstance(index, graph, ids),
                program,
                survey,
                rootVaries ? roots : List.of(),
                survey.starts.selection != Starts.Selection.GIVEN && !uses(assumed, GRAPH_DATA)));
    }

    /** Rules in Java are taken on trust. */
    private static boolean readsIdentifiers(@Nullable Compilation rules, List<Op> assumed) {
        return rules != null
                && (rules.assumptions().contains("identifiers")
                        || uses(assumed, IDENTIFIERS)
                        || uses(List.of(rules.legitimacy), IDENTIFIERS)
                        || uses(List.copyOf(rules.invariants.values()), IDENTIFIERS));
    }

    private static boolean uses(List<Op> roots, Set<Kind> kinds) {
        return Op.reachable(roots).stream().anyMatch(op -> kinds.contains(op.kind) || uses(op.remote(), kinds));
    }

    /** Null if the protocol refuses the graph, and so need not have a program for its bounds. */
    private @Nullable Program program(Graph graph, Identifiers ids) {
        try {
            return survey.protocol.program(Bounds.of(graph, ids));
        } catch (RuntimeException e) {
            if (accepts(() -> survey.protocol.checkGraph(graph))) {
                throw e;
            }
            return null;
        }
    }

    private boolean accepts(Runnable check) {
        try {
            check.run();
            return true;
        } catch (InputException e) {
            refusal = String.valueOf(e.getMessage());
            return false;
        }
    }

    private static long admit(BigInteger count) {
        if (count.compareTo(MAX_INSTANCES) > 0) {
            throw new SearchLimitException(String.format(
                    Locale.ROOT,
                    "no verdict: there are about %.1e instances, and a check takes at most %,d; take smaller graphs,"
                            + " or one order of identifiers or ports, as with --ports shuffled",
                    new BigDecimal(count),
                    MAX_INSTANCES));
        }
        return count.longValueExact();
    }
}

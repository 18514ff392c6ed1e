package org.selfstab.engine.internal.run;

import java.util.Optional;
import org.selfstab.graph.Graph;
import org.selfstab.protocol.Program;
import org.selfstab.scheduler.Fairness;
import org.selfstab.scheduler.Scheduler;

/** Compares what a protocol tolerates with what a scheduler promises. */
public final class Caveats {
    private static final String ADD_PATIENCE = "add --patience K";

    private Caveats() {}

    /** A sentence with the remedy, unless the protocol is known to stabilize on this graph under this scheduler. */
    public static Optional<String> of(String protocol, Program program, Scheduler scheduler, Graph graph) {
        String doubt = protocol + " is not known to stabilize under " + scheduler.name();
        String ownRemedy = program.remedy().isEmpty() ? "" : ", or " + program.remedy();
        boolean unfair = scheduler.fairness() == Fairness.UNFAIR;
        return switch (program.tolerance()) {
            case NONE ->
                Optional.of(protocol + " is known not to stabilize from every start; limit the run with --max-steps"
                        + ownRemedy);
            case UNKNOWN ->
                Optional.of(doubt + ", as it names no scheduler that it tolerates; limit the run with --max-steps"
                        + ownRemedy);
            case SYNCHRONOUS ->
                scheduler.fairness() == Fairness.SYNCHRONOUS
                        ? Optional.empty()
                        : Optional.of(doubt + "; use --scheduler synchronous" + ownRemedy);
            case WEAKLY_FAIR ->
                unfair
                        ? Optional.of(doubt + ", which is unfair; " + ADD_PATIENCE
                                + (canStarveComponent(program, graph) ? "" : ownRemedy))
                        : Optional.empty();
            case UNFAIR ->
                unfair && canStarveComponent(program, graph)
                        ? Optional.of(doubt + " on a graph that is not connected, as one component can starve another; "
                                + ADD_PATIENCE + ", or use --largest-component")
                        : Optional.empty();
        };
    }

    private static boolean canStarveComponent(Program program, Graph graph) {
        return program.isTalkative() && graph.components().count() > 1;
    }
}

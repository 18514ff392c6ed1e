package org.selfstab.engine.internal.run;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.selfstab.engine.ScenarioEvent;
import org.selfstab.protocol.Program;
import org.selfstab.scheduler.Fairness;
import org.selfstab.scheduler.Scheduler;

/** Foresees, from what a protocol declares, the runs that may never end or that take very long. */
public final class Caveats {
    private static final String ADD_PATIENCE = "add --patience K";

    /** About a minute's work. */
    private static final double MANY_MOVES = 1e9;

    private Caveats() {}

    /** The doubts about a run, each with its remedy. Within this class, an empty text is no doubt. */
    public static Optional<String> of(Run run, boolean arbitraryStart) {
        return Stream.of(intolerance(run), slowRepair(run.settings, run.engine().program(), arbitraryStart))
                .filter(doubt -> !doubt.isEmpty())
                .reduce((first, second) -> first + ". Also, " + second);
    }

    private static String slowRepair(RunSettings settings, Program program, boolean arbitraryStart) {
        int nodes = settings.graph().nodeCount();
        boolean faults = settings.events().stream().anyMatch(event -> event.action() != ScenarioEvent.Action.WATCH);
        if (!(arbitraryStart || faults) || (double) program.repairSteps() * nodes < MANY_MOVES) {
            return "";
        }
        return String.format(
                Locale.ROOT,
                "%s can take about %,d steps of %,d moves each %s%s",
                settings.protocol().name(),
                program.repairSteps(),
                nodes,
                faults ? "after a fault; " : "from an arbitrary start; use --init clean, or ",
                program.repairRemedy());
    }

    private static String intolerance(Run run) {
        String protocol = run.settings.protocol().name();
        Program program = run.engine().program();
        Scheduler scheduler = run.settings.scheduler();
        String doubt = protocol + " is not known to stabilize under " + scheduler.name();
        String ownRemedy = program.remedy().isEmpty() ? "" : ", or " + program.remedy();
        boolean covered = program.tolerance().covers(scheduler.daemon(), scheduler.fairness());
        return switch (program.tolerance()) {
            case NONE ->
                protocol + " is known not to stabilize from every start; limit the run with --max-steps" + ownRemedy;
            case UNKNOWN ->
                doubt + ", as it names no scheduler that it tolerates; limit the run with --max-steps" + ownRemedy;
            case SYNCHRONOUS -> covered ? "" : doubt + "; use --scheduler synchronous" + ownRemedy;
            case WEAKLY_FAIR ->
                !covered
                        ? doubt + ", which is unfair; " + ADD_PATIENCE
                                + (starvation(run, doubt, "").isEmpty() ? ownRemedy : "")
                        : "";
            case CENTRAL ->
                covered
                        ? starvation(run, doubt, "use --scheduler central")
                        : doubt
                                + ", which can move two neighbours at once; use --scheduler central or locally-central"
                                + ownRemedy;
            case UNFAIR -> starvation(run, doubt, ADD_PATIENCE);
        };
    }

    /** An unfair scheduler can keep to one component for ever if the protocol never falls silent there. */
    private static String starvation(Run run, String doubt, String remedy) {
        if (run.settings.scheduler().fairness() != Fairness.UNFAIR
                || !run.engine().program().isTalkative()) {
            return "";
        }
        String danger = ", as one component can starve another; " + remedy;
        if (run.settings.graph().components().count() > 1) {
            return doubt + " on a graph that is not connected" + danger + ", or use --largest-component";
        }
        return run.plan.maySplit ? doubt + " if the scenario leaves a graph that is not connected" + danger : "";
    }
}

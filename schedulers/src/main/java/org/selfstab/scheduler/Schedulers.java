package org.selfstab.scheduler;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.selfstab.graph.InputException;
import org.selfstab.scheduler.internal.Distributed;
import org.selfstab.scheduler.internal.PatientScheduler;
import org.selfstab.scheduler.internal.PlainScheduler;
import org.selfstab.scheduler.internal.Scripted;
import org.selfstab.scheduler.internal.Starving;

/** The built-in schedulers, and users' own by name. */
public final class Schedulers {
    private static final List<Scheduler> BUILT_IN = List.of(
            synchronous(),
            distributed(0.5),
            central(),
            roundRobin(),
            locallyCentral(),
            starving(0.1),
            greedy(),
            lookAhead());

    private Schedulers() {}

    /** Every enabled node moves. */
    public static Scheduler synchronous() {
        return PlainScheduler.SYNCHRONOUS;
    }

    /** Each enabled node moves with this probability. If that picks none, one is drawn uniformly. */
    public static Scheduler distributed(double probability) {
        return new Distributed(probability);
    }

    /** One enabled node moves, drawn uniformly. */
    public static Scheduler central() {
        return PlainScheduler.CENTRAL;
    }

    /** One node moves: the next enabled one after the last that it picked, in ascending order and round again. */
    public static Scheduler roundRobin() {
        return PlainScheduler.ROUND_ROBIN;
    }

    /** No two neighbours move together. Each enabled node moves if its random number is above its enabled neighbours'. */
    public static Scheduler locallyCentral() {
        return PlainScheduler.LOCALLY_CENTRAL;
    }

    /**
     * An unfair adversary that draws this share of the nodes, and one at least, as its victims. One node moves at each
     * step, drawn uniformly, but a victim only when nothing else is enabled.
     */
    public static Scheduler starving(double share) {
        return new Starving(share);
    }

    /** An unfair adversary. One node moves, drawn uniformly among those whose rule the protocol ranks least helpful. */
    public static Scheduler greedy() {
        return PlainScheduler.GREEDY;
    }

    /**
     * An unfair adversary that tries every enabled node's move at each step. One node moves: the one that leaves the
     * protocol's potential highest, and then the most nodes enabled. Ties are drawn uniformly.
     */
    public static Scheduler lookAhead() {
        return PlainScheduler.LOOK_AHEAD;
    }

    /**
     * Moves the nodes of {@code steps[i]} at step i. The run throws an {@link InputException}, and stays where it was,
     * if one of them is not enabled or the script has ended.
     */
    public static Scheduler scripted(int[]... steps) {
        return new Scripted(List.of(steps), null);
    }

    /** Follows a script, and then hands over to another scheduler. */
    public static Scheduler scripted(List<int[]> steps, Scheduler afterwards) {
        return new Scripted(steps, afterwards);
    }

    /**
     * Makes a scheduler weakly fair. Besides its own picks, each node moves that has been enabled for this many steps in
     * a row without moving, the current step included. The name gains a suffix, as in {@code greedy+patience:100}.
     */
    public static Scheduler withPatience(Scheduler scheduler, long steps) {
        Scheduler patient = new PatientScheduler(scheduler, steps);
        // The synchronous scheduler keeps nobody waiting.
        return scheduler.daemon() == Daemon.SYNCHRONOUS ? scheduler : patient;
    }

    /**
     * Every scheduler that has a name, with its default argument: the built-in ones, then those that the thread's
     * context class loader provides. A provider replaces the built-in scheduler of its name.
     *
     * @throws InputException if a provider cannot be loaded
     */
    public static List<Scheduler> all() {
        List<Scheduler> all = new ArrayList<>(BUILT_IN);
        try {
            for (Scheduler provided : ServiceLoader.load(Scheduler.class)) {
                all.removeIf(
                        each -> BUILT_IN.contains(each) && stem(each.name()).equals(stem(provided.name())));
                all.add(provided);
            }
        } catch (ServiceConfigurationError | LinkageError e) {
            String cause = e.getCause() == null ? "" : " (" + e.getCause() + ")";
            throw new InputException("cannot load a scheduler: " + e.getMessage() + cause, e);
        }
        return List.copyOf(all);
    }

    /**
     * The scheduler that {@code --scheduler} knows by this name, such as {@code central}, {@code distributed:0.1} or
     * {@code starving+patience:50}.
     *
     * @throws InputException if there is none, or its argument is bad
     */
    public static Scheduler named(String name) {
        int suffix = name.lastIndexOf(PatientScheduler.SUFFIX);
        if (suffix >= 0) {
            long patience = patience(name.substring(suffix + PatientScheduler.SUFFIX.length()));
            return withPatience(named(name.substring(0, suffix)), patience);
        }
        String stem = stem(name);
        Scheduler scheduler = withStem(stem);
        return name.equals(stem) || name.equals(scheduler.name())
                ? scheduler
                : scheduler.with(name.substring(stem.length() + 1));
    }

    private static Scheduler withStem(String stem) {
        List<Scheduler> all = all();
        List<Scheduler> found =
                all.stream().filter(each -> stem(each.name()).equals(stem)).toList();
        if (found.isEmpty()) {
            throw new InputException("there is no scheduler '" + stem + "'; choose from "
                    + String.join(
                            ", ", all.stream().map(each -> stem(each.name())).toList()));
        }
        if (found.size() > 1) {
            throw new InputException("two schedulers are named " + stem + ": "
                    + found.get(0).getClass().getName() + " and "
                    + found.get(1).getClass().getName());
        }
        return found.get(0);
    }

    private static String stem(String name) {
        int colon = name.indexOf(':');
        return colon < 0 ? name : name.substring(0, colon);
    }

    private static long patience(String text) {
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException e) {
            throw new InputException("the patience must be a whole number of steps, not '" + text + "'", e);
        }
    }
}

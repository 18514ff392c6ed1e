package org.selfstab.check;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Protocol;
import org.selfstab.scheduler.Daemon;
import org.selfstab.scheduler.Fairness;

/** The options that a {@link Checker} and a {@link Survey} share. A survey applies them to each instance. */
public abstract sealed class CheckSettings<T extends CheckSettings<T>> permits Checker, Survey {
    final Protocol protocol;
    Daemon daemon = Daemon.DISTRIBUTED;
    Fairness fairness = Fairness.UNFAIR;
    List<Measure> measures = List.of();
    Starts starts = Starts.all();

    @Nullable
    String assumption;

    long seed = 1;
    long maxConfigurations = Long.MAX_VALUE;

    CheckSettings(Protocol protocol) {
        this.protocol = protocol;
    }

    abstract T self();

    /** Who may move in a step. The default is distributed, whose choices include the others'. */
    public T daemon(Daemon choices) {
        daemon = choices;
        return self();
    }

    /** The cycles that count, outside the legitimate set and for starvation inside it. The default is unfair. */
    public T fairness(Fairness assumed) {
        fairness = assumed;
        return self();
    }

    /** The worst cases to find. That in steps costs nothing, and is always found. */
    public T measures(Measure... wanted) {
        measures = List.of(wanted);
        return self();
    }

    /** The default is all. */
    public T starts(Starts configurations) {
        starts = configurations;
        return self();
    }

    /**
     * Keeps the starts in which an expression of the rule language holds at every node, or with null all of them. The
     * protocol must be a rule file.
     */
    public T assume(@Nullable String expression) {
        assumption = expression;
        return self();
    }

    /** Seeds the starts. The default is 1. A survey counts up from it through each graph's instances. */
    public T seed(long value) {
        seed = value;
        return self();
    }

    /** Lowers the limit on stored configurations, which is otherwise what the Java heap holds. */
    public T maxConfigurations(long count) {
        if (count < 1) {
            throw new InputException("the limit on configurations must be 1 or more, not " + count);
        }
        maxConfigurations = count;
        return self();
    }

    boolean isExhaustive() {
        return starts.selection == Starts.Selection.ALL && assumption == null;
    }

    String describe() {
        return (fairness == Fairness.UNFAIR ? "" : fairness + "ly fair ") + daemon + ", " + starts;
    }
}

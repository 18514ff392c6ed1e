package org.selfstab.run.internal;

import java.time.Duration;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.selfstab.graph.InputException;
import org.selfstab.internal.UserText;

/**
 * The table of a run's options. The command line, a campaign's axes and columns, and its manifest are all made from it. A
 * value is kept as the text that a manifest stores. The protocol is named by a {@link ProtocolSpec}.
 */
public enum RunOption {
    SCHEDULER(
            "SCHEDULER",
            "synchronous",
            "Which enabled nodes move at each step: synchronous (the default), distributed[:P], central, round-robin, locally-central, starving[:SHARE], greedy, look-ahead, or a plugin's."),
    INIT(
            "START",
            "random",
            "The start: random (the default), zero, clean, graph (its init values), or a trace's configuration as FILE, FILE@STEP or FILE@last."),
    IDS(
            "IDS",
            "labels",
            "The nodes' identifiers: labels (the default), shuffled, wide:BITS, or a file of 'label id' lines."),
    PATIENCE("K", 0, "Make the scheduler weakly fair: a node enabled for K steps on end moves."),
    FAULTS(
            "WHO",
            "0",
            "Once stable, redraw registers and measure the recovery. WHO is K random nodes, P%% of them, leader or nodes:A,B."),
    FAULT_EVERY("STEPS", 0, "Repeat the faults at this interval until a limit, and measure the availability."),
    CRASH("WHO", "0", "Once stable, remove nodes."),
    CUT("EDGES", "0", "Once stable, remove K random edges, or edges:A,B,C,D."),
    LINK("EDGES", "0", "Once stable, add K random edges, or edges:A,B,C,D."),
    BYZANTINE(
            "WHO",
            "0",
            "Once stable, these nodes write random registers until a limit. Measures how far that spreads."),
    SCENARIO("FILE", "", "Play a timed list of such events."),
    AFTER("STEPS", 0, "Go on for this long once legitimate, watching the protocol's specification."),
    PORTS("ORDER", "labels", "The order of each node's ports: labels (the default), or shuffled by the seed."),
    MAX_STEPS("N", Long.MAX_VALUE, "Stop a run after N steps in all."),
    TIMEOUT(
            "TIME",
            Duration.class,
            "",
            "Stop a run after this long: seconds, or as in 500ms, 10m, 2h. Loading does not count."),
    THREADS("N", Runtime.getRuntime().availableProcessors(), "Default: every core. No result depends on it."),
    SEED("N", 1, "Seeds everything that is random. Default: 1.");

    public final String label;

    /** {@code String}, {@code Long} or {@code Duration}. */
    public final Class<?> type;

    public final String defaultValue;
    public final String help;

    RunOption(String label, String defaultValue, String help) {
        this(label, String.class, defaultValue, help);
    }

    RunOption(String label, long defaultValue, String help) {
        this(label, Long.class, Long.toString(defaultValue), help);
    }

    RunOption(String label, Class<?> type, String defaultValue, String help) {
        this.label = label;
        this.type = type;
        this.defaultValue = defaultValue;
        this.help = help;
    }

    /** The options from one to another, in this table's order. */
    public static List<RunOption> range(RunOption first, RunOption last) {
        return List.copyOf(EnumSet.range(first, last));
    }

    public static Optional<RunOption> named(String name) {
        return Arrays.stream(values())
                .filter(option -> option.toString().equals(name))
                .findFirst();
    }

    /** Its name on the command line of a campaign, where it takes a list. */
    public String listFlag() {
        return "--" + this + (this == SCHEDULER ? "s" : "");
    }

    /** Checks a value as far as its type allows, and spells it in the one way. */
    public String text(Object value) {
        if (type == String.class
                || (type == Duration.class && value instanceof String text && text.matches("[0-9]+\\.[0-9]{6}"))) {
            return value.toString();
        }
        if (type == Duration.class && value instanceof Duration time) {
            if (time.isNegative()) {
                throw new InputException("--" + this + " must be 0 or more, not " + time);
            }
            return RunReport.seconds(time).toString();
        }
        if (type != Long.class || !(value instanceof Long || value.toString().matches("[-+]?[0-9]{1,18}"))) {
            throw new InputException("--" + this + " takes a " + (type == Long.class ? "whole number" : "Duration")
                    + ", not " + UserText.quote(value.toString()));
        }
        long number = Long.parseLong(value.toString());
        requireAtLeast("--" + this, number, this == SEED ? Long.MIN_VALUE : this == THREADS ? 1 : 0);
        return Long.toString(number);
    }

    public static void requireAtLeast(String option, long value, long least) {
        if (value < least) {
            throw new InputException(option + " must be " + least + " or more, not " + value);
        }
    }

    /** Its name without the dashes in front, which is also that of its column. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

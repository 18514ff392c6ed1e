package org.selfstab.pages.internal.chart;

import static java.util.stream.Collectors.joining;
import static org.selfstab.pages.internal.chart.NumberText.amount;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.selfstab.experiments.internal.Grouping;
import org.selfstab.experiments.internal.fit.Fit;
import org.selfstab.experiments.internal.fit.Metric;
import org.selfstab.experiments.results.Group;
import org.selfstab.experiments.results.Results;
import org.selfstab.experiments.results.Statistics;
import org.selfstab.pages.internal.Markup;
import org.selfstab.run.internal.RunOption;

/** The words on the charts of one experiment. */
public final class Captions {
    /** Their values say what they are. */
    private static final Set<String> BARE = Set.of("protocol", "scheduler");

    /** The settings that disturb or watch a run once it has stabilized. */
    public static final List<String> EVENTS = RunOption.range(RunOption.FAULTS, RunOption.AFTER).stream()
            .map(RunOption::toString)
            .toList();

    private final Results results;
    private final Map<String, List<String>> varying;

    public Captions(Results results) {
        this.results = results;
        this.varying =
                Grouping.varying(results.groups().stream().map(Group::settings).toList());
    }

    /** The settings that vary anywhere in the experiment, with their values. */
    public Map<String, List<String>> varying() {
        return varying;
    }

    /** What holds for all these combinations of settings. */
    public Map<String, String> fixed(List<Map<String, String>> combinations) {
        Map<String, String> fixed = new LinkedHashMap<>(combinations.isEmpty() ? Map.of() : combinations.get(0));
        fixed.keySet().removeAll(Grouping.varying(combinations).keySet());
        fixed.putAll(results.facts());
        fixed.values().removeIf(String::isEmpty);
        fixed.remove("faults", "0");
        return fixed;
    }

    /** The JVM's options are left to the page, being long. */
    String subtitle(List<Map<String, String>> combinations) {
        return fixed(combinations).entrySet().stream()
                .filter(setting -> !setting.getKey().equals("jvmOptions"))
                .map(setting -> setting.getKey() + " " + setting.getValue())
                .collect(joining(" · "));
    }

    /** Names a combination by some of its settings, or by its protocol if there are none. */
    public static String name(Map<String, String> chosen, Collection<String> settings) {
        String name = (settings.isEmpty() ? Stream.of("protocol") : settings.stream())
                .filter(setting -> !chosen.getOrDefault(setting, "").isEmpty())
                .map(setting -> (BARE.contains(setting) ? "" : setting + " ") + chosen.get(setting))
                .collect(joining(", "));
        return name.isEmpty() ? "default" : name;
    }

    /** Shows the element only while the reader's filters admit these settings. */
    public Markup filtered(Markup element, Map<String, String> chosen) {
        String words = chosen.entrySet().stream()
                .filter(setting -> varying.containsKey(setting.getKey()))
                .map(setting ->
                        Choice.filter(setting.getKey(), setting.getValue()).word())
                .collect(joining(" "));
        return words.isEmpty() ? element : element.set("data-when", words);
    }

    /** Such as "5 seeds" or "3 to 5 repeats". */
    String runs(List<Group> groups) {
        var counts = groups.stream().mapToInt(Group::runs).summaryStatistics();
        return (counts.getMin() < counts.getMax() ? counts.getMin() + " to " : "")
                + counts.getMax()
                + (results.isBenchmark() ? " repeat" : " seed")
                + (counts.getMax() == 1 ? "" : "s");
    }

    /** Says which part of a run the measure covers, where there may be doubt. */
    static String scope(Metric measure, List<Group> groups) {
        if (measure.column().equals("speedUp")) {
            return "Speed-up is throughput over that of the same runs on the fewest threads.";
        }
        if (!hasFaults(groups)) {
            return "";
        }
        if (measure.timing() == Metric.Timing.STABILIZATION) {
            return measure.name() + " are counted until the run first stabilizes, and leave out "
                    + (hasAny(groups, List.of("scenario"))
                            ? "only the events after that."
                            : "recovery from the faults.");
        }
        return measure.column().equals("runSeconds") ? "Seconds include recovery from the faults." : "";
    }

    static boolean hasFaults(List<Group> groups) {
        return hasAny(groups, EVENTS);
    }

    static boolean hasAny(List<Group> groups, List<String> events) {
        return groups.stream()
                .flatMap(group -> events.stream().map(event -> group.settings().getOrDefault(event, "")))
                .anyMatch(value -> !value.matches("0?"));
    }

    public static Group.Sample sample(Group group, Metric measure) {
        return Objects.requireNonNull(group.samples().get(measure.column()));
    }

    /** The runs that gave no exact value, out of all. */
    static String missing(Group group, Metric measure) {
        Statistics exact = sample(group, measure).exact();
        return (exact == null ? group.unfinished() : group.runs() - exact.count()) + "/" + group.runs();
    }

    public static String slope(Fit.Line line) {
        String slope = line.shape() == Fit.Shape.POWER ? twoPlaces(line.slope()) : amount(line.slope());
        Double margin = line.margin();
        return margin == null ? slope : slope + " ± " + (margin < 100 ? twoPlaces(margin) : amount(margin));
    }

    private static String twoPlaces(double value) {
        return String.format(Locale.ROOT, "%.2f", value)
                .replace("-0.00", "0.00")
                .replace('-', '−');
    }

    /** Adds the figures behind a mark as its tooltip. */
    void explain(Markup mark, Group group, Metric measure) {
        List<String> lines =
                new ArrayList<>(List.of(name(group.settings(), varying.keySet()) + " on " + group.graph()));
        Statistics exact = sample(group, measure).exact();
        Statistics atLeast = sample(group, measure).atLeast();
        if (exact != null) {
            Double margin = exact.margin();
            lines.add(measure.name() + ": mean " + amount(exact.mean())
                    + (margin == null ? "" : " ± " + amount(margin) + " (95%)") + ", median " + amount(exact.median()));
            lines.add("from " + amount(exact.min()) + " to " + amount(exact.max()) + " in " + exact.count() + " of "
                    + runs(List.of(group)));
        }
        if (group.unfinished() > 0) {
            lines.add(group.unfinished() + " of " + group.runs() + " did not finish");
        }
        if (atLeast != null) {
            lines.add("those that were stopped had reached " + amount(atLeast.mean()) + " on average");
        }
        mark.add("title").text(String.join("\n", lines));
    }
}

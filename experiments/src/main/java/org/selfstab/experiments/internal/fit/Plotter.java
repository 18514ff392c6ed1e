package org.selfstab.experiments.internal.fit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.selfstab.experiments.internal.Grouping;
import org.selfstab.experiments.internal.fit.Curve.DataPoint;
import org.selfstab.experiments.internal.fit.Fit.Shape;
import org.selfstab.experiments.results.Group;
import org.selfstab.experiments.results.Results;

/** Finds every number that varies among groups, and lines the groups up along it. */
public final class Plotter {
    /** A number, alone or after a name, as in {@code wide:64}. */
    private static final Pattern NUMERIC = Pattern.compile("(?:([^:]+):)?(-?[0-9]*\\.?[0-9]+)");

    private final List<Metric> measures;

    private Plotter(List<Metric> measures) {
        this.measures = measures;
    }

    /** A plot against size for each family, and then one on each graph against each numeric setting that varies. */
    public static List<Plot> plots(Results results) {
        return new Plotter(Metric.of(results)).plots(results.groups(), results.settings(), results.families());
    }

    private List<Plot> plots(List<Group> groups, List<String> settings, Map<String, List<String>> families) {
        List<Plot> plots = new ArrayList<>();
        families.forEach((family, graphs) -> {
            Set<String> names = Set.copyOf(graphs);
            List<Group> members = groups.stream()
                    .filter(group -> names.contains(group.graph()))
                    .toList();
            plot(family, Plot.NODES, members, Group::nodes, "")
                    .or(() -> plot(family, Plot.EDGES, members, Group::edges, ""))
                    .ifPresent(plots::add);
        });
        for (String setting : settings) {
            Grouping.by(groups, Group::graph).forEach((graph, alike) -> addAlong(setting, graph, alike, plots));
        }
        return List.copyOf(plots);
    }

    private void addAlong(String setting, String graph, List<Group> groups, List<Plot> plots) {
        Function<Group, String> value = group -> group.settings().getOrDefault(setting, "");
        List<Group> numeric = groups.stream()
                .filter(group -> NUMERIC.matcher(value.apply(group)).matches())
                .toList();
        Function<Group, @Nullable Double> number = group -> Double.valueOf(part(value.apply(group), "$2"));
        Grouping.by(numeric, group -> (setting + " " + part(value.apply(group), "$1")).strip())
                .forEach((axis, along) ->
                        plot(graph, axis, along, number, setting).ifPresent(plots::add));
    }

    private static String part(String numeric, String reference) {
        return NUMERIC.matcher(numeric).replaceFirst(reference);
    }

    /** Empty unless some curve has two values of x. The curves leave {@code varied} out of their settings. */
    private Optional<Plot> plot(
            String subject,
            String axis,
            List<Group> groups,
            Function<Group, @Nullable Double> position,
            String varied) {
        Map<Map<String, String>, List<DataPoint>> lines = new LinkedHashMap<>();
        for (Group group : groups) {
            Double x = position.apply(group);
            if (x != null) {
                Map<String, String> shared = new LinkedHashMap<>(group.settings());
                shared.remove(varied);
                lines.computeIfAbsent(shared, key -> new ArrayList<>()).add(new DataPoint(x, group));
            }
        }
        if (lines.values().stream()
                .allMatch(points -> points.stream().map(DataPoint::x).distinct().count() < 2)) {
            return Optional.empty();
        }
        List<Curve> curves = new ArrayList<>();
        lines.forEach((shared, points) -> curves.add(curve(shared, points, axis)));
        return Optional.of(new Plot(subject, axis, List.copyOf(curves)));
    }

    private Curve curve(Map<String, String> settings, List<DataPoint> unsorted, String axis) {
        List<DataPoint> points = unsorted.stream()
                .sorted(Comparator.comparingDouble(DataPoint::x))
                .toList();
        Map<String, Fit> fits = new LinkedHashMap<>();
        for (Metric measure : measures) {
            Shape shape = switch (measure.timing()) {
                case STABILIZATION, COMPLETION -> Shape.POWER;
                case REGISTER -> axis.equals(Plot.NODES) ? Shape.LOGARITHMIC : Shape.LINEAR;
                case MEMORY -> Shape.LINEAR;
                case RATE, OBSERVATION -> null;
            };
            Fit fit = shape == null ? null : Fit.of(points, measure.column(), shape);
            if (fit != null && (fit.line() != null || !fit.omissions().isEmpty())) {
                fits.put(measure.column(), fit);
            }
        }
        return new Curve(Collections.unmodifiableMap(settings), points, Collections.unmodifiableMap(fits));
    }
}

package org.selfstab.experiments.internal.fit;

import java.util.List;
import java.util.Map;
import org.selfstab.experiments.results.Group;

/**
 * The groups that differ only in what a plot has on its axis.
 *
 * @param settings what they share
 * @param points in order of x
 * @param fits by column, for the measures that are fitted and that the curve has
 */
public record Curve(Map<String, String> settings, List<DataPoint> points, Map<String, Fit> fits) {
    public record DataPoint(double x, Group group) {}
}

package org.selfstab.pages.internal.chart;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.selfstab.experiments.internal.Grouping;
import org.selfstab.experiments.internal.fit.Curve;

/**
 * As many curves as there are styles. More are split into panels by their settings, and a style then stands for the same
 * thing in every panel that has it.
 *
 * @param title the settings that its curves share and other panels' do not, or nothing
 */
record Panel(String title, List<StyledCurve> entries) {
    /** The most curves in a panel where several settings vary. */
    private static final int MAX_MIXED = 6;

    record StyledCurve(Curve curve, String name, Style style) {}

    static List<Panel> split(List<Curve> curves) {
        Map<String, List<String>> varying =
                Grouping.varying(curves.stream().map(Curve::settings).toList());
        List<String> within = settingsWithinAPanel(curves, varying);
        List<String> across = varying.keySet().stream()
                .filter(setting -> !within.contains(setting))
                .toList();
        List<List<String>> variants = variants(curves, within);
        // One setting with too many values is spread evenly over several panels.
        int size = divideUp(variants.size(), divideUp(variants.size(), Style.ALL.size()));
        List<Panel> panels = new ArrayList<>();
        Grouping.by(curves, curve -> List.of(values(curve, across), variants.indexOf(values(curve, within)) / size))
                .values()
                .forEach(members -> panels.add(new Panel(
                        across.isEmpty() ? "" : Captions.name(members.get(0).settings(), across),
                        members.stream()
                                .map(curve -> new StyledCurve(
                                        curve,
                                        Captions.name(curve.settings(), within),
                                        Style.ALL.get(variants.indexOf(values(curve, within)) % size)))
                                .toList())));
        return panels;
    }

    /** The setting with the most values, and as many others as leave a panel uncrowded. */
    private static List<String> settingsWithinAPanel(List<Curve> curves, Map<String, List<String>> varying) {
        List<String> within = new ArrayList<>();
        varying.entrySet().stream()
                .sorted(Comparator.comparingInt(setting -> -setting.getValue().size()))
                .forEachOrdered(setting -> {
                    within.add(setting.getKey());
                    if (within.size() > 1 && variants(curves, within).size() > MAX_MIXED) {
                        within.remove(setting.getKey());
                    }
                });
        return varying.keySet().stream().filter(within::contains).toList();
    }

    private static List<List<String>> variants(List<Curve> curves, List<String> settings) {
        return curves.stream().map(curve -> values(curve, settings)).distinct().toList();
    }

    private static List<String> values(Curve curve, List<String> settings) {
        return settings.stream()
                .map(setting -> curve.settings().getOrDefault(setting, ""))
                .toList();
    }

    private static int divideUp(int dividend, int divisor) {
        return (dividend + divisor - 1) / divisor;
    }
}

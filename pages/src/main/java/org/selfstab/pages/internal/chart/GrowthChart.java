package org.selfstab.pages.internal.chart;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.selfstab.experiments.internal.fit.Curve;
import org.selfstab.experiments.internal.fit.Fit;
import org.selfstab.experiments.internal.fit.Metric;
import org.selfstab.experiments.internal.fit.Plot;
import org.selfstab.experiments.results.Group;
import org.selfstab.pages.internal.Markup;

/** One measure against size or a setting, with a curve for each combination of the other settings. */
public final class GrowthChart {
    private static final int MAX_LISTED = 3;
    private static final double LEFT = 72;
    private static final double HEIGHT = 270;
    private static final double AXIS_HEIGHT = 54;
    private static final double KEY_LEFT = 56;

    private final Captions captions;
    private final Plot plot;
    private final Metric measure;
    private final List<Group> groups;
    private final List<Panel> panels;
    private final double panelWidth;
    private final double keyPitch;

    private GrowthChart(Captions captions, Plot plot, Metric measure) {
        this.captions = captions;
        this.plot = plot;
        this.measure = measure;
        groups = plot.curves().stream()
                .flatMap(curve -> curve.points().stream())
                .map(Curve.DataPoint::group)
                .toList();
        // Styles are given out before empty curves go, so that they are the same for every measure.
        panels = Panel.split(plot.curves()).stream()
                .map(panel -> new Panel(
                        panel.title(),
                        panel.entries().stream().filter(this::hasMarks).toList()))
                .filter(panel -> !panel.entries().isEmpty())
                .toList();
        double widest = 0;
        for (Panel panel : panels) {
            widest = Math.max(widest, LEFT - KEY_LEFT + 1.1 * Svg.width(panel.title()));
            for (Panel.StyledCurve entry : panel.entries()) {
                widest = Math.max(
                        widest, Math.max(Svg.width(describe(entry)), 0.84 * Svg.width(omissions(entry.curve()))));
            }
        }
        panelWidth = Math.max(Chart.WIDTH, KEY_LEFT + widest + SvgDocument.MARGIN);
        keyPitch = plot.curves().stream().allMatch(curve -> omissions(curve).isEmpty()) ? 17 : 30;
    }

    /** Empty if no run has a value. */
    public static Optional<Chart> of(Captions captions, Plot plot, Metric measure) {
        GrowthChart chart = new GrowthChart(captions, plot, measure);
        String name = plot.subject() + " " + measure.column() + " by " + plot.axis();
        return Axis.values(chart.groups, measure).length == 0
                ? Optional.empty()
                : Optional.of(Chart.onEitherAxes(name, chart::draw));
    }

    private boolean hasMarks(Panel.StyledCurve entry) {
        return entry.curve().points().stream()
                .map(point -> Captions.sample(point.group(), measure))
                .anyMatch(sample -> sample.exact() != null || !sample.complete());
    }

    private SvgDocument draw(boolean logarithmic) {
        int columns = Math.min(2, panels.size());
        SvgDocument sheet = new SvgDocument(
                columns * panelWidth,
                measure.name() + " against " + plot.axis() + " on " + plot.subject(),
                captions.subtitle(plot.curves().stream().map(Curve::settings).toList()));
        double[] positions = plot.curves().stream()
                .flatMap(curve -> curve.points().stream())
                .mapToDouble(Curve.DataPoint::x)
                .toArray();
        Axis y = Axis.of(measure, groups, logarithmic, HEIGHT, 0);
        Axis x = Axis.around(positions, plot.isAgainstSize() ? logarithmic : y.logarithmic(), LEFT, panelWidth - 16);
        for (int first = 0; first < panels.size(); first += columns) {
            List<Panel> row = panels.subList(first, Math.min(panels.size(), first + columns));
            double top = row.stream().allMatch(panel -> panel.title().isEmpty()) ? 4 : 22;
            int keyRows =
                    row.stream().mapToInt(panel -> panel.entries().size()).max().orElse(0);
            Markup strip = sheet.strip(top + HEIGHT + AXIS_HEIGHT + keyRows * keyPitch);
            for (int column = 0; column < row.size(); column++) {
                Markup box = Svg.group(strip, column * panelWidth, top).set("class", "panel");
                x.drawBelow(box, x.ticksAt(positions), 0, HEIGHT, plot.axis());
                y.drawLeft(box, LEFT, x.end(), measure.name());
                drawPanel(box, row.get(column), new CurveMarks(captions, measure, x, y));
            }
        }
        addNotes(sheet, y);
        return sheet;
    }

    private void drawPanel(Markup box, Panel panel, CurveMarks marks) {
        Svg.text(box, panel.title(), LEFT, -7, "start").set("font-weight", "bold");
        Markup key = box.add("g").set("class", "key stack");
        for (int i = 0; i < panel.entries().size(); i++) {
            Panel.StyledCurve entry = panel.entries().get(i);
            Curve curve = entry.curve();
            Markup layer = captions.filtered(box.add("g"), curve.settings());
            Fit.Line line = line(curve);
            if (line != null) {
                marks.drawFit(layer, line, entry.style());
            }
            marks.drawCurve(layer.set("class", "curve"), curve, entry.style());
            Markup row = captions.filtered(Svg.group(key, 0, HEIGHT + AXIS_HEIGHT + i * keyPitch), curve.settings());
            entry.style().drawLine(row, "M10,-4h40");
            entry.style().drawSymbol(Svg.group(row, 30, -4), true);
            Svg.text(row, describe(entry), KEY_LEFT, 0, "start");
            if (!omissions(curve).isEmpty()) {
                Svg.text(row, omissions(curve), KEY_LEFT, 12, "start")
                        .set("font-size", 10)
                        .set("fill", Svg.MUTED);
            }
        }
    }

    private Fit.@Nullable Line line(Curve curve) {
        Fit fit = curve.fits().get(measure.column());
        return fit == null ? null : fit.line();
    }

    /** The key counts the unfinished runs, because counts beside the points would overprint. */
    private String omissions(Curve curve) {
        Fit fit = curve.fits().get(measure.column());
        if (fit == null || fit.omissions().isEmpty()) {
            return "";
        }
        List<String> unfinished = curve.points().stream()
                .filter(point -> !Captions.sample(point.group(), measure).complete())
                .map(point -> Captions.missing(point.group(), measure) + " at " + NumberText.brief(point.x()))
                .toList();
        String listed = String.join(", ", unfinished.subList(0, Math.min(MAX_LISTED, unfinished.size())));
        return "the fit " + fit.omissions() + (listed.isEmpty() ? "" : ": " + listed)
                + (unfinished.size() > MAX_LISTED ? " and so on" : "");
    }

    private String describe(Panel.StyledCurve entry) {
        Fit.Line line = line(entry.curve());
        if (line == null) {
            return entry.name();
        }
        return entry.name() + ": "
                + (line.shape() == Fit.Shape.POWER ? "exponent " + Captions.slope(line) : line.formula(plot.axis()));
    }

    private void addNotes(SvgDocument sheet, Axis y) {
        boolean fitted = plot.curves().stream().anyMatch(curve -> line(curve) != null);

        String margin = measure.isCost() ? ", with the 95% interval of its exponent" : "";
        sheet.note(fitted ? "A pale line is the least-squares fit" + margin + "." : "");
        if (plot.isAgainstSize() && Captions.hasAny(groups, List.of("crash", "cut", "link", "scenario"))) {
            sheet.note("The size is that of the network before any crash, cut or link.");
        }
        if (groups.stream().anyMatch(group -> !Captions.sample(group, measure).complete())) {
            sheet.note("A hollow point has unfinished runs, so its mean is too low. "
                    + "An arrow marks the mean that the stopped runs had reached.");
        }
        sheet.note(Captions.scope(measure, groups));
        for (Bars bars : Bars.values()) {
            boolean cut = groups.stream()
                    .map(group -> Captions.sample(group, measure).exact())
                    .anyMatch(exact ->
                            exact != null && !DoubleStream.of(bars.ends(exact)).allMatch(y::contains));
            sheet.noteIf(
                    bars.choice(),
                    "A point is the mean over " + captions.runs(groups) + ". Its bar is " + bars.meaning
                            + (cut ? ", and has no cap where it leaves the chart." : "."));
        }
    }
}

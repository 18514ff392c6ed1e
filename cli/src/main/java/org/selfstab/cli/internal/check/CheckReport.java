package org.selfstab.cli.internal.check;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.OptionalLong;
import org.selfstab.check.Measure;
import org.selfstab.check.SurveyInstance;
import org.selfstab.check.SurveyVerdict;
import org.selfstab.check.SurveyVerdict.Checked;
import org.selfstab.check.Verdict;
import org.selfstab.check.internal.model.StartEnumerator;
import org.selfstab.cli.internal.terminal.Durations;
import org.selfstab.cli.internal.terminal.Summary;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Given;
import org.selfstab.protocol.Protocol;
import org.selfstab.trace.Trace;

/** A verdict, for people. */
record CheckReport(Protocol protocol, CheckOptions options, Coverage coverage, long seed, SurveyVerdict verdict) {
    private static final int EXPECTED_DECIMALS = 6;

    void print(PrintWriter out) {
        Checked any = verdict.worst(Measure.STEPS);
        Summary summary = subject(any.instance())
                .row("schedules", options.describeSchedules())
                .row(
                        "starts",
                        options.describeStarts(any.verdict().progress().starts(), seed)
                                + (hasStartRanges(any.instance()) ? " within the start ranges" : "")
                                + (coverage.isMany() ? " of each instance" : "")
                                + (options.assumption == null ? "" : ", assuming " + options.assumption))
                .row(
                        "explored",
                        Summary.count(verdict.configurations(), "configuration") + " and "
                                + Summary.count(verdict.transitions(), "transition") + " in "
                                + Durations.describe(verdict.time()));
        if (verdict.holds()) {
            addHolding(summary, any.verdict());
            summary.print(out);
        } else {
            printFailure(summary, any, out);
        }
    }

    private Summary subject(SurveyInstance any) {
        String upToFailure = verdict.holds() ? "" : ", up to the first that fails";
        Summary summary = coverage.family()
                ? TraceText.subject(protocol).row("graphs", Summary.number(verdict.graphs()) + upToFailure)
                : TraceText.subject(any.graph(), protocol);
        if (!verdict.refusals().isEmpty()) {
            summary.row(
                    "refused",
                    Summary.count(verdict.refusals().size(), "other graph") + "; the first because "
                            + verdict.refusals().get(0));
        }
        if (coverage.isMany()) {
            summary.row(
                    "instances",
                    Summary.number(verdict.instances()) + upToFailure + ": " + coverage.describeOrders() + roots(any));
        }
        return summary;
    }

    private boolean hasStartRanges(SurveyInstance any) {
        return options.init == null
                && StartEnumerator.hasStartRanges(protocol.program(Bounds.of(any.graph(), any.identifiers()))
                        .layout());
    }

    private String roots(SurveyInstance any) {
        Bounds bounds = Bounds.of(any.graph(), any.identifiers());
        if (!protocol.program(bounds).givens().contains(Given.ROOT)) {
            return "";
        }
        return coverage.everyRoot() ? ", every root" : ", one root";
    }

    private void printFailure(Summary summary, Checked failed, PrintWriter out) {
        Trace counterexample = failed.verdict().trace().orElseThrow();
        summary.row("verdict", "fails: " + TraceText.violation(counterexample));
        addInstance(summary, failed);
        summary.print(out);
        TraceText.printCounterexample(counterexample, out);
    }

    private void addHolding(Summary summary, Verdict any) {
        String holds = verdict.isRandomized() ? "holds with probability 1" : "holds";
        String every = any.isTerminationOnly() ? "every run ends" : "every run becomes legitimate and stays so";
        summary.row(
                "verdict",
                any.isExhaustive()
                        ? holds + ": " + every
                        : holds + " from "
                                + (options.isSampled()
                                        ? "the sampled starts"
                                        : options.init == null ? "these starts" : "this start")
                                + "; other configurations were not checked");
        if (any.isTerminationOnly()) {
            summary.row("", "only termination was checked, as the protocol has no legitimacy test");
        }
        if (!verdict.neverFired().isEmpty()) {
            summary.row(
                    "never fired",
                    String.join(", ", verdict.neverFired()) + "; the verdict says nothing of "
                            + (verdict.neverFired().size() == 1 ? "this rule" : "these rules"));
        }
        verdict.halting().ifPresent(halting -> {
            summary.row(
                    "halts",
                    "the protocol is talkative, but can reach a legitimate configuration with no enabled node");
            addInstance(summary, halting);
        });
        String name = "worst case";
        for (Measure measure : options.measures()) {
            summary.row(name, worstCase(verdict.worst(measure).verdict(), measure));
            addInstance(summary, verdict.worst(measure));
            name = "";
        }
        if (verdict.isRandomized()) {
            summary.row("expected", expected());
            addInstance(summary, verdict.worstExpected());
        }
    }

    private void addInstance(Summary summary, Checked checked) {
        if (coverage.isMany()) {
            SurveyInstance instance = checked.instance();
            summary.row("", "  on " + coverage.graphName(instance) + ", with ports " + instance);
        }
    }

    private String worstCase(Verdict worst, Measure measure) {
        OptionalLong most = worst.worstCase(measure);
        if (most.isEmpty()) {
            return "unbounded" + (options.measures().size() == 1 ? "" : " " + measure) + ": "
                    + (worst.isRandomized() ? "with unlucky draws, a" : "an unfair")
                    + " cycle can repeat any number of times";
        }
        return Summary.count(most.getAsLong(), measure.toString().replaceFirst("s$", ""))
                + (worst.isExhaustive() ? "" : options.init == null ? " from these starts" : " from this start");
    }

    /** The bound that is shown also covers the rounding. */
    private String expected() {
        if (verdict.worstExpectedSteps().isEmpty()) {
            return "unbounded: an unfair cycle can repeat any number of times";
        }
        BigDecimal steps = BigDecimal.valueOf(verdict.worstExpectedSteps().getAsDouble());
        BigDecimal shown = steps.setScale(EXPECTED_DECIMALS, RoundingMode.HALF_EVEN);
        BigDecimal error = shown.subtract(steps)
                .abs()
                .add(BigDecimal.valueOf(verdict.expectedStepsError()))
                .round(new MathContext(1, RoundingMode.UP));
        return String.format(
                Locale.ROOT,
                "%s steps from the worst start under the worst schedule, to within %.0e",
                shown.stripTrailingZeros().toPlainString(),
                error);
    }
}

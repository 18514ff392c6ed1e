package org.selfstab.check.internal.search;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.selfstab.check.Measure;
import org.selfstab.check.Verdict;
import org.selfstab.check.internal.model.Successors;
import org.selfstab.check.internal.model.TransitionSystem;
import org.selfstab.scheduler.Fairness;
import org.selfstab.trace.Claim;

/**
 * Takes each component that the search has finished outside the legitimate set, after all that it leads to. It decides
 * whether the component holds a livelock, and works out the worst cases that are still bounded.
 */
public final class ComponentEvaluator {
    private static final Measure[] MEASURES = Measure.values();

    private final TransitionSystem model;
    private final Fairness fairness;
    private final EndComponentFinder endComponents;
    private final Map<Measure, WorstCaseCalculator> calculators = new EnumMap<>(Measure.class);
    private final ExpectedSteps expectation;
    private final boolean measuresMoreThanSteps;
    private boolean isExpectationBounded = true;

    private double worstExpected;

    public ComponentEvaluator(
            TransitionSystem model, Fairness fairness, List<Measure> measures, EndComponentFinder endComponents) {
        this.model = model;
        this.fairness = fairness;
        this.endComponents = endComponents;
        this.expectation = new ExpectedSteps(model);
        calculators.put(Measure.STEPS, new MostSteps(model));
        if (measures.contains(Measure.ROUNDS)) {
            calculators.put(Measure.ROUNDS, new MostRounds(model));
        }
        if (measures.contains(Measure.MOVES)) {
            calculators.put(Measure.MOVES, new MostMoves(model));
        }
        this.measuresMoreThanSteps = calculators.size() > 1;
    }

    public static long bytesPerConfiguration(List<Measure> measures) {
        return (measures.contains(Measure.ROUNDS) ? MostRounds.BYTES_PER_CONFIGURATION : 0L)
                + (measures.contains(Measure.MOVES) ? MostMoves.BYTES_PER_CONFIGURATION : 0L);
    }

    /** Whether {@link #settle} has anything to do for a component whose steps serve these nodes. */
    boolean wants(long served) {
        return served != 0 || measuresMoreThanSteps || model.hasDrawn();
    }

    /** Takes the nodes that the steps within the component serve, which are none unless it has a cycle. */
    @Nullable
    Finding settle(int[] component, long served, Successors scratch) {
        boolean cyclic = served != 0;
        if (cyclic) {
            boolean weaklyFair = served == ComponentSearch.EVERY_NODE;
            FairEndComponent endComponent = weaklyFair || fairness == Fairness.UNFAIR
                    ? endComponents.find(component, any -> true, fairness)
                    : null;
            if (endComponent != null) {
                return (witnesses, start) -> witnesses.livelock(endComponent, start);
            }
            calculators.keySet().removeIf(measure -> weaklyFair || measure != Measure.ROUNDS);
            // A fair scheduler may stay in an unfair end component for as long as it likes.
            isExpectationBounded = isExpectationBounded
                    && model.hasDrawn()
                    && (fairness == Fairness.UNFAIR
                            || endComponents.find(component, any -> true, Fairness.UNFAIR) == null);
        }
        for (WorstCaseCalculator calculator : calculators.values()) {
            calculator.settle(component, cyclic, scratch);
        }
        if (isExpectationBounded && model.hasDrawn()) {
            expectation.settle(component, cyclic, scratch);
        }
        return null;
    }

    /** Takes a start that has been explored. */
    public void addStart(int start) {
        for (Measure measure : MEASURES) {
            WorstCaseCalculator calculator = calculators.get(measure);
            if (calculator != null) {
                calculator.addStart(start);
            }
        }
        worstExpected = Math.max(worstExpected, expectation.of(start));
    }

    /** A worst run by each measure that was asked for, and is bounded. */
    public Map<Measure, Verdict.WorstRun> worstRuns(WitnessBuilder witnesses) {
        Map<Measure, Verdict.WorstRun> runs = new EnumMap<>(Measure.class);
        calculators.forEach((measure, calculator) -> {
            Claim claim = measure == Measure.STEPS
                    ? Claim.STABILIZED
                    : Claim.stabilizedIn(calculator.most, measure.toString());
            runs.put(measure, new Verdict.WorstRun(calculator.most, witnesses.write(calculator.longestRun(), claim)));
        });
        return Collections.unmodifiableMap(runs);
    }

    public OptionalDouble worstExpectedSteps() {
        return isExpectationBounded && model.hasDrawn() ? OptionalDouble.of(worstExpected) : OptionalDouble.empty();
    }

    public double expectedStepsError() {
        return worstExpectedSteps().isPresent() ? expectation.error(worstExpected) : 0;
    }
}

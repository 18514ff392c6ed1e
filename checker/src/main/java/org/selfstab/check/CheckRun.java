package org.selfstab.check;

import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.selfstab.check.internal.model.ConfigurationIndex;
import org.selfstab.check.internal.model.Instance;
import org.selfstab.check.internal.model.SearchBudget;
import org.selfstab.check.internal.model.TransitionSystem;
import org.selfstab.check.internal.search.ComponentEvaluator;
import org.selfstab.check.internal.search.ComponentSearch;
import org.selfstab.check.internal.search.EndComponentFinder;
import org.selfstab.check.internal.search.Finding;
import org.selfstab.check.internal.search.LegitimateSearch;
import org.selfstab.check.internal.search.WitnessBuilder;

/** One check in progress. */
final class CheckRun {
    private static final int STARTS_PER_HEARTBEAT = 1 << 12;

    private final long began = System.nanoTime();
    private final Checker settings;
    private final StartSource source;
    private final TransitionSystem model;
    private final LegitimateSearch legitimateSearch;
    private final EndComponentFinder endComponents;
    private final ComponentEvaluator evaluator;
    private final ComponentSearch search;

    CheckRun(Instance instance, StartSource source, Checker settings, ConfigurationIndex index, SearchBudget budget) {
        this.settings = settings;
        this.source = source;
        this.model = new TransitionSystem(instance, settings.daemon, index, budget);
        budget.onHeartbeat(this::heartbeat);
        this.legitimateSearch = new LegitimateSearch(model);
        this.endComponents = new EndComponentFinder(model);
        this.evaluator = new ComponentEvaluator(model, settings.fairness, settings.measures, endComponents);
        this.search = new ComponentSearch(model, settings.fairness, legitimateSearch, evaluator);
    }

    Verdict decide() {
        while (source.taken() < source.count()) {
            if (source.taken() % STARTS_PER_HEARTBEAT == 0) {
                heartbeat();
            }
            int start = source.next(model);
            if (start == ConfigurationIndex.ABSENT) {
                continue;
            }
            Finding finding = search.explore(start);
            if (finding != null) {
                return fails(finding, start);
            }
            legitimateSearch.creditTo(start);
            evaluator.weigh(start);
        }
        if (model.budget.configurations() == 0) {
            throw source.noStart();
        }
        Finding starvation = legitimateSearch.starvation(endComponents, settings.fairness);
        return starvation == null ? holds() : fails(starvation, ConfigurationIndex.ABSENT);
    }

    private Verdict fails(Finding finding, int start) {
        Verdict.Extent extent = extent();
        return new Verdict(extent, finding.counterexample(witnesses(), start), Map.of(), OptionalDouble.empty(), 0);
    }

    private Verdict holds() {
        Verdict.Extent extent = extent();
        WitnessBuilder witnesses = witnesses();
        Map<Measure, Verdict.WorstCase> worstCases = new EnumMap<>(Measure.class);
        evaluator.calculators().forEach((measure, calculator) -> {
            int start = evaluator.slowestStart(measure);
            worstCases.put(
                    measure,
                    new Verdict.WorstCase(
                            calculator.worst(start, 0), witnesses.longestRun(measure, calculator, start)));
        });
        return new Verdict(extent, null, worstCases, evaluator.worstExpectedSteps(), evaluator.expectedStepsError());
    }

    private WitnessBuilder witnesses() {
        model.budget.releaseReserve();
        return new WitnessBuilder(model, settings.fairness, settings.seed, id -> source.mayBeginAt(id, model));
    }

    /** Taken before any trace is made, since that may look beyond the search. */
    private Verdict.Extent extent() {
        return new Verdict.Extent(
                progress(),
                settings.starts.kind == Starts.Kind.ALL && settings.assumption == null,
                model.hasDrawn(),
                legitimateSearch.halts(),
                !model.instance.program.hasLegitimacyTest(),
                model.rules(true),
                model.rules(false));
    }

    private void heartbeat() {
        settings.report(progress());
    }

    private SearchProgress progress() {
        return new SearchProgress(
                model.budget.configurations(),
                model.transitions(),
                source.taken(),
                source.count(),
                Duration.ofNanos(System.nanoTime() - began));
    }
}

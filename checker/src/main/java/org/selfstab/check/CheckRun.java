package org.selfstab.check;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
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

    /** 0 while they are being counted. */
    final long starts;

    private final long began = System.nanoTime();
    private final Instance instance;
    private final Checker settings;
    private final SearchBudget budget;
    private final StartSource source;
    private long taken;

    /** Counts the starts, and refuses them if they cannot fit. */
    CheckRun(Instance instance, Checker settings, boolean mayRank) {
        this.instance = instance;
        this.settings = settings;
        this.budget = new SearchBudget(settings.maxConfigurations, settings.heapShare, this::heartbeat);
        this.source = new StartSource(instance, settings, budget, mayRank);
        this.starts = source.admit(ComponentEvaluator.bytesPerConfiguration(settings.measures));
    }

    Verdict decide() {
        TransitionSystem model = new TransitionSystem(instance, settings.daemon, source.newIndex(), budget);
        LegitimateSearch inside = new LegitimateSearch(model);
        EndComponentFinder endComponents = new EndComponentFinder(model);
        ComponentEvaluator evaluator =
                new ComponentEvaluator(model, settings.fairness, settings.measures, endComponents);
        ComponentSearch outside = new ComponentSearch(model, settings.fairness, inside, evaluator);
        while (taken < starts) {
            if (taken % STARTS_PER_HEARTBEAT == 0) {
                heartbeat();
            }
            int start = source.add(taken++, model);
            if (start == ConfigurationIndex.ABSENT) {
                continue;
            }
            Finding finding = outside.explore(start);
            if (finding != null) {
                return verdict(model, inside.halts(), evaluator, finding, start);
            }
            inside.addStart(start);
            evaluator.addStart(start);
        }
        if (budget.configurations() == 0) {
            throw StartSource.noStart();
        }
        Finding starvation = inside.starvation(endComponents, settings.fairness);
        return verdict(model, inside.halts(), evaluator, starvation, ConfigurationIndex.ABSENT);
    }

    private Verdict verdict(
            TransitionSystem model, boolean halts, ComponentEvaluator evaluator, @Nullable Finding finding, int start) {
        budget.releaseReserve();
        WitnessBuilder witnesses =
                new WitnessBuilder(model, settings.fairness, settings.seed, id -> source.mayBeginAt(id, model));
        // The counts come before the traces, since to make one may look beyond the search.
        return new Verdict(
                progress(),
                settings.isExhaustive(),
                model.hasDrawn(),
                halts,
                !instance.program.hasLegitimacyTest(),
                model.rules(true),
                model.rules(false),
                Optional.ofNullable(finding).map(violation -> violation.counterexample(witnesses, start)),
                finding == null ? evaluator.worstRuns(witnesses) : Map.of(),
                finding == null ? evaluator.worstExpectedSteps() : OptionalDouble.empty(),
                finding == null ? evaluator.expectedStepsError() : 0);
    }

    private void heartbeat() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the check was interrupted");
        }
        settings.listener.accept(progress());
    }

    private SearchProgress progress() {
        return new SearchProgress(
                budget.configurations(),
                budget.transitions(),
                taken,
                starts,
                Duration.ofNanos(System.nanoTime() - began));
    }
}

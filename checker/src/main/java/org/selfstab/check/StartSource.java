package org.selfstab.check;

import org.jspecify.annotations.Nullable;
import org.selfstab.check.internal.model.AssumptionProbe;
import org.selfstab.check.internal.model.ConfigurationIndex;
import org.selfstab.check.internal.model.HashedIndex;
import org.selfstab.check.internal.model.Instance;
import org.selfstab.check.internal.model.RankedIndex;
import org.selfstab.check.internal.model.SearchBudget;
import org.selfstab.check.internal.model.StartCondition;
import org.selfstab.check.internal.model.StartEnumerator;
import org.selfstab.check.internal.model.TransitionSystem;
import org.selfstab.engine.Simulation;
import org.selfstab.engine.Start;
import org.selfstab.engine.internal.RandomRegisters;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Draft;
import org.selfstab.protocol.Initializer;
import org.selfstab.scheduler.internal.Draws;
import org.selfstab.store.Field;

/** Writes a check's starts in the instance's draft, one after another, and chooses the index that suits them. */
final class StartSource {
    private final Instance instance;
    private final Draft draft;
    private final Starts starts;
    private final long seed;
    private final SearchBudget budget;
    private final @Nullable StartCondition condition;
    private final StartEnumerator enumerator;

    /** What the next start is written over: zeros with the inputs set, or the count through all starts. */
    private final long[] base;

    private final boolean ranked;

    /** Whether the program amends no start, so that the starts are the ranks in order. */
    private final boolean startsAreRanks;

    private final long[] rank = new long[1];

    StartSource(Instance instance, Checker settings, SearchBudget budget, boolean mayRank) {
        this.instance = instance;
        this.draft = instance.draft;
        this.starts = settings.starts;
        this.seed = settings.seed;
        this.budget = budget;
        this.condition = settings.assumption == null ? null : new StartCondition(instance, settings.assumption);
        this.enumerator = new StartEnumerator(instance, condition, budget);
        instance.load(instance.newConfiguration());
        instance.program.assume(draft);
        for (int node = 0; starts.selection == Starts.Selection.ALL && node < instance.nodes; node++) {
            for (Field field : instance.varied) {
                draft.set(node, field, 0);
            }
        }
        this.base = instance.pack(instance.newConfiguration());
        this.ranked = mayRank && settings.isExhaustive() && RankedIndex.suits(instance, enumerator);
        this.startsAreRanks = ranked && AssumptionProbe.amendsNothing(instance);
        instance.load(base);
    }

    /** Counts the starts. All starts are refused if the budget cannot hold them, with so many more bytes for each. */
    long admit(long extraBytes) {
        budget.limitTo(ranked ? RankedIndex.MAX_ENTRIES : HashedIndex.MAX_ENTRIES);
        long bytes = ranked ? RankedIndex.BYTES_PER_ENTRY : HashedIndex.bytesPerEntry(instance.words);
        return starts.selection == Starts.Selection.ALL
                ? budget.admit(enumerator::count, condition == null, bytes + extraBytes)
                : starts.count;
    }

    ConfigurationIndex newIndex() {
        return ranked ? new RankedIndex(instance, enumerator, budget) : new HashedIndex(instance, budget);
    }

    /** Adds the start that follows so many others, and returns its number, or {@code ABSENT} if the condition leaves it out. */
    int add(long earlier, TransitionSystem model) {
        if (startsAreRanks) {
            rank[0] = earlier;
            return model.index.intern(rank);
        }
        model.overwrite(base);
        switch (starts.selection) {
            case ALL -> countOn(earlier);
            case SAMPLE -> draw(instance.program.sampler().orElse(this::uniform), earlier);
            case UNIFORM -> draw(this::uniform, earlier);
            case GIVEN -> copy(starts.given.get((int) earlier));
        }
        instance.program.assume(draft);
        return condition == null || condition.holds() ? model.internDraft() : ConfigurationIndex.ABSENT;
    }

    /** Whether a counterexample may begin at a configuration, because a check of all starts would have it among them. */
    boolean mayBeginAt(int id, TransitionSystem model) {
        return starts.selection != Starts.Selection.GIVEN
                && model.satisfies(id, any -> enumerator.isStart())
                && model.meetsAssumptions(id);
    }

    static InputException noStart() {
        return new InputException("no verdict: no start meets the condition of --assume at every node");
    }

    private void countOn(long earlier) {
        if (!(earlier == 0 ? enumerator.first() : enumerator.next())) {
            throw instance.unrepeatable();
        }
        instance.pack(base);
    }

    private void draw(Initializer sampler, long earlier) {
        sampler.write(draft, Draws.at(Draws.stream(seed, "check"), earlier));
        if (condition != null && !enumerator.first()) {
            throw noStart();
        }
    }

    private void uniform(Draft into, long stream) {
        RandomRegisters random = new RandomRegisters(instance.varied, stream);
        for (int node = 0; node < instance.nodes; node++) {
            random.redraw(into, node);
        }
    }

    private void copy(Start start) {
        try (Simulation run = Simulation.of(draft.graph(), instance.protocol)
                .identifiers(draft.identifiers())
                .start(start)
                .seed(seed)
                .threads(1)
                .open()) {
            for (int node = 0; node < instance.nodes; node++) {
                for (Field field : draft.layout().fields()) {
                    Field twin = run.configuration().layout().field(field.name());
                    draft.set(node, field, run.configuration().getWide(node, twin));
                }
            }
        }
    }
}

package org.selfstab.check.internal.model;

import static org.selfstab.internal.UserText.quote;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.selfstab.check.internal.model.MoveEffect.Answer;
import org.selfstab.engine.internal.RuleTable;
import org.selfstab.engine.internal.StoreNode;
import org.selfstab.graph.InputException;

/**
 * Runs a node's rules once for each way to answer their choices and draws, and sorts the effects into options.
 *
 * <p>A later question may depend on the earlier answers, so the questions form a tree. An option fixes an answer at each
 * choice that it can come to, so a choice knows the draws before it and none after. What remains is a distribution.
 */
final class EffectFinder implements StoreNode.Oracle {
    private static final MoveEffect[] DISABLED = {};

    /** The most that the bounds of one move's draws may multiply to. */
    private static final int WIDEST_DRAW = 1 << 16;

    private static final int MOST_OPTIONS = 1 << 12;

    /** The draws of an option that end alike are one effect. */
    private record EffectKey(int rule, LongList delta) {}

    /** By rule. */
    final boolean[] fired;

    /** The most ways to answer of any move so far that drew a random number, or 0. */
    int mostWaysToDraw;

    private final Instance instance;
    private final ConfigurationIndex index;
    private final SearchBudget budget;

    /** The present path through the tree. A question beyond its end gets the answer 0. */
    private final List<Answer> answers = new ArrayList<>();

    private int node;
    private int rule;
    private int asked;
    private long drawWidth;
    private int leaves;
    private boolean drew;

    EffectFinder(Instance instance, ConfigurationIndex index, SearchBudget budget) {
        this.instance = instance;
        this.fired = new boolean[instance.rules.table().size()];
        this.index = index;
        this.budget = budget;
        instance.rules.kernel.setOracle(this);
    }

    /** The effects of a node in the configuration that the instance holds, whose words these are. */
    MoveEffect[] find(int mover, long[] configuration) {
        node = mover;
        answers.clear();
        fire();
        if (answers.isEmpty()) {
            return rule == RuleTable.NONE ? DISABLED : new MoveEffect[] {take(configuration, 1)};
        }
        leaves = 0;
        drew = false;
        List<MoveEffect> effects = new ArrayList<>();
        for (Map<EffectKey, MoveEffect> option : options(configuration, 0, 1)) {
            int start = effects.size();
            option.values().forEach(effect -> effects.add(effect.with(effect.chance(), start, start + option.size())));
        }
        mostWaysToDraw = Math.max(mostWaysToDraw, drew ? leaves : 0);
        return effects.toArray(DISABLED);
    }

    /** The options below the first so many answers, which one in so many draws reaches. The move has just been fired. */
    private List<Map<EffectKey, MoveEffect>> options(long[] configuration, int depth, int odds) {
        List<Map<EffectKey, MoveEffect>> options = new ArrayList<>();
        if (depth == answers.size()) {
            if (rule != RuleTable.NONE) {
                leaves++;
                drew |= odds > 1;
                MoveEffect effect = take(configuration, 1.0 / odds);
                options.add(Map.of(new EffectKey(rule, LongArrayList.wrap(effect.delta())), effect));
            }
            return options;
        }
        Answer first = answers.get(depth);
        for (int value = 0; value < first.bound(); value++) {
            if (value > 0) {
                fireAgain(depth, new Answer(value, first.bound(), first.isDraw()));
            }
            List<Map<EffectKey, MoveEffect>> below =
                    options(configuration, depth + 1, first.isDraw() ? odds * first.bound() : odds);
            if (first.isDraw() && value > 0) {
                options = combine(options, below);
            } else {
                options.addAll(below);
            }
        }
        return options;
    }

    /** Each option for the earlier results of a draw, with each for one more result. */
    private List<Map<EffectKey, MoveEffect>> combine(
            List<Map<EffectKey, MoveEffect>> earlier, List<Map<EffectKey, MoveEffect>> later) {
        if (later.size() > 1 && (long) earlier.size() * later.size() > MOST_OPTIONS) {
            throw undecidable("one move has over " + MOST_OPTIONS
                    + " ways to choose after it has drawn; choose first, or draw from a smaller range");
        }
        List<Map<EffectKey, MoveEffect>> both = new ArrayList<>();
        for (Map<EffectKey, MoveEffect> some : earlier) {
            for (Map<EffectKey, MoveEffect> more : later) {
                // To copy for each result of a wide draw would take quadratic time.
                Map<EffectKey, MoveEffect> sum =
                        later.size() == 1 && some.size() > 1 ? some : new LinkedHashMap<>(some);
                more.forEach((key, effect) ->
                        sum.merge(key, effect, (one, other) -> one.with(one.chance() + other.chance(), 0, 1)));
                both.add(sum);
            }
        }
        return both;
    }

    private void fire() {
        asked = 0;
        drawWidth = 1;
        rule = instance.rules.fire(node);
    }

    private void fireAgain(int depth, Answer instead) {
        budget.tick();
        answers.subList(depth, answers.size()).clear();
        answers.add(instead);
        int earlier = rule;
        fire();
        if (!instance.rules.table().areAlternatives(rule, earlier)) {
            throw new InputException("at node " + quote(instance.graph.label(node))
                    + (drawWidth > 1 ? ", a draw of " : ", a choice of ") + instance.protocol.name()
                    + " decides whether a rule fires; it may only decide "
                    + (drawWidth > 1 ? "what a rule writes" : "among the rules of an overlapping layer"));
        }
    }

    private MoveEffect take(long[] configuration, double chance) {
        fired[rule] = true;
        long[] delta = index.delta(node, configuration, instance.afterMove(node, configuration));
        return new MoveEffect(rule, delta, answers.isEmpty() ? List.of() : List.copyOf(answers), chance, 0, 1);
    }

    @Override
    public int choose(int bound) {
        return answer(bound, false);
    }

    @Override
    public int random(int bound) {
        drawWidth *= bound;
        if (drawWidth > WIDEST_DRAW) {
            throw undecidable(String.format(
                    Locale.ROOT,
                    "the random draws of one move have %,d outcomes or more, and it follows at most %,d; draw from a smaller range",
                    drawWidth,
                    WIDEST_DRAW));
        }
        return answer(bound, true);
    }

    private int answer(int bound, boolean isDraw) {
        if (asked == answers.size()) {
            answers.add(new Answer(0, bound, isDraw));
        }
        return answers.get(asked++).value();
    }

    private InputException undecidable(String cause) {
        return new InputException("the checker cannot decide " + instance.protocol.name() + ": " + cause);
    }
}

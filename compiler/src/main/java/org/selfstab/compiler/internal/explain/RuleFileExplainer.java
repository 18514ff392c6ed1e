package org.selfstab.compiler.internal.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.selfstab.compiler.internal.Compilation;
import org.selfstab.compiler.internal.ir.Model;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.compiler.internal.lower.Environment;
import org.selfstab.compiler.internal.lower.Lowering;
import org.selfstab.compiler.internal.syntax.Declaration;
import org.selfstab.protocol.Configuration;

/** Takes a rule file's guards and specifications apart. */
final class RuleFileExplainer implements Explainer {
    private final Compilation compilation;
    private final Map<String, Subexpression> guards = new HashMap<>();
    private final Map<Op, Subexpression> unless = new HashMap<>();
    private final List<Subexpression> legitimacy = new ArrayList<>();
    private final Map<String, Subexpression> invariants = new LinkedHashMap<>();

    RuleFileExplainer(Compilation compilation) {
        this.compilation = compilation;
        Lowering lowering = compilation.lowering;
        lowering.file().rules.forEach((name, rule) -> guards.put(name, of(rule)));
        for (Declaration item : lowering.clauses("unless")) {
            Subexpression condition = of(item);
            unless.putIfAbsent(condition.op(), condition);
        }
        for (Declaration item : lowering.clauses("legitimate")) {
            if (item.scope.prefix().isEmpty()) {
                legitimacy.add(of(item));
            }
        }
        for (Declaration item : lowering.clauses("invariant")) {
            invariants.put(item.fullName(), of(item));
        }
    }

    private Subexpression of(Declaration clause) {
        return new Subexpression(compilation.lowering, clause.value(), Environment.of(clause.scope));
    }

    @Override
    public Explanation explain(Configuration configuration, int node, Optional<String> enabledRule) {
        Evaluation at = new Evaluation(
                configuration.graph(),
                node,
                compilation.functions.observer(configuration.around(node)).interpreter(node));
        List<Explanation.Condition> kept = new ArrayList<>();
        invariants.forEach((name, test) -> kept.add(condition(name, List.of(test), at)));
        return new Explanation(rules(at), legitimacy.isEmpty() ? null : condition("legitimate", legitimacy, at), kept);
    }

    private List<Explanation.Rule> rules(Evaluation at) {
        List<Explanation.Rule> rules = new ArrayList<>();
        String first = "";
        for (Model.Layer layer : compilation.model.layers()) {
            String ofEarlierLayer = first;
            for (Model.Rule rule : layer.rules()) {
                String hiddenBy = !ofEarlierLayer.isEmpty()
                        ? ofEarlierLayer + ", of an earlier layer,"
                        : layer.overlapping() ? "" : first;
                Explanation.Rule explained = rule(rule, hiddenBy, at);
                rules.add(explained);
                first = first.isEmpty() && explained.enabled() ? rule.name() : first;
            }
        }
        return rules;
    }

    private Explanation.Rule rule(Model.Rule rule, String hiddenBy, Evaluation at) {
        Subexpression guard = Objects.requireNonNull(guards.get(rule.name()));
        Optional<Reason> barred = rule.unless().stream()
                .filter(at.interpreter()::holds)
                .findFirst()
                .map(op -> Objects.requireNonNull(unless.get(op)))
                .map(condition -> new Reason(
                        "it stands after `unless " + condition.text + "`, which holds", () -> at.reasons(condition)));
        boolean holds = at.holds(guard);
        boolean enabled = holds && barred.isEmpty() && hiddenBy.isEmpty();
        List<Reason> reasons = new ArrayList<>();
        barred.ifPresent(reasons::add);
        if (enabled || !holds) {
            reasons.addAll(at.reasons(guard));
        } else if (barred.isEmpty()) {
            reasons.add(Reason.of("its guard holds, but " + hiddenBy + " comes first"));
        }
        return new Explanation.Rule(rule.name(), enabled, Reason.text(reasons));
    }

    private static Explanation.Condition condition(String name, List<Subexpression> clauses, Evaluation at) {
        return new Explanation.Condition(
                name, clauses.stream().allMatch(at::holds), Reason.text(at.reasonsOfAll(clauses)));
    }

    @Override
    public boolean isLocal() {
        return !compilation.legitimacy.isRemote
                && compilation.invariants.values().stream().noneMatch(test -> test.isRemote);
    }

    @Override
    public OptionalInt illegitimateNode(Configuration configuration) {
        return IntStream.range(0, configuration.graph().nodeCount())
                .filter(node -> compilation.functions.evaluate(compilation.legitimacy, configuration, node) == 0)
                .findFirst();
    }
}

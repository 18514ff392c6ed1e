package org.selfstab.compiler.internal.lower;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.selfstab.compiler.internal.ir.Kind;
import org.selfstab.compiler.internal.ir.Model;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.compiler.internal.ir.Ops;
import org.selfstab.compiler.internal.syntax.Declaration;
import org.selfstab.protocol.Program;
import org.selfstab.store.Field;
import org.selfstab.store.Layout;

/** Lowers the rules, and gathers them in layers. */
final class LayerBuilder {
    /** The layer that was under way where a file with this prefix began one of its own. */
    private record Interrupted(String prefix, String name, List<Op> unless, boolean overlapping) {}

    private final Expressions expressions;
    private final Context context;
    private final Ops ops;
    private final Layout layout;
    private final List<Field> fixed;
    private final List<Model.Layer> layers = new ArrayList<>();
    private final List<Model.Rule> rules = new ArrayList<>();
    private final List<Op> unless = new ArrayList<>();
    private final Deque<Interrupted> interrupted = new ArrayDeque<>();
    private String name = "";
    private boolean overlapping;
    private int ruleCount;

    /** Whether some layer so far is enabled. */
    private Op earlier;

    LayerBuilder(Expressions expressions, Layout layout, List<Field> fixed) {
        this.expressions = expressions;
        this.context = expressions.context;
        this.ops = context.ops;
        this.layout = layout;
        this.fixed = fixed;
        this.earlier = ops.zero;
    }

    List<Model.Layer> build() {
        for (Declaration declaration : context.inForce) {
            declaration.at.run(() -> {
                resume(declaration);
                heed(declaration);
            });
        }
        if (ruleCount == 0) {
            throw context.file.start.error("the protocol has no rule for a network of this size");
        }
        context.inForce.get(context.inForce.size() - 1).at.run(this::endLayer);
        return List.copyOf(layers);
    }

    /** The layers of a file that is included under a prefix end with it. */
    private void resume(Declaration item) {
        while (!interrupted.isEmpty() && !item.scope.prefix().startsWith(interrupted.peek().prefix)) {
            Interrupted outer = interrupted.pop();
            endLayer();
            name = outer.name;
            unless.clear();
            unless.addAll(outer.unless);
            overlapping = outer.overlapping;
        }
    }

    private void heed(Declaration item) {
        String prefix = item.scope.prefix();
        if (Set.of("unless", "layer", "overlapping").contains(item.keyword)
                && !prefix.equals(interrupted.isEmpty() ? "" : interrupted.peek().prefix)) {
            interrupted.push(new Interrupted(prefix, name, List.copyOf(unless), overlapping));
        }
        switch (item.keyword) {
            case "rule" -> add(item.fullName(), context.file.ruleAt(item));
            case "unless" -> {
                int mark = expressions.sideConditions.mark();
                Op condition = expressions.condition(item);
                settle(mark);
                unless.add(condition);
            }
            case "layer" -> {
                endLayer();
                unless.clear();
                name = item.fullName();
            }
            case "overlapping" -> {
                // The rules before it keep their priority.
                endLayer();
                overlapping = true;
            }
            default -> {}
        }
    }

    private void add(String ruleName, @Nullable Declaration rule) {
        if (rule == null) {
            return;
        }
        if (++ruleCount > Program.MAX_RULES || layers.size() == Program.MAX_LAYERS) {
            throw new Refusal(
                    "a protocol may have " + Program.MAX_RULES + " rules in " + Program.MAX_LAYERS + " layers");
        }
        int mark = expressions.sideConditions.mark();
        Op guard = expressions.condition(rule);
        int actionMark = expressions.sideConditions.mark();
        Actions action = new Actions(expressions, layout, fixed).add(guard.is(0) ? List.of() : rule.body, rule.scope);
        Model.Rule lowered = new Model.Rule(ruleName, List.copyOf(unless), guard, action.finish());
        expressions.sideConditions.given(actionMark, guard, true);
        settle(mark);
        rules.add(lowered);
        context.rules.put(ruleName, lowered);
    }

    /** What has precedence is known to be disabled. */
    private void settle(int mark) {
        SideConditions sideConditions = expressions.sideConditions;
        sideConditions.given(mark, earlier, false);
        unless.forEach(condition -> sideConditions.given(mark, condition, false));
        for (Model.Rule rule : overlapping ? List.<Model.Rule>of() : rules) {
            sideConditions.given(mark, rule.guard(), false);
        }
        sideConditions.settle(mark);
    }

    private void endLayer() {
        List<Op> guards = new ArrayList<>();
        for (Model.Rule rule : rules) {
            guards.add(rule.enabled(ops));
        }
        Op enabled = ops.fold(Kind.OR, guards, ops.zero);
        context.layers.merge(name, ops.and(ops.not(earlier), enabled), ops::or);
        if (!rules.isEmpty()) {
            layers.add(new Model.Layer(name, overlapping, List.copyOf(rules), ops.and(ops.not(earlier), enabled)));
            earlier = ops.or(earlier, enabled);
            overlapping = false;
            rules.clear();
        }
    }
}

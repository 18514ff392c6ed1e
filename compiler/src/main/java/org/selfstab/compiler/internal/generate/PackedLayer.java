package org.selfstab.compiler.internal.generate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.selfstab.compiler.internal.ir.Kind;
import org.selfstab.compiler.internal.ir.Model;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.compiler.internal.ir.Ops;
import org.selfstab.engine.internal.RuleTable;

/** One layer as operations on the packed store, in the order in which its kernel evaluates them. */
final class PackedLayer {
    /** The draw by which an overlapping layer picks a rule. */
    static final int RULE_DRAW = -1;

    /**
     * A guard, and what is evaluated with it.
     *
     * @param cheap a condition that disables this rule and the later ones
     * @param costly another, which runs over the neighbours and so is tested only once a rule would fire
     * @param pins pairs of a {@link Kind#PINNED} node and the search for it, which is made before the guard
     */
    private record Guard(Op number, Op cheap, Op costly, List<List<Op>> pins, Op holds) {}

    final List<ActionWriter> actions = new ArrayList<>();

    /** The first enabled rule. */
    final Op first;

    /** If the rules overlap, how many may fire, and the one that the draw picks among them. */
    final Op enabled;

    final Op drawn;
    final Op edgeTest;

    private final Ops ops;
    private final Op noRule;
    private final List<Guard> guards = new ArrayList<>();

    /** Its rules are numbered from {@code firstRule}. */
    PackedLayer(Ops ops, Model model, Model.Layer layer, int firstRule, boolean testsEdges) {
        this.ops = ops;
        this.noRule = ops.constant(RuleTable.NONE);
        Packing plain = new Packing(ops, model.layout(), ~layer.writes());
        packRules(model, layer, firstRule, plain);
        this.first = firstEnabled();
        this.edgeTest = testsEdges ? plain.rewrite(new EdgeFilter(ops, layer).test(firstRule)) : ops.one;

        Op count = ops.zero;
        Op picked = noRule;
        Op open = ops.one;
        Op draw = ops.make(Kind.DRAW, RULE_DRAW, null, 0, guards.size(), List.of());
        for (Guard guard : layer.overlapping() ? guards : List.<Guard>of()) {
            open = ops.and(open, ops.not(ops.or(guard.cheap, guard.costly)));
            Op holds = ops.and(open, guard.holds);
            picked = ops.choice(ops.and(holds, ops.equal(count, draw)), guard.number, picked);
            count = ops.add(count, holds);
        }
        this.enabled = count;
        this.drawn = picked;
    }

    /** All that it evaluates. */
    List<Op> roots() {
        List<Op> roots = new ArrayList<>(List.of(first, enabled, drawn, edgeTest));
        actions.forEach(action -> roots.addAll(action.roots()));
        return roots;
    }

    private void packRules(Model model, Model.Layer layer, int firstRule, Packing plain) {
        Map<Op, Integer> worthPinning = worthPinning(layer);
        Packing packing = plain;
        for (int i = 0; i < layer.rules().size(); i++) {
            Op cheap = ops.zero;
            Op costly = ops.zero;
            for (Op condition : layer.newUnless(i)) {
                if (condition.scans) {
                    costly = ops.or(costly, packing.rewrite(condition));
                } else {
                    cheap = ops.or(cheap, packing.rewrite(condition));
                    packing = packing.unless(packing.rewrite(condition));
                }
            }
            List<List<Op>> pins = new ArrayList<>();
            for (Map.Entry<Op, Integer> selected : worthPinning.entrySet()) {
                Op node = selected.getValue() == i ? packing.rewrite(selected.getKey()) : ops.zero;
                if (!node.isConstant()) {
                    Op pinned = ops.make(Kind.PINNED, node.id, null, node.least, node.most, List.of());
                    pins.add(List.of(pinned, node));
                    packing = packing.pinning(node, pinned);
                }
            }
            Model.Rule rule = layer.rules().get(i);
            guards.add(
                    new Guard(ops.constant((long) firstRule + i), cheap, costly, pins, packing.rewrite(rule.guard())));
            actions.add(new ActionWriter(model, layer, rule, packing, plain));
        }
    }

    /** The neighbours whose fields several guards read, such as a parent, each with the first of those rules. */
    private static Map<Op, Integer> worthPinning(Model.Layer layer) {
        Map<Op, Integer> firstReaders = new HashMap<>();
        Map<Op, Integer> shared = new TreeMap<>(Comparator.comparingInt(op -> op.id));
        // A draw among overlapping rules evaluates guards that the search for the first has not reached.
        for (int i = 0; i < layer.rules().size() && !layer.overlapping(); i++) {
            for (Op node : Op.selections(List.of(layer.rules().get(i).guard()))) {
                Integer earlier = firstReaders.putIfAbsent(node, i);
                if (earlier != null) {
                    shared.put(node, earlier);
                }
            }
        }
        return shared;
    }

    private Op firstEnabled() {
        Op rule = noRule;
        for (int i = guards.size() - 1; i >= 0; i--) {
            Guard guard = guards.get(i);
            rule = ops.choice(guard.holds, guard.number, rule);
            for (int pin = guard.pins.size() - 1; pin >= 0; pin--) {
                List<Op> operands =
                        List.of(guard.pins.get(pin).get(0), guard.pins.get(pin).get(1), rule);
                // A wide range keeps the simplifier from dropping it, since the actions rely on it too.
                rule = ops.make(Kind.PIN, 0, null, RuleTable.NONE, Byte.MAX_VALUE, operands);
            }
            rule = ops.choice(ops.and(ops.less(noRule, rule), guard.costly), noRule, rule);
            rule = ops.choice(guard.cheap, noRule, rule);
        }
        return rule;
    }
}

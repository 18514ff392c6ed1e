package org.selfstab.compiler.internal.observe;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import org.selfstab.compiler.internal.ir.Kind;
import org.selfstab.compiler.internal.ir.Model;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.compiler.internal.ir.Ops;
import org.selfstab.engine.internal.Hints;
import org.selfstab.engine.internal.StoreConfiguration;
import org.selfstab.engine.internal.StoreNode;
import org.selfstab.protocol.Configuration;
import org.selfstab.protocol.Layer;
import org.selfstab.protocol.Legitimacy;
import org.selfstab.protocol.internal.WitnessScan;
import org.selfstab.store.Field;
import org.selfstab.store.internal.RegisterStore;

/**
 * Decides whether a condition holds at every node, at a small cost for each step while it does not. Following pointers takes a
 * pass over the network, so the parts of the condition that need it wait until all the others hold everywhere.
 */
public final class LegitimacyScan {
    private final Functions functions;
    private final List<Field> fields;

    /** Those that must be enabled nowhere, which the engine knows without a scan. */
    private final List<Layer> silentLayers = new ArrayList<>();

    private final Part near;
    private final Part chained;

    /** A part of the condition, and the operations within it that need a pass over the network. */
    private record Part(Op condition, Set<Op> tables) {
        Part(Op condition) {
            this(condition, LegitimacyScan.tables(condition));
        }

        List<Op> chains() {
            return tables.stream()
                    .filter(op -> op.kind == Kind.TOP || op.kind == Kind.HEIGHT)
                    .toList();
        }
    }

    /** It makes operations in the model's graph. */
    public LegitimacyScan(Model model, List<Layer> layers, Functions functions, Op condition) {
        this.functions = functions;
        this.fields = model.layout().fields();
        Ops ops = model.ops();
        List<Op> silence =
                model.layers().stream().map(layer -> ops.not(layer.active())).toList();
        List<Op> first = new ArrayList<>();
        List<Op> second = new ArrayList<>();
        for (Op part : Ops.split(Kind.AND, condition)) {
            if (silence.contains(part)) {
                silentLayers.add(layers.get(silence.indexOf(part)));
            } else {
                (new Part(part).chains().isEmpty() ? first : second).add(part);
            }
        }
        this.near = new Part(ops.fold(Kind.AND, first, ops.one));
        this.chained = new Part(ops.fold(Kind.AND, second, ops.one));
    }

    /** The operations within a condition that need a pass over the network. */
    private static Set<Op> tables(Op condition) {
        Set<Op> seen = new LinkedHashSet<>();
        for (List<Op> roots = List.of(condition); !roots.isEmpty(); ) {
            List<Op> further = new ArrayList<>();
            for (Op op : Op.reachable(roots)) {
                if (op.kind.isRemote() && seen.add(op)) {
                    further.addAll(op.remote());
                }
            }
            roots = further;
        }
        seen.removeIf(op -> op.kind == Kind.AT);
        return seen;
    }

    public Legitimacy observe(Configuration configuration) {
        return new Scan(configuration);
    }

    private final class Scan implements Legitimacy {
        private final Observer observer;
        private final Legitimacy nearHolds;
        private final Legitimacy chainedHolds;
        private final List<Table> chainTables;

        Scan(Configuration configuration) {
            observer = new Observer(functions, (StoreNode) configuration.around(0));
            nearHolds = everywhere(configuration, near);
            chainedHolds = everywhere(configuration, chained);
            chainTables = chained.chains().stream().map(observer::table).toList();
        }

        private Legitimacy everywhere(Configuration configuration, Part part) {
            Op condition = part.condition;
            if (condition.isConstant()) {
                return hints -> condition.is(1);
            }
            observer.prepare(condition);
            for (Op op : part.tables) {
                if (op.kind == Kind.GREATEST && op.otherReads == 0) {
                    // No step can change it, so it belongs with the set-up.
                    observer.table(op).at(0, 0);
                }
            }
            RegisterStore store = ((StoreNode) configuration.around(0)).store();
            Supplier<IntPredicate> forHelper = () -> {
                Configuration own = new StoreConfiguration(configuration.graph(), configuration.identifiers(), store);
                return test(condition, observer.helper((StoreNode) own.around(0)), own);
            };
            Supplier<Supplier<IntPredicate>> sharing = () -> {
                part.tables.forEach(op -> observer.table(op).at(0, 0));
                return forHelper;
            };
            // Chains take memory for each node, so they are followed only if some node turns out to need them.
            return new WitnessScan(
                    configuration.graph(),
                    test(condition, observer, configuration),
                    condition.equals(near.condition) ? sharing : null);
        }

        private IntPredicate test(Op condition, Observer its, Configuration view) {
            IntToLongFunction passes = its.function(condition);
            return node -> {
                if (condition.scans) {
                    // This fetches the registers that a scan is about to read.
                    view.around(node);
                }
                return passes.applyAsLong(node) != 0;
            };
        }

        @Override
        public boolean holds(Hints hints) {
            long changed = observer.tables.isEmpty() ? 0 : changedFields(hints);
            for (Table table : observer.tables) {
                table.notice(changed);
            }
            for (Layer layer : silentLayers) {
                if (hints.isActive(layer)) {
                    return false;
                }
            }
            boolean knowsChains = !chainTables.isEmpty() && chainTables.get(0).isValid;
            return knowsChains
                    ? chainedHolds.holds(hints) && nearHolds.holds(hints)
                    : nearHolds.holds(hints) && chainedHolds.holds(hints);
        }

        private long changedFields(Hints hints) {
            long changed = 0;
            for (int i = 0; i < fields.size(); i++) {
                changed |= hints.mayHaveChanged(fields.get(i)) ? fields.get(i).indexBits() : 0;
            }
            return changed;
        }
    }
}

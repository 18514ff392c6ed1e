package org.selfstab.prove.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.selfstab.check.internal.model.StartCondition;
import org.selfstab.compiler.internal.ir.Model;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.compiler.internal.lower.Lowering;
import org.selfstab.compiler.internal.syntax.SourceParser;
import org.selfstab.prove.internal.sat.Circuit;
import org.selfstab.store.Field;

/** The configurations that claims are about. A start lies in the start ranges, meets the setup, and has been amended by the assume clauses. */
final class Premises {
    /** Any start. */
    final SymbolicConfiguration start;

    private final SymbolicNetwork network;
    private final Circuit circuit;
    private final Lowering lowering;
    private final Model.Action amendment;
    private final List<Field> fields;
    private final List<Field> fixed;
    private final List<Op> setupConditions = new ArrayList<>();
    private final @Nullable String assumption;

    Premises(SymbolicNetwork network, @Nullable String assumption) {
        this.network = network;
        this.circuit = network.circuit;
        this.lowering = network.compilation.lowering;
        this.amendment = lowering.statements("assume");
        this.fields = lowering.model.layout().fields();
        this.fixed = network.instance.program().inputs().stream()
                .flatMap(input -> input.parts().stream())
                .toList();
        this.assumption = assumption;
        network.compilation.setupConditions.forEach((text, scope) -> setupConditions.add(
                lowering.condition(SourceParser.expression("the setup's assumption", text), scope)));

        SymbolicConfiguration drawn = SymbolicConfiguration.any(network);
        circuit.require(drawn.isInStartRange());
        this.start = amended(drawn);
        circuit.require(meetsSetup(start));
    }

    /** Whether some configurations differ from all starts in fields that rules may write. */
    private boolean startsAreFewer() {
        long amended = setupConditions.stream()
                .mapToLong(condition -> condition.ownReads | condition.otherReads)
                .reduce(amendment.fields(), (some, more) -> some | more);
        return fields.stream()
                .filter(field -> !fixed.contains(field))
                .anyMatch(field -> SymbolicConfiguration.hasStartRange(field) || (amended & field.indexBits()) != 0);
    }

    private int meetsSetup(SymbolicConfiguration configuration) {
        return circuit.all(setupConditions.size(), i -> configuration.everywhere(setupConditions.get(i)));
    }

    /** Any configuration that has the start's fixed fields. */
    SymbolicConfiguration anyConfiguration() {
        if (!startsAreFewer()) {
            return start;
        }
        SymbolicConfiguration any = SymbolicConfiguration.any(network);
        circuit.require(any.agreesWith(start, fixed));
        return any;
    }

    /** Enough to be a start, and also needed unless amending twice differs from amending once. */
    int isStart(SymbolicConfiguration configuration) {
        return circuit.and(
                circuit.and(configuration.isInStartRange(), meetsSetup(configuration)),
                configuration.agreesWith(amended(configuration), fields));
    }

    /** Requires what the user assumes. */
    SymbolicConfiguration assumed(SymbolicConfiguration configuration) {
        if (assumption != null) {
            circuit.require(configuration.everywhere(StartCondition.lower(network.instance.program(), assumption)));
        }
        return configuration;
    }

    private SymbolicConfiguration amended(SymbolicConfiguration drawn) {
        SymbolicConfiguration amended = new SymbolicConfiguration(network);
        for (int node = 0; node < network.nodes; node++) {
            SymbolicMove move = SymbolicMove.ofStatements(drawn, node, amendment);
            circuit.require(-move.fails());
            for (Field field : fields) {
                amended.set(node, field, move.next(field, Circuit.TRUE));
            }
        }
        return amended;
    }
}

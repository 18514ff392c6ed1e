package org.selfstab.compiler.internal;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.selfstab.compiler.internal.ir.Op;
import org.selfstab.compiler.internal.lower.Lowering;
import org.selfstab.compiler.internal.lower.Value;
import org.selfstab.compiler.internal.lower.Values;
import org.selfstab.compiler.internal.observe.Functions;
import org.selfstab.compiler.internal.syntax.Declaration;
import org.selfstab.compiler.internal.syntax.Expression;
import org.selfstab.protocol.Column;
import org.selfstab.store.Field;

/** The columns of a rule file. After them come the fields of each file in which, and around which, none is declared. */
final class ColumnAssembler {
    private ColumnAssembler() {}

    /** Returns nothing if the file leaves the default, which is every field. */
    static Optional<Column[]> of(Lowering lowering, Functions functions) {
        Map<String, Column> columns = new LinkedHashMap<>();
        Set<List<String>> declaring = new HashSet<>();
        for (Declaration clause : lowering.clauses("column")) {
            List<Column> declared = declared(clause, lowering, functions);
            Op filter = clause.filter == null ? null : lowering.condition(clause.filter, clause.scope);
            declared.forEach(column -> columns.put(column.name(), where(filter, column, functions)));
            declaring.add(clause.files);
        }
        if (columns.isEmpty()) {
            return Optional.empty();
        }
        for (Declaration item : lowering.file().values.values()) {
            boolean isCovered =
                    declaring.stream().anyMatch(files -> Collections.indexOfSubList(item.files, files) == 0);
            if (!isCovered && item.is("var")) {
                lowering.fields(item.name, item.scope)
                        .forEach(field -> columns.putIfAbsent(field.name(), Column.of(field)));
            }
        }
        return Optional.of(columns.values().toArray(new Column[0]));
    }

    private static List<Column> declared(Declaration clause, Lowering lowering, Functions functions) {
        Expression name = new Expression.Reference(clause.at, null, List.of(clause.name.split("\\.", -1)), null);
        Value value = lowering.value(Objects.requireNonNullElse(clause.value, name), clause.scope);
        Declaration named = clause.scope.get(lowering.file().values, clause.name);
        if (clause.value != null || named == null || !named.is("var")) {
            return List.of(computed(clause.fullName(), value, functions));
        }
        List<Field> fields = lowering.fields(clause.name, clause.scope);
        // The limbs of a split identifier show as one number.
        return value instanceof Value.Numeric && fields.size() > 1
                ? List.of(computed(named.scope.prefix() + named.shownName, value, functions))
                : fields.stream().map(Column::of).toList();
    }

    private static Column where(@Nullable Op filter, Column column, Functions functions) {
        return filter == null
                ? column
                : column.where((configuration, node) -> functions.evaluate(filter, configuration, node) != 0);
    }

    private static Column computed(String name, Value value, Functions functions) {
        return Column.of(
                name,
                (configuration, node) -> Values.format(
                        value,
                        op -> functions.evaluate(op, configuration, node),
                        place -> place == Op.NONE ? "" : configuration.graph().label((int) place - 1)));
    }
}

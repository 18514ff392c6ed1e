package org.selfstab.protocol;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.selfstab.store.Field;
import org.selfstab.store.Layout;

/** What a {@link Program.Builder} has been told, with the defaults. A program keeps a copy, which never changes. */
final class Declarations implements Cloneable {

    final Layout layout;
    List<Layer> layers = List.of();
    Function<Configuration, Legitimacy> legitimacy = configuration -> hints -> true;
    boolean hasLegitimacyTest;
    List<Field> outputs = List.of();
    List<Field> inputs = List.of();
    Consumer<Draft> assumption = draft -> {};
    Initializer clean = (draft, seed) -> {};
    List<Column> columns;
    List<String> ranking = List.of();
    Tolerance tolerance = Tolerance.UNKNOWN;
    String remedy = "";
    long repairSteps;
    String repairRemedy = "";
    List<Invariant> invariants = List.of();
    List<Recurrence> recurrences = List.of();
    List<Given> givens = List.of();
    List<Given> needed = List.of();
    boolean rankedByName;
    long leaderValue;

    @Nullable
    Field leaderField;

    @Nullable
    Initializer sampler;

    @Nullable
    ToLongFunction<Neighborhood> potential;

    Declarations(Layout layout) {
        this.layout = layout;
        this.columns = layout.fields().stream().map(Column::of).toList();
    }

    static <T> List<T> with(List<T> some, List<? extends T> more) {
        return Stream.concat(some.stream(), more.stream()).toList();
    }

    Declarations checkedCopy() {
        List<String> rules =
                layers.stream().flatMap(layer -> layer.names().stream()).toList();
        if (rules.isEmpty() || rules.size() > Program.MAX_RULES || layers.size() > Program.MAX_LAYERS) {
            throw new IllegalArgumentException("a program needs 1 to " + Program.MAX_RULES + " rules in at most "
                    + Program.MAX_LAYERS + " layers, but has " + rules.size() + " in " + layers.size());
        }
        List<String> recurring =
                recurrences.stream().flatMap(each -> each.rules().stream()).toList();
        for (String name : with(rankedByName ? ranking : List.of(), recurring)) {
            if (!rules.contains(name)) {
                throw new IllegalArgumentException("no rule is named " + name + "; the rules are " + rules);
            }
        }
        try {
            return (Declarations) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }
}

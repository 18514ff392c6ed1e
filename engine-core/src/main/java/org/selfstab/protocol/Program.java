package org.selfstab.protocol;

import static org.selfstab.protocol.Declarations.with;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.selfstab.graph.Graph;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.internal.CompiledRules;
import org.selfstab.store.Field;
import org.selfstab.store.Layout;

/**
 * A protocol sized for one network: its register, its rules, and what an observer needs to start and judge a run. A
 * layout and one layer are enough for a silent protocol.
 */
public final class Program {
    public static final int MAX_LAYERS = 8;
    public static final int MAX_RULES = 127;

    private final Declarations declared;

    private Program(Declarations declared) {
        this.declared = declared;
    }

    public static Builder builder(Layout layout) {
        return new Builder(layout);
    }

    public Layout layout() {
        return declared.layout;
    }

    public List<Layer> layers() {
        return declared.layers;
    }

    /** A new observer of the configuration. For a silent program, legitimacy also needs every node to be disabled. */
    public Legitimacy legitimacy(Configuration configuration) {
        return declared.legitimacy.apply(configuration);
    }

    /** Whether the program declared a test. If not, {@link #legitimacy} accepts every configuration. */
    public boolean hasLegitimacyTest() {
        return declared.hasLegitimacyTest;
    }

    public boolean isTalkative() {
        return !declared.outputs.isEmpty();
    }

    /** The outputs of a talkative program, or nothing for a silent one. */
    public List<Field> outputs() {
        return declared.outputs;
    }

    public List<Field> inputs() {
        return declared.inputs;
    }

    /** Amends a start or a fault so that it meets what the program assumes. */
    public void assume(Draft draft) {
        declared.assumption.accept(draft);
    }

    public Initializer clean() {
        return declared.clean;
    }

    public Optional<Initializer> sampler() {
        return Optional.ofNullable(declared.sampler);
    }

    public boolean electsLeader() {
        CompiledRules compiled = CompiledRules.of(this);
        return compiled == null ? declared.leaderField != null : compiled.electsLeader();
    }

    /** The field that marks a leader by holding {@link #leaderValue}, if {@link Builder#leaderWhen} named one. */
    public Optional<Field> leaderField() {
        return Optional.ofNullable(declared.leaderField);
    }

    public long leaderValue() {
        return declared.leaderValue;
    }

    public boolean isLeader(Configuration configuration, int node) {
        CompiledRules compiled = CompiledRules.of(this);
        if (compiled != null) {
            return compiled.isLeader(configuration, node);
        }
        return declared.leaderField != null
                && configuration.get(node, declared.leaderField) == declared.leaderValue
                && configuration.has(node, declared.leaderField);
    }

    public List<Column> columns() {
        return declared.columns;
    }

    /** A rule's place in the ranking. */
    public int rank(String rule) {
        int rank = declared.ranking.indexOf(rule);
        return rank < 0 ? declared.ranking.size() : rank;
    }

    /** One node's term of the potential. */
    public Optional<ToLongFunction<Neighborhood>> potential() {
        return Optional.ofNullable(declared.potential);
    }

    public List<Invariant> invariants() {
        return declared.invariants;
    }

    public List<Recurrence> recurrences() {
        return declared.recurrences;
    }

    /** All that the program uses or needs of a graph's attributes. */
    public List<Given> givens() {
        return declared.givens;
    }

    /**
     * Refuses a graph that lacks what the program needs.
     *
     * @throws InputException saying what, and how to supply it
     */
    public void checkGraph(Graph graph) {
        declared.givens.forEach(given -> given.check(graph, declared.needed.contains(given)));
    }

    /** A sentence for each of a graph's attributes that has no effect on the program. */
    public List<String> ignored(Graph graph) {
        return Given.ignored(graph, declared.givens);
    }

    public Tolerance tolerance() {
        return declared.tolerance;
    }

    /** How to make the protocol tolerate more schedulers, or the empty string. */
    public String remedy() {
        return declared.remedy;
    }

    /** The steps that {@link Builder#slowToRepair} declared, or 0. */
    public long repairSteps() {
        return declared.repairSteps;
    }

    /** How to avoid those steps, or the empty string. */
    public String repairRemedy() {
        return declared.repairRemedy;
    }

    @Override
    public String toString() {
        return "Program[" + declared.layout.width() + " bits " + declared.layout + ", " + declared.layers + "]";
    }

    /** Collects the parts of a program. */
    public static final class Builder {
        private final Declarations declared;

        private Builder(Layout layout) {
            this.declared = new Declarations(layout);
        }

        /** Adds a layer, which runs at a node only if no earlier layer is enabled there. */
        public Builder layer(Layer layer) {
            declared.layers = with(declared.layers, List.of(layer));
            return this;
        }

        /**
         * Sets the test of legitimacy. A silent program is legitimate when no node is enabled and the test holds, and
         * needs no test. A talkative one is legitimate when the test holds.
         */
        public Builder legitimacy(Function<Configuration, Legitimacy> observer) {
            declared.legitimacy = observer;
            declared.hasLegitimacyTest = true;
            return this;
        }

        /** Declares that the program never falls silent, and which fields are its result. */
        public Builder talkative(Field output, Field... moreOutputs) {
            declared.outputs = with(List.of(output), List.of(moreOutputs));
            return this;
        }

        /**
         * Declares what the rules take for granted, such as a root, a colouring or the absence of cycles.
         *
         * @param amend sets the inputs and mends the other fields, changing nothing that is already right. It follows
         *     every start and every fault.
         * @param inputFields fields that no rule writes, no fault touches and the checker does not vary
         */
        public Builder assuming(Consumer<Draft> amend, Field... inputFields) {
            for (Field input : inputFields) {
                if (declared.layout.unions().stream().anyMatch(union -> (union.indexBits() & input.indexBits()) != 0)) {
                    throw new IllegalArgumentException(input + " cannot be an input, as it is part of a union");
                }
            }
            declared.assumption = amend;
            declared.inputs = List.of(inputFields);
            return this;
        }

        /** Sets the tidy start, which is written over registers that are all zero. */
        public Builder clean(Initializer start) {
            declared.clean = start;
            return this;
        }

        /** Offers the checker nearly consistent starts, which reach rules that uniform ones rarely do. */
        public Builder sampler(Initializer starts) {
            declared.sampler = starts;
            return this;
        }

        /** Declares that a node is a leader when it has the field, of at most 63 bits, with this value. */
        public Builder leaderWhen(Field field, long value) {
            field.check(value);
            declared.leaderField = field;
            declared.leaderValue = value;
            return this;
        }

        /** Sets the columns that follow a node's label and identifier. The default is every field. */
        public Builder columns(Column... outputColumns) {
            declared.columns = List.of(outputColumns);
            return this;
        }

        /** Ranks rules for the greedy adversary, from the one that helps least. Rules left out come last. */
        public Builder ranking(Enum<?>... leastHelpfulFirst) {
            declared.ranking = Stream.of(leastHelpfulFirst).map(Layer::shown).toList();
            declared.rankedByName = false;
            return this;
        }

        /** The same, by the names that users see. */
        public Builder ranking(String leastHelpful, String... next) {
            declared.ranking = with(List.of(leastHelpful), List.of(next));
            declared.rankedByName = true;
            return this;
        }

        /** Offers adversaries a measure of how far off legitimacy is: the sum of this term over the nodes. */
        public Builder potential(ToLongFunction<Neighborhood> term) {
            declared.potential = term;
            return this;
        }

        /** Specifies something that is true of every legitimate configuration. */
        public Builder invariant(String name, Predicate<Configuration> test) {
            declared.invariants = with(declared.invariants, List.of(new Invariant(name, test, Optional.empty())));
            return this;
        }

        /** Specifies something that is true at every node of a legitimate configuration. */
        public Builder invariantAtEveryNode(String name, Predicate<Neighborhood> test) {
            declared.invariants = with(declared.invariants, List.of(Invariant.atEveryNode(name, test)));
            return this;
        }

        /** Specifies that once legitimate, every node fires one of these rules again and again, or any if none is named. */
        public Builder recurring(String name, String... rules) {
            declared.recurrences = with(declared.recurrences, List.of(new Recurrence(name, List.of(rules))));
            return this;
        }

        /** Declares that the rules read these, and can do with their defaults. */
        public Builder uses(Given... data) {
            declared.givens =
                    with(declared.givens, List.of(data)).stream().distinct().toList();
            return this;
        }

        /** Declares that the rules read these, and that a graph without them is refused. */
        public Builder needs(Given... data) {
            declared.needed = with(declared.needed, List.of(data));
            return uses(data);
        }

        public Builder tolerates(Tolerance schedulers) {
            return tolerates(schedulers, "");
        }

        /** Also names a way to tolerate more, as in {@code "use --depth-bits full"}. */
        public Builder tolerates(Tolerance schedulers, String remedyForOthers) {
            declared.tolerance = schedulers;
            declared.remedy = remedyForOthers;
            return this;
        }

        /**
         * Declares that a corrupted register can cost about this many steps in which every node moves. A run that this
         * would make very long says so before it starts.
         *
         * @param remedy a way round besides the clean start, as in {@code "use --protocol classic-le"}
         */
        public Builder slowToRepair(long steps, String remedy) {
            declared.repairSteps = steps;
            declared.repairRemedy = remedy;
            return this;
        }

        public Program build() {
            return new Program(declared.checkedCopy());
        }
    }
}

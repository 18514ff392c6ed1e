package org.selfstab.engine;

import java.util.List;
import java.util.function.ObjLongConsumer;
import org.selfstab.engine.internal.run.InitialValues;
import org.selfstab.engine.internal.step.Engine;
import org.selfstab.graph.Graph;
import org.selfstab.protocol.Initializer;

/** The configuration that a run begins in. The protocol then amends it to meet whatever it assumes. */
public final class Start {
    private static final Start FROM_GRAPH = new Start("graph", true, (engine, seed) -> {
        engine.randomize();
        new InitialValues(engine.configuration().graph(), engine.program()).write(engine.draft());
    });

    private final String name;
    final boolean arbitrary;
    private final ObjLongConsumer<Engine> writer;

    private Start(String name, boolean arbitrary, ObjLongConsumer<Engine> writer) {
        this.name = name;
        this.arbitrary = arbitrary;
        this.writer = writer;
    }

    /** Each field is uniform in its domain. */
    public static Start random() {
        return new Start("random", true, (engine, seed) -> engine.randomize());
    }

    /** Every field is 0. */
    public static Start zero() {
        return new Start("zero", false, (engine, seed) -> {});
    }

    /** The protocol's own tidy start. */
    public static Start clean() {
        return new Start("clean", false, (engine, seed) -> {
            engine.program().assume(engine.draft());
            engine.program().clean().write(engine.draft(), seed);
        });
    }

    /**
     * The {@code init} values of a DOT file, written over a random start. A pointer's value is a neighbour's label. A graph
     * that has no such values is refused, and so is a name that is no field's while some variable has no value.
     */
    public static Start fromGraph() {
        return FROM_GRAPH;
    }

    /** Whatever the initializer writes over registers that are all zero. */
    public static Start of(Initializer initializer) {
        return new Start("custom", true, (engine, seed) -> initializer.write(engine.draft(), seed));
    }

    /** A sentence if the graph has init values that this start does not use. */
    List<String> ignored(Graph graph) {
        return this != FROM_GRAPH && graph.attributes().hasInitialValues()
                ? List.of("the graph has init values, which this start ignores; use --init graph")
                : List.of();
    }

    void write(Engine engine, long seed) {
        writer.accept(engine, seed);
        engine.program().assume(engine.draft());
    }

    /** Its name as a value of {@code --init}, or else {@code custom}. */
    @Override
    public String toString() {
        return name;
    }
}

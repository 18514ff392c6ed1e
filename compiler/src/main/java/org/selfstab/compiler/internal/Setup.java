package org.selfstab.compiler.internal;

import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.Graph;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Draft;
import org.selfstab.protocol.Given;

/** The parts of a built-in protocol that see the whole network, and so are written in Java: its starts and its graphs. */
public final class Setup {
    @FunctionalInterface
    public interface Sampler {
        void write(Definitions file, Draft draft, long seed);
    }

    Consumer<Graph> graphCheck = graph -> {};
    BiConsumer<Definitions, Draft> tidyStart = (file, draft) -> {};
    Given[] givens = {};

    @Nullable
    Sampler sampler;

    @Nullable
    BiConsumer<Definitions, Draft> amendment;

    @Nullable
    String condition;

    /** The check throws an {@link InputException} if the protocol cannot run on a graph. */
    public Setup checking(Consumer<Graph> check, Given... read) {
        graphCheck = check;
        givens = read;
        return this;
    }

    /**
     * States what the rules take for granted.
     *
     * @param atEachNode as an expression, for the prover
     * @param amend makes a start or a fault meet it, before the file's own {@code assume} clauses do
     */
    public Setup assuming(String atEachNode, @Nullable BiConsumer<Definitions, Draft> amend) {
        condition = atEachNode;
        amendment = amend;
        return this;
    }

    /** Writes the tidy start, before the file's own {@code clean} clauses do. */
    public Setup clean(BiConsumer<Definitions, Draft> start) {
        tidyStart = start;
        return this;
    }

    /** Offers the checker nearly consistent starts. */
    public Setup sampling(Sampler starts) {
        sampler = starts;
        return this;
    }
}

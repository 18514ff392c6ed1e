package org.selfstab.protocol;

import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * What a program declares true of every legitimate configuration.
 *
 * @param local the test of one node, if it was declared so. After a step, only the movers and their neighbours need it.
 */
public record Invariant(String name, Predicate<Configuration> test, Optional<Predicate<Neighborhood>> local) {
    static Invariant atEveryNode(String name, Predicate<Neighborhood> test) {
        return new Invariant(
                name,
                c -> IntStream.range(0, c.graph().nodeCount()).allMatch(node -> test.test(c.around(node))),
                Optional.of(test));
    }

    public boolean holds(Configuration configuration) {
        return test.test(configuration);
    }

    @Override
    public String toString() {
        return name;
    }
}

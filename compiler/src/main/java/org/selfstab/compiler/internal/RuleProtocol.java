package org.selfstab.compiler.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.selfstab.compiler.internal.ir.DeepStack;
import org.selfstab.compiler.internal.lower.Parameters;
import org.selfstab.compiler.internal.syntax.Declaration;
import org.selfstab.compiler.internal.syntax.LinkedFile;
import org.selfstab.compiler.internal.syntax.Sources;
import org.selfstab.graph.Graph;
import org.selfstab.protocol.Bounds;
import org.selfstab.protocol.Program;
import org.selfstab.protocol.Protocol;

/** The protocol of a rule file. */
public final class RuleProtocol implements Protocol {
    private final String name;
    private final Library library;

    /** The bundle of a user's files, or null for a built-in protocol. */
    private final @Nullable String source;

    /** Null until they are needed, so that listing the built-in protocols parses none. */
    private @Nullable Parameters parameters;

    private RuleProtocol(String name, Library library, @Nullable String source, @Nullable Parameters parameters) {
        this.name = name;
        this.library = library;
        this.source = source;
        this.parameters = parameters;
    }

    public static RuleProtocol builtIn(String name, Library library) {
        return new RuleProtocol(name, library, null, null);
    }

    /** Throws an {@link org.selfstab.graph.InputException} for a mistake that does not depend on a network's size. */
    public static RuleProtocol of(Sources sources, Library library) {
        LinkedFile file = DeepStack.call(() -> new LinkedFile(sources));
        return new RuleProtocol(file.name(), library, sources.bundle(), new Parameters(file, Map.of()));
    }

    private synchronized Parameters parameters() {
        if (parameters == null) {
            parameters = new Parameters(new LinkedFile(new Sources(name, library.texts())), Map.of());
        }
        return parameters;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String description() {
        return parameters().file().description();
    }

    @Override
    public Optional<String> source() {
        return Optional.ofNullable(source);
    }

    @Override
    public Map<String, String> options() {
        return parameters().options(true);
    }

    @Override
    public Map<String, String> defaults() {
        return parameters().options(false);
    }

    @Override
    public Protocol with(String option, String value) {
        return new RuleProtocol(name, library, source, parameters().with(option, value));
    }

    @Override
    public void checkGraph(Graph graph) {
        parameters().checkGraph(graph);
        for (Declaration item : parameters().file().declarations) {
            if (item.is("setup")) {
                library.setups().apply(item.name).ifPresent(setup -> setup.graphCheck.accept(graph));
            }
        }
    }

    @Override
    public Program program(Bounds bounds) {
        return CompilationCache.get(
                        List.of(source == null ? name : source, options()),
                        bounds,
                        () -> DeepStack.call(() -> new Compilation(parameters(), bounds, library)))
                .program();
    }

    @Override
    public String toString() {
        return name;
    }
}

package org.selfstab.protocols.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import org.selfstab.compiler.internal.Library;
import org.selfstab.compiler.internal.RuleProtocol;
import org.selfstab.compiler.internal.syntax.Sources;
import org.selfstab.protocol.Protocol;
import org.selfstab.protocols.internal.setup.Setups;

/** The rule files that come with selfstab. Those whose names end in {@code -layer} are parts that protocols include. */
public final class BuiltIn {
    public static final Library LIBRARY = new Library(BuiltIn::text, Setups::named);

    /** In the order in which users see them. */
    private static final List<String> NAMES = List.of(
            "c-le",
            "lean-le",
            "port-le",
            "c-color",
            "freeze",
            "c-break",
            "c-st",
            "le",
            "break",
            "st",
            "classic-le",
            "max-flood",
            "bfs-tree",
            "unison",
            "dijkstra-k",
            "herman",
            "matching",
            "mis",
            "coloring",
            "random-coloring",
            "shortest-paths",
            "dijkstra-3",
            "dijkstra-4",
            "sync-unison",
            "centers",
            "k-clustering",
            "printed-c-color",
            "printed-freeze",
            "printed-break",
            "printed-c-break",
            "printed-st");

    public static final List<Protocol> PROTOCOLS = NAMES.stream()
            .<Protocol>map(name -> RuleProtocol.builtIn(name, LIBRARY))
            .toList();

    private BuiltIn() {}

    public static Optional<String> text(String name) {
        try (InputStream in =
                BuiltIn.class.getResourceAsStream("/org/selfstab/protocols/rules/" + name + Sources.SUFFIX)) {
            return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), UTF_8));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}

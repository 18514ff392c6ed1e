package org.selfstab.compiler;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.selfstab.compiler.internal.Library;
import org.selfstab.compiler.internal.RuleProtocol;
import org.selfstab.compiler.internal.syntax.Sources;
import org.selfstab.protocol.Protocol;

/** Reads rule files with a library of two small built-in ones. */
public final class RuleFiles {
    private static final Map<String, String> BUILT_IN = Map.of("constant", "const one = 1", "star", """
            var status: {lost, live}
            var parent: neighbor
            rule Join: status == lost -> status := live; parent := neighbor u where u.id == 0
            legitimate status == live
            """);

    private static final Library LIBRARY =
            new Library(name -> Optional.ofNullable(BUILT_IN.get(name)), name -> Optional.empty());

    private RuleFiles() {}

    public static Protocol parse(String text) {
        return RuleProtocol.of(Sources.of(text, LIBRARY.texts()), LIBRARY);
    }

    static Protocol load(Path file) {
        return RuleProtocol.of(Sources.read(file, LIBRARY.texts()), LIBRARY);
    }
}

package org.selfstab.protocols;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.regex.Pattern;
import org.selfstab.compiler.internal.RuleProtocol;
import org.selfstab.compiler.internal.syntax.Sources;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Protocol;
import org.selfstab.protocols.internal.BuiltIn;

/**
 * Finds protocols by name. Set their options with {@link Protocol#with}.
 *
 * <p>Users' own protocols come from {@link ServiceLoader}, on the calling thread's context class loader: list their
 * classes in {@code META-INF/services/org.selfstab.protocol.Protocol}.
 */
public final class Protocols {
    /** Names stand in comma-separated lists, on command lines and in file names. */
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}._+-]*");

    private Protocols() {}

    /**
     * The built-in protocols, and then users' own. A user's protocol replaces a built-in one of its name.
     *
     * @throws InputException if a user's protocol cannot be loaded, or its name is malformed or another user's protocol has it
     */
    public static List<Protocol> all() {
        Map<String, Protocol> byName = new LinkedHashMap<>();
        BuiltIn.PROTOCOLS.forEach(protocol -> byName.put(protocol.name(), protocol));

        try {
            for (Protocol protocol : ServiceLoader.load(Protocol.class)) {
                register(protocol, byName);
            }
        } catch (ServiceConfigurationError | LinkageError failure) {
            Throwable cause = failure.getCause();
            String problem = failure instanceof LinkageError ? failure.toString() : failure.getMessage();
            throw new InputException(
                    "cannot load a protocol: " + problem + (cause == null ? "" : ": " + cause), failure);
        }
        return List.copyOf(byName.values());
    }

    /**
     * The protocol that {@code --protocol} knows by this name. A {@link Protocol#source}, which ends in a line break,
     * stands for its own protocol.
     *
     * @throws InputException if there is none, or {@link #all} fails
     */
    public static Protocol named(String name) {
        if (name.endsWith("\n")) {
            return parse(name);
        }
        List<Protocol> all = all();
        return all.stream()
                .filter(protocol -> protocol.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("there is no protocol '" + name + "'; choose from "
                        + String.join(", ", all.stream().map(Protocol::name).toList())));
    }

    /**
     * Reads a rule file, and the files that it includes.
     *
     * @throws InputException with the file, line and column of a mistake. One that depends on a network's size is found later,
     *     by {@link Protocol#program}.
     */
    public static Protocol load(Path file) {
        return RuleProtocol.of(Sources.read(file, BuiltIn::text), BuiltIn.LIBRARY);
    }

    /** The same for the text of a rule file, or for a {@link Protocol#source}. */
    public static Protocol parse(String text) {
        return RuleProtocol.of(Sources.of(text, BuiltIn::text), BuiltIn.LIBRARY);
    }

    private static void register(Protocol protocol, Map<String, Protocol> byName) {
        String provider = protocol.getClass().getName();
        String name;
        try {
            name = protocol.name();
        } catch (RuntimeException failure) {
            throw new InputException("cannot load a protocol: " + provider + " gives no name: " + failure, failure);
        }
        if (name == null || !NAME.matcher(name).matches()) {
            throw new InputException(
                    "the protocol " + provider + " is named " + (name == null ? "null" : "'" + name + "'")
                            + ", but a name is a letter or digit, followed by letters, digits and . _ + -");
        }
        Protocol holder = byName.put(name, protocol);
        if (holder != null && !BuiltIn.PROTOCOLS.contains(holder)) {
            throw new InputException("two protocols are named '" + name + "': "
                    + holder.getClass().getName() + " and " + provider + "; rename the second");
        }
    }
}

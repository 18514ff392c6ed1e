package org.selfstab.cli.internal.options;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntSupplier;
import org.selfstab.graph.InputException;
import org.selfstab.protocol.Protocol;
import org.selfstab.scheduler.Scheduler;

/** Puts users' jars where {@link java.util.ServiceLoader} finds them: in the thread's context class loader. */
public final class Plugins {
    private static final List<String> SERVICE_FILES =
            List.of("META-INF/services/" + Protocol.class.getName(), "META-INF/services/" + Scheduler.class.getName());

    private Plugins() {}

    /** Runs a command with the jars loaded. Threads that it starts inherit them. */
    public static int with(List<Path> jars, IntSupplier command) {
        if (jars.isEmpty()) {
            return command.getAsInt();
        }
        Thread thread = Thread.currentThread();
        ClassLoader original = thread.getContextClassLoader();
        try (PluginLoader loader = new PluginLoader(jars)) {
            thread.setContextClassLoader(loader);
            return command.getAsInt();
        } catch (IOException e) {
            throw new InputException("cannot load a plugin: " + OutputFiles.describe(e), e);
        } catch (NoClassDefFoundError | ClassFormatError | IncompatibleClassChangeError e) {
            throw new InputException(
                    "a plugin lacks a class, or was compiled for another release of Java or selfstab: "
                            + e.getMessage(),
                    e);
        } finally {
            thread.setContextClassLoader(original);
        }
    }

    /** The jars of the command that this thread runs. */
    public static List<Path> loaded() {
        return Thread.currentThread().getContextClassLoader() instanceof PluginLoader loader ? loader.jars : List.of();
    }

    private static final class PluginLoader extends URLClassLoader {
        private final List<Path> jars;

        PluginLoader(List<Path> jars) throws IOException {
            super(locate(jars), Plugins.class.getClassLoader());
            this.jars = jars;
        }
    }

    private static URL[] locate(List<Path> jars) throws IOException {
        URL[] locations = new URL[jars.size()];
        for (int i = 0; i < locations.length; i++) {
            locations[i] = locate(jars.get(i));
        }
        return locations;
    }

    /** A class loader would pass over a wrong file in silence. */
    private static URL locate(Path jar) throws IOException {
        if (!Files.exists(jar)) {
            throw new InputException("--plugin " + jar + ": no such file");
        }
        URL location = jar.toUri().toURL();
        try (URLClassLoader alone = new URLClassLoader(new URL[] {location}, null)) {
            if (SERVICE_FILES.stream().allMatch(file -> alone.findResource(file) == null)) {
                throw new InputException("--plugin " + jar + " provides no protocol or scheduler: it must be a jar"
                        + " that lists its classes in " + String.join(" or ", SERVICE_FILES));
            }
        }
        return location;
    }
}

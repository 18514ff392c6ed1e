package org.selfstab.graph.internal.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.function.Function;
import org.selfstab.graph.InputException;

/** Opens and replaces files, and words the file system's refusals for the user. */
public final class FileAccess {
    /** Something to write. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private FileAccess() {}

    public static Path path(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new InputException(Findings.quote(name) + " is not a usable file name: " + e.getReason(), e);
        }
    }

    public static <T> T read(Path file, Function<InputStream, T> reader) {
        refuseDirectory(file);
        try (InputStream in = Files.newInputStream(file)) {
            return reader.apply(in);
        } catch (IOException e) {
            throw new InputException(file + ": " + reason(e, "no such file"), e);
        }
    }

    /** Writes a file, compressed as its name asks. A failure leaves any earlier file as it was. */
    public static void replace(Path file, Content content) {
        refuseDirectory(file);
        Compression compression = Compression.byExtension(FileNames.extension(file.toString()));
        Content packed = compression == null ? content : out -> compression.write(content, out);
        try {
            if (!Files.exists(file)) {
                writeAndRename(file, packed);
            } else if (Files.isRegularFile(file)) {
                writeAndRename(file.toRealPath(), packed);
            } else {
                write(file, StandardOpenOption.WRITE, packed);
            }
        } catch (IOException e) {
            throw new InputException("cannot write " + file + ": " + reason(e, "no such directory"), e);
        }
    }

    private static void writeAndRename(Path file, Content content) throws IOException {
        Path partial = file.resolveSibling(".selfstab-" + Long.toHexString(System.nanoTime()) + ".partial");
        try {
            write(partial, StandardOpenOption.CREATE_NEW, content);
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    private static void write(Path file, StandardOpenOption option, Content content) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file, option))) {
            content.writeTo(out);
        }
    }

    private static void refuseDirectory(Path file) {
        if (Files.isDirectory(file)) {
            throw new InputException("'" + file + "' is a directory, not a file");
        }
    }

    private static String reason(IOException e, String ifMissing) {
        if (e instanceof NoSuchFileException) {
            return ifMissing;
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        String reason = e instanceof FileSystemException refusal ? refusal.getReason() : e.getMessage();
        return Objects.requireNonNullElse(reason, "input or output failed");
    }
}

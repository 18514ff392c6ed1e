package org.selfstab.internal.io;

import static org.selfstab.internal.UserText.quote;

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
            throw new InputException(quote(name) + " is not a usable file name: " + e.getReason(), e);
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

    /** Writes a file, compressed as its name asks. A failure or a crash leaves any earlier file as it was. */
    public static void replace(Path file, Content content) {
        refuseDirectory(file);
        Compression compression = Compression.byFileName(file.toString());
        Content packed = compression == null ? content : out -> compression.write(content, out);
        try {
            if (!Files.exists(file) || (Files.isRegularFile(file) && !namesOpenStream(file))) {
                new PartialFile(destination(file)).write(packed);
            } else {
                try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.APPEND)) {
                    writeBuffered(packed, out);
                }
            }
        } catch (IOException e) {
            throw new InputException("cannot write " + file + ": " + reason(e, "no such directory"), e);
        }
    }

    /** Where a name leads once every link is followed. The file need not exist yet, but its directory must. */
    public static Path destination(Path file) throws IOException {
        try {
            return file.toRealPath();
        } catch (NoSuchFileException absent) {
            Path directory =
                    Objects.requireNonNull(file.toAbsolutePath().getParent()).toRealPath();
            return Files.isSymbolicLink(file)
                    ? destination(directory.resolve(Files.readSymbolicLink(file)))
                    : directory.resolve(file.getFileName());
        }
    }

    /** The shell may have pointed such a name at a regular file, which must not be swapped from under it. */
    private static boolean namesOpenStream(Path file) {
        return file.toString().matches("/dev/(stdout|stderr|fd/\\d+)");
    }

    /** Leaves the stream open, even if the content closes what it is given. */
    static void writeBuffered(Content content, OutputStream out) throws IOException {
        OutputStream buffered = new BufferedOutputStream(out) {
            @Override
            public void close() throws IOException {
                flush();
            }
        };
        content.writeTo(buffered);
        buffered.flush();
    }

    private static void refuseDirectory(Path file) {
        if (Files.isDirectory(file)) {
            throw new InputException("'" + file + "' is a directory, not a file");
        }
    }

    public static String reason(IOException e, String ifMissing) {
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

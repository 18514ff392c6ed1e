package org.selfstab.graph.internal.build;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import org.apache.commons.io.IOUtils;
import org.selfstab.graph.InputException;
import org.selfstab.internal.io.FileAccess;

/** Ints in a temporary file, for edges that would leave no room in memory for their graph. */
final class FileInts implements IntStore {
    private final FileChannel file;

    FileInts() {
        try {
            file = FileChannel.open(Files.createTempFile("selfstab", ".edges"), READ, WRITE, DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public void get(long index, int[] into) {
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * into.length);
        try {
            IOUtils.readFully(file.position(Integer.BYTES * index), bytes);
        } catch (IOException e) {
            throw failure(e);
        }
        bytes.flip().asIntBuffer().get(into);
    }

    @Override
    public void set(long index, int[] from) {
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * from.length);
        bytes.asIntBuffer().put(from);
        try {
            while (bytes.hasRemaining()) {
                file.write(bytes, Integer.BYTES * index + bytes.position());
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public void close() {
        IOUtils.closeQuietly(file);
    }

    private static InputException failure(IOException e) {
        return new InputException(
                "not enough memory for the list of edges, and " + System.getProperty("java.io.tmpdir")
                        + " cannot take it: " + FileAccess.reason(e, "no such directory")
                        + "; name another directory, as with JAVA_OPTS=-Djava.io.tmpdir=DIRECTORY",
                e);
    }
}

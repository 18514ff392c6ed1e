package org.selfstab.engine.internal.snapshot;

import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes values or reads them, so that one piece of code states a format for both. Each method takes the value to write, which
 * a reader ignores, and returns the value that is stored.
 */
final class Codec {
    private final @Nullable DataInputStream in;
    private final DataOutput out;

    Codec(DataInputStream in) {
        this.in = in;
        this.out = new DataOutputStream(OutputStream.nullOutputStream());
    }

    Codec(DataOutput out) {
        this.in = null;
        this.out = out;
    }

    boolean isReading() {
        return in != null;
    }

    boolean flag(boolean value) throws IOException {
        out.writeBoolean(value);
        return in == null ? value : in.readBoolean();
    }

    int int32(int value) throws IOException {
        out.writeInt(value);
        return in == null ? value : in.readInt();
    }

    long int64(long value) throws IOException {
        out.writeLong(value);
        return in == null ? value : in.readLong();
    }

    long count(long value) throws IOException {
        long count = int64(value);
        require(count >= 0, "one of its counts is negative");
        return count;
    }

    String string(String value) throws IOException {
        out.writeUTF(value);
        return in == null ? value : in.readUTF();
    }

    /** Writes or fills the first so many bytes. */
    void raw(byte[] bytes, int length) throws IOException {
        if (in == null) {
            out.write(bytes, 0, length);
        } else {
            in.readFully(bytes, 0, length);
        }
    }

    /** With their length, which is refused past a limit. */
    byte[] bytes(byte[] value, int most, String otherwise) throws IOException {
        int length = int32(value.length);
        require(length >= 0 && length <= most, otherwise);
        byte[] bytes = Arrays.copyOf(value, length);
        raw(bytes, length);
        return bytes;
    }

    interface Element<T> {
        T transfer(T value) throws IOException;
    }

    /** With their number. A reader passes the blank in place of each value. */
    <T> List<T> list(Collection<T> values, T blank, Element<T> element) throws IOException {
        List<T> stored = new ArrayList<>();
        Iterator<T> each = values.iterator();
        for (int left = int32(values.size()); left > 0; left--) {
            stored.add(element.transfer(each.hasNext() ? each.next() : blank));
        }
        return stored;
    }

    static void require(boolean holds, String otherwise) throws IOException {
        if (!holds) {
            throw new IOException(otherwise);
        }
    }
}

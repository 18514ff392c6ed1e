package org.selfstab.graph.internal.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongSupplier;
import org.selfstab.graph.internal.Limits;

/** A decompressing stream that keeps to the size limits, and whose every failure is an IOException worded for the user. */
final class Decompressor extends BulkInputStream {
    private final Compression compression;
    private final InputStream decoder;
    private final LongSupplier fileBytes;
    private long produced;

    /** {@code fileBytes} tells how much has been read of the file itself, under all its layers of compression. */
    Decompressor(Compression compression, InputStream packed, LongSupplier fileBytes) throws IOException {
        this.compression = compression;
        this.fileBytes = fileBytes;
        try {
            decoder = compression.open(packed);
        } catch (IOException | RuntimeException e) {
            throw damaged(compression, e);
        } catch (LinkageError e) {
            throw new IOException("the " + compression + " library cannot run here; decompress the file first", e);
        }
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int count;
        try {
            count = decoder.read(into, offset, length);
        } catch (IOException | RuntimeException e) {
            throw damaged(compression, e);
        }
        produced += Math.max(0, count);
        if (produced > Limits.MAX_DECOMPRESSED_BYTES) {
            throw new IOException(
                    "it decompresses to more than the limit of " + (Limits.MAX_DECOMPRESSED_BYTES >> 30) + " GB");
        }
        if (produced > Limits.FREE_EXPANSION_BYTES && produced > Limits.MAX_EXPANSION * fileBytes.getAsLong()) {
            throw new IOException("it decompresses to more than the limit of " + Limits.MAX_EXPANSION
                    + " times its size; if it is a real graph, decompress it first");
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        decoder.close();
    }

    private static IOException damaged(Compression compression, Exception cause) {
        String detail = String.valueOf(cause.getMessage());
        boolean cutShort =
                cause instanceof EOFException || detail.matches("(?i).*(truncated|unexpected end|premature).*");
        return new IOException(
                "the " + compression + " data "
                        + (cutShort ? "is truncated: it ends unexpectedly" : "is damaged (" + detail + ")")
                        + "; download or copy the file again",
                cause);
    }
}

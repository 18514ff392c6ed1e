package org.selfstab.graph.internal.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;

/** A decompressing stream that keeps to a size limit, and whose every failure is an IOException worded for the user. */
final class Decompressor extends BulkInputStream {
    private final Compression compression;
    private final InputStream decoder;
    private final long limit;
    private long produced;

    Decompressor(Compression compression, InputStream packed, long limit) throws IOException {
        this.compression = compression;
        this.limit = limit;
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
        if (produced > limit) {
            throw new IOException(
                    String.format(Locale.ROOT, "it decompresses to more than the limit of %,d bytes", limit));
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

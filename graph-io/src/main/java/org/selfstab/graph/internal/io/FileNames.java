package org.selfstab.graph.internal.io;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.GraphFormat;

/** What a file's name says about it. */
public final class FileNames {
    private FileNames() {}

    /** Returns the format that the extension stands for, looking past that of a compression. */
    public static @Nullable GraphFormat format(String path) {
        String name = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
        if (Compression.byExtension(extension(name)) != null) {
            name = name.substring(0, name.lastIndexOf('.'));
        }
        for (GraphFormat format : GraphFormat.values()) {
            if (format.extensions().contains(extension(name))) {
                return format;
            }
        }
        return null;
    }

    static String extension(String name) {
        int dot = name.lastIndexOf('.');
        return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    }
}

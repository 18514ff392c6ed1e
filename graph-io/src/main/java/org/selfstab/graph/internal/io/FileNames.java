package org.selfstab.graph.internal.io;

import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.GraphFormat;
import org.selfstab.internal.io.Compression;

/** What a file's name says about it. */
public final class FileNames {
    /** These always show in the content, and edge lists also go by such names as .net. */
    private static final Set<GraphFormat> KNOWN_BY_CONTENT =
            Set.of(GraphFormat.GML, GraphFormat.PAJEK, GraphFormat.NODE_LINK_JSON);

    private FileNames() {}

    /** Returns the format that the extension stands for, looking past that of a compression. */
    public static @Nullable GraphFormat format(String path) {
        for (GraphFormat format : GraphFormat.values()) {
            if (format.extensions().contains(formatExtension(path)) && !KNOWN_BY_CONTENT.contains(format)) {
                return format;
            }
        }
        return null;
    }

    public static String formatExtension(String path) {
        String name = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
        if (Compression.byFileName(name) != null) {
            name = name.substring(0, name.lastIndexOf('.'));
        }
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT) : "";
    }
}

package org.selfstab.compiler.internal.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.InputException;
import org.selfstab.internal.io.FileAccess;
import org.selfstab.internal.io.Findings;
import org.selfstab.internal.io.Input;
import org.selfstab.internal.io.LineReader;

/**
 * A user's rule file and the files that it includes. They are stored as one <em>bundle</em>, in which a line {@code #: file
 * NAME} begins each. A bundle is itself a rule file, and reading one opens no other.
 */
public final class Sources {
    public static final String SUFFIX = ".rules";

    /** In all the files together. */
    static final int MAX_BYTES = 1 << 20;

    /** A bundle also has the names of its files. */
    private static final int MAX_BUNDLE_BYTES = 2 * MAX_BYTES;

    private static final String VERSION = "#: selfstab rules 1\n";
    private static final Pattern ANY_VERSION = Pattern.compile("\ufeff?#: selfstab rules ([0-9]+) *\\n");
    private static final Pattern FILE = Pattern.compile("(?dm)^#: file (.+?) *\\n");

    /** By their paths from the folder of the first, which is the main one. */
    private final Map<String, String> texts = new LinkedHashMap<>();

    /** The name of the main file. */
    final String main;

    /** Gives the text of each built-in file. */
    private final Function<String, Optional<String>> library;

    private final @Nullable Path folder;
    private final boolean isUsers;
    private long length;

    /** A built-in protocol. */
    public Sources(String name, Function<String, Optional<String>> library) {
        this.main = name;
        this.library = library;
        this.folder = null;
        this.isUsers = false;
    }

    private Sources(String name, String saved, Path folder, Function<String, Optional<String>> library) {
        String text = saved.replace("\r\n", "\n").replace('\r', '\n');
        Matcher version = ANY_VERSION.matcher(text);
        boolean isBundle = version.lookingAt();
        if (isBundle && !version.group(1).equals("1")) {
            throw new InputException(name + " has version " + version.group(1) + ", and needs a later selfstab");
        }
        this.folder = isBundle ? null : folder;
        Matcher file = FILE.matcher(text);
        String current = name;
        int from = 0;
        if (isBundle && file.find()) {
            if (!text.substring(version.end(), file.start()).isBlank()) {
                throw new InputException(name + ":2:1: in a stored text, a line '#: file NAME' must come first");
            }
            for (current = file.group(1), from = file.end(); file.find(); current = file.group(1), from = file.end()) {
                add(current, text.substring(from, file.start()));
            }
        }
        add(current, text.substring(from));
        this.isUsers = true;
        this.main = texts.keySet().iterator().next();
        this.library = library;
    }

    public static Sources read(Path file, Function<String, Optional<String>> library) {
        String text = text(file);
        Path name = file.getFileName();
        return new Sources(String.valueOf(name).replaceAll("\\p{Cntrl}", "?"), text, file.resolveSibling(""), library);
    }

    /** Unless the text is a bundle, the files that it includes are found from the working directory. */
    public static Sources of(String text, Function<String, Optional<String>> library) {
        return new Sources("protocol" + SUFFIX, text, Path.of(""), library);
    }

    private static String text(Path file) {
        return FileAccess.read(file, raw -> Input.parse(raw, new Findings(file.toString()), Sources::text));
    }

    private static String text(Input input) throws IOException {
        LineReader lines;
        try {
            lines = input.lines();
        } catch (InputException notText) {
            throw new InputException(input.findings().name + ": this is not text; save it as UTF-8", notText);
        }
        StringBuilder text = new StringBuilder();
        while (lines.next()) {
            text.append(lines.decode(lines.start(), lines.end())).append('\n');
            if (text.length() > MAX_BUNDLE_BYTES) {
                throw tooLong(input.findings().name);
            }
        }
        return text.toString();
    }

    private static InputException tooLong(String name) {
        return new InputException(name + ": a protocol's files may have " + MAX_BYTES + " bytes in all");
    }

    private void add(String name, String text) {
        length += text.getBytes(UTF_8).length;
        if (length > MAX_BYTES) {
            throw tooLong(name);
        }
        texts.put(name, text.endsWith("\n") ? text : text + "\n");
    }

    /** The name that messages give a file. */
    String shown(String name) {
        return isBuiltIn(name)
                ? name + SUFFIX
                : folder == null ? name : folder.resolve(name).toString();
    }

    private boolean isBuiltIn(String name) {
        return !name.endsWith(SUFFIX) && !(isUsers && name.equals(main));
    }

    /** The name of the file that another includes. */
    static String resolve(String includer, String target, Position at) {
        if (!target.endsWith(SUFFIX)) {
            throw at.error("the name of an included file must end in " + SUFFIX);
        }
        try {
            return Path.of(includer)
                    .resolveSibling(target)
                    .normalize()
                    .toString()
                    .replace('\\', '/');
        } catch (InvalidPathException malformed) {
            throw at.error("this is not the name of a file");
        }
    }

    /** A built-in file is stored too, so that a later release cannot change what a trace means. */
    String text(String name) {
        if (!texts.containsKey(name) && isBuiltIn(name)) {
            texts.put(
                    name,
                    library.apply(name)
                            .orElseThrow(() -> new InputException("no built-in rule file is named " + name
                                    + "; a file of your own goes in quotation marks")));
        } else if (!texts.containsKey(name) && folder != null) {
            add(name, text(folder.resolve(name)));
        }
        String text = texts.get(name);
        if (text == null) {
            throw new InputException("the stored text has no file " + name);
        }
        return text;
    }

    /** All the files that have been read. */
    public String bundle() {
        StringBuilder bundle = new StringBuilder(VERSION);
        texts.forEach((name, text) -> bundle.append("#: file ")
                .append(name)
                .append('\n')
                .append(FILE.matcher(text).replaceAll("#\n")));
        return bundle.toString();
    }
}

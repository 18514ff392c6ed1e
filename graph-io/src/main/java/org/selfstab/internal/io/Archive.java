package org.selfstab.internal.io;

import static org.selfstab.internal.UserText.quote;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.InputException;
import org.selfstab.internal.UserText;

/** Finds the one graph in a zip or tar archive, in a single pass, so that a pipe will do. Nothing is extracted. */
public final class Archive {
    /** Something that reads a member. */
    public interface MemberParser<T> {
        T parse(String name, Input content) throws IOException;
    }

    private static final int MAX_MEMBERS = 100_000;
    private static final int MAX_LISTED = 20;

    /** Documentation, and the files about nodes that the collections ship beside a graph. */
    private static final String NO_GRAPH =
            "\\..*|readme.*|(licen[cs]e|copying|citation)(\\.(txt|cff|rst))?|(nodes|gprops)\\.csv"
                    + "|(meta|ent|rel)\\.(?![ct]sv|txt).*"
                    + "|.*\\.(html?|md|pdf|png|jpe?g|svg|bib|nodes|types|\\w*labels|\\w*attrs|graph_idx|clu|vec|v|properties)";

    /** These outrank a name such as karate.txt, which may be a description. */
    private static final String SURELY_GRAPH =
            "out\\..*|.*\\.(mtx|edges|edgelist|e|[ct]sv|gr|col|clq|graph|dot|gv|csr|graphml|gml|net|paj|g6|s6)(\\.\\w{2,3})?";

    private final Input input;
    private final ArchiveInputStream<?> members;
    private final CheckedInputStream content;
    private final String kind;
    private @Nullable ArchiveEntry entry;
    private int count;

    private Archive(Input input) throws IOException {
        this.input = input;
        kind = input.startsWith("PK") ? "zip" : "tar";
        // Closing the archive frees its decoder, and leaves the input to its owner.
        InputStream packed = new FilterInputStream(input.bytes()) {
            @Override
            public void close() {}
        };
        members = kind.equals("zip")
                ? new ZipArchiveInputStream(packed, "UTF-8", true, true)
                : new TarArchiveInputStream(packed, "UTF-8");
        content = new CheckedInputStream(new Decompressor(kind, () -> members, input::fileBytes), new CRC32());
    }

    /** Parses the member that is wanted, by its path or its last name, or else the only one that may be a graph. */
    public static <T> T read(Input input, @Nullable String wanted, MemberParser<T> parser) throws IOException {
        Archive archive = new Archive(input);
        try (archive.content) {
            return archive.read(wanted, parser);
        }
    }

    /** Parses the member with exactly this path, and tells whether there is one. */
    public static boolean readIfPresent(Input input, String path, Input.Parser<?> parser) throws IOException {
        Archive archive = new Archive(input);
        try (archive.content) {
            for (String name = archive.next(); name != null; name = archive.next()) {
                if (name.equals(path)) {
                    input.parseMember(archive.content, archive.findings(name), parser);
                    return true;
                }
            }
            return false;
        }
    }

    private Findings findings(String member) {
        return new Findings(input.findings().name + "/" + UserText.printable(member));
    }

    private <T> T read(@Nullable String wanted, MemberParser<T> parser) throws IOException {
        Findings findings = input.findings();
        List<String> all = new ArrayList<>();
        List<String> best = new ArrayList<>();
        int bestRank = 0;
        T result = null;
        InputException failure = null;
        Findings found = findings;
        for (String path = next(); path != null; path = next()) {
            String name = path;
            if (name.equals("[Content_Types].xml") || name.equals("mimetype")) {
                throw findings.error("this is a spreadsheet or another office file; save the sheet as CSV");
            }
            all.add(name);
            int rank = rank(name, wanted);
            if (rank > bestRank) {
                bestRank = rank;
                best.clear();
                found = findings(name);
                try {
                    result = input.parseMember(content, found, part -> parser.parse(name, part));
                    failure = null;
                } catch (InputException e) {
                    if (e.getCause() instanceof Decompressor.Failure) {
                        throw e;
                    }
                    failure = e;
                }
            }
            if (rank == bestRank && rank > 0) {
                best.add(name);
            }
        }
        // A compressed tar has its checksum after the last member.
        input.bytes().transferTo(OutputStream.nullOutputStream());
        if (best.size() != 1) {
            throw findings.error(refusal(wanted, best, all));
        }
        if (failure != null) {
            throw failure;
        }
        findings.note("read " + quote(best.get(0)) + " from a " + kind + " archive of " + list(all));
        findings.adopt(found);
        return Objects.requireNonNull(result);
    }

    private static int rank(String path, @Nullable String wanted) {
        String name = path.substring(path.lastIndexOf('/') + 1);
        if (wanted != null) {
            return path.equals(wanted) ? 2 : path.endsWith("/" + wanted) ? 1 : 0;
        }
        String lower = name.toLowerCase(Locale.ROOT);
        return lower.matches(NO_GRAPH) ? 0 : lower.matches(SURELY_GRAPH) ? 2 : 1;
    }

    private String refusal(@Nullable String wanted, List<String> best, List<String> all) {
        if (all.isEmpty()) {
            return "this " + kind + " archive or spreadsheet is empty or truncated";
        }
        if (best.isEmpty()) {
            return "the archive holds no " + (wanted == null ? "graph file" : quote(wanted))
                    + "; --member picks one of " + list(all);
        }
        return "the archive holds " + best.size() + " files that may be graphs; --member picks one of " + list(best);
    }

    private static String list(List<String> names) {
        return names.stream().limit(MAX_LISTED).map(UserText::quote).collect(Collectors.joining(", "))
                + (names.size() > MAX_LISTED ? " and " + (names.size() - MAX_LISTED) + " more" : "");
    }

    /** Moves to the next regular file. What is passed over counts against the limits too. */
    private @Nullable String next() throws IOException {
        do {
            ArchiveEntry last = entry;
            if (last != null) {
                content.transferTo(OutputStream.nullOutputStream());
            }
            if (++count > MAX_MEMBERS) {
                throw input.findings().error("the archive has more members than the limit of " + MAX_MEMBERS);
            }
            try {
                entry = members.getNextEntry();
                // The library does not compare this, and may learn it only on the way to the next entry.
                if (last instanceof ZipArchiveEntry zip
                        && zip.getCrc() != content.getChecksum().getValue()) {
                    throw new IOException("a checksum is wrong");
                }
                content.getChecksum().reset();
            } catch (IOException | RuntimeException e) {
                throw Decompressor.damaged(kind, e);
            }
        } while (entry != null
                && (entry.isDirectory()
                        || (entry instanceof TarArchiveEntry tar
                                && (!tar.isFile() || tar.isSymbolicLink() || tar.isLink()))));
        return entry == null ? null : entry.getName().replace('\\', '/');
    }
}

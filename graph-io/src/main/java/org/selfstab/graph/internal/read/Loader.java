package org.selfstab.graph.internal.read;

import static org.selfstab.internal.UserText.quote;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.GraphFormat;
import org.selfstab.graph.InputException;
import org.selfstab.graph.internal.CsrGraph;
import org.selfstab.graph.internal.ReadSettings;
import org.selfstab.graph.internal.build.EdgeCollector;
import org.selfstab.graph.internal.io.BinaryGraphReader;
import org.selfstab.graph.internal.io.FileNames;
import org.selfstab.graph.internal.table.AdjacencyList;
import org.selfstab.graph.internal.table.EdgeTable;
import org.selfstab.graph.internal.table.MatrixTable;
import org.selfstab.internal.io.Archive;
import org.selfstab.internal.io.Findings;
import org.selfstab.internal.io.Input;
import org.selfstab.internal.io.LineReader;

/** Picks a format, by the user's word, else the content, else the name, and runs its parser. */
public final class Loader {
    private static final long LARGE_BYTES = 1 << 20;

    private final @Nullable Path file;

    /** Where the graph is in the file, if that is an archive. */
    private final @Nullable String member;

    private final ReadSettings settings;
    private final Findings findings;

    private Loader(@Nullable Path file, @Nullable String member, ReadSettings settings, Findings findings) {
        this.file = file;
        this.member = member;
        this.settings = settings;
        this.findings = findings;
    }

    /** Reads one graph, or {@code all} those of a graph6 file. {@code file} is the regular file behind the stream, if any. */
    public static List<CsrGraph> load(
            InputStream in, @Nullable Path file, ReadSettings settings, Findings findings, boolean all) {
        if (file != null
                && file.getFileSystem() == FileSystems.getDefault()
                && file.toFile().length() >= LARGE_BYTES) {
            ForkJoinPool.commonPool().execute(new ClassPreloader());
        }
        Archive.MemberParser<List<CsrGraph>> parser =
                (name, content) -> new Loader(file, name, settings, content.findings()).load(content, all);
        return Input.parse(
                in,
                findings,
                input -> input.isArchive()
                        ? Archive.read(input, settings.member, parser)
                        : new Loader(file, null, settings, findings).load(input, all));
    }

    /**
     * Builds a graph of one edge on another core, while a large file's format is being worked out. That loads and links
     * the classes of native memory and of building, which is a tenth of a fresh JVM's time for a million nodes.
     */
    private static final class ClassPreloader implements Runnable {
        @Override
        public void run() {
            try {
                EdgeCollector edges = new EdgeCollector(new ReadSettings(), new Findings(""));
                edges.addEdge(0, 1);
                edges.build();
            } catch (InputException noMemory) {
                // The load meets this too, and reports it.
            }
        }
    }

    private List<CsrGraph> load(Input input, boolean all) throws IOException {
        if (settings.format == null
                ? input.startsWith(BinaryGraphReader.MAGIC)
                : settings.format == GraphFormat.BINARY) {
            findings.format = GraphFormat.BINARY;
            return List.of(new BinaryGraphReader(input).read(settings));
        }
        LineReader lines = input.lines(settings.encoding);
        while (findings.skippedLines < settings.skipLines && lines.next()) {
            findings.skippedLines++;
        }
        GraphFormat known = settings.format != null ? settings.format : FormatSniffer.sniff(lines, settings);
        GraphFormat format = known != null ? known : formatByName();
        findings.format = format;
        checkOptions(format);
        try {
            if (all && isGraph6(format) && number() == 0) {
                return Graph6Parser.readAll(lines, settings);
            }
            EdgeCollector edges = new EdgeCollector(settings, findings);
            return List.of(edges.log.attachTo(parse(lines, format, edges)));
        } catch (InputException e) {
            String hint = " (read as " + format + " because of its name; --format overrules that)";
            throw known != null || format == GraphFormat.EDGE_LIST ? e : new InputException(e.getMessage() + hint, e);
        }
    }

    private CsrGraph parse(LineReader lines, GraphFormat format, EdgeCollector edges) throws IOException {
        return switch (format) {
            case EDGE_LIST, CSV, KONECT ->
                withListedNodes(new EdgeTable(lines, settings, edges).readRows())
                        .build();
            case ADJACENCY_LIST -> AdjacencyList.read(lines, settings, edges);
            case ADJACENCY_MATRIX, INCIDENCE_MATRIX -> MatrixTable.read(lines, settings, edges);
            case MATRIX_MARKET -> new MatrixMarketParser(lines, edges).read();
            case DIMACS -> DimacsParser.read(lines, edges);
            case METIS -> MetisParser.read(lines, edges);
            case DOT -> new DotParser(lines, edges).read();
            case GRAPHML -> GraphMlParser.read(lines, edges);
            case GML -> new GmlParser(lines, edges).read();
            case PAJEK -> new PajekParser(lines, edges).read(number(), this::several);
            case GRAPH6, SPARSE6 -> Graph6Parser.read(lines, number(), this::several, edges);
            case NODE_LINK_JSON -> NodeLinkParser.read(lines, edges);
            case LIGRA -> LigraParser.read(lines, edges);
            case INET -> InetParser.read(lines, edges);
            case BINARY -> throw findings.error("this is text, not a binary graph");
        };
    }

    /** Graphalytics lists the nodes of x.e in x.v, and an archive lists those of edges.csv in nodes.csv. */
    private EdgeTable withListedNodes(EdgeTable table) {
        String name = member != null ? member.replaceFirst("(?<=^|/)edges\\.csv$", "nodes.csv") : String.valueOf(file);
        String list = name.replaceFirst("\\.e(?=(\\.(gz|bz2|xz|zst))?$)", ".v");
        if (list.equals(member != null ? member : name)) {
            return table;
        }
        if (file == null) {
            throw findings.error("the archive may list more nodes in " + list
                    + ", and a pipe cannot be read twice; give the archive's name");
        }
        Input.Parser<EdgeTable> lister = input -> table.listNodes(input.lines(settings.encoding));
        if (member != null) {
            Input.parse(file, input -> Archive.readIfPresent(input, list, lister));
        } else if (Files.isRegularFile(Path.of(list))) {
            Input.parse(Path.of(list), lister);
        }
        return table;
    }

    /** Returns which of a file's graphs {@code --member} picks, counting from 1, or 0. */
    private long number() {
        String number = member == null ? settings.member : null;
        if (number != null && !number.matches("[1-9]\\d{0,17}")) {
            throw findings.error("--member takes a graph's number from 1 here, not " + quote(number));
        }
        return number == null ? 0 : Long.parseLong(number);
    }

    private InputException several() {
        String first = member != null ? "extract it, and then " : "";
        return findings.error("the file holds several graphs; " + first + "--member N picks the Nth");
    }

    private void checkOptions(GraphFormat format) {
        boolean fits = switch (format) {
            case EDGE_LIST, CSV, KONECT -> true;
            case ADJACENCY_LIST, ADJACENCY_MATRIX, INCIDENCE_MATRIX ->
                settings.columns == null && settings.dropZeros == null;
            default -> !settings.describesTable() && settings.dropZeros == null;
        };
        if (!fits) {
            throw findings.error("this is " + format + ", but --columns, --separator, --header, --comments and"
                    + " --drop-zeros are for edge lists and CSV; leave them out");
        }
        if (settings.member != null && member == null && !isGraph6(format) && format != GraphFormat.PAJEK) {
            throw findings.error(
                    "--member picks from an archive, a graph6 file or a Pajek file, and this is " + format);
        }
    }

    private static boolean isGraph6(GraphFormat format) {
        return format == GraphFormat.GRAPH6 || format == GraphFormat.SPARSE6;
    }

    private GraphFormat formatByName() {
        GraphFormat named = FileNames.format(findings.name);
        return named == null || named == GraphFormat.CSV || settings.describesTable() ? GraphFormat.EDGE_LIST : named;
    }
}

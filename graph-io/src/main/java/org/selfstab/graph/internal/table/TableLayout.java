package org.selfstab.graph.internal.table;

import static org.selfstab.internal.UserText.quote;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.InputException;
import org.selfstab.graph.internal.ReadSettings;
import org.selfstab.graph.internal.table.ColumnNames.Ends;
import org.selfstab.internal.io.Findings;

/**
 * Where a table's edges are. Each separator gives one reading of the first rows, and the table is loaded only if one
 * reading is plain and no other is as good.
 */
final class TableLayout {
    static final String ADVICE =
            "if each row is one edge, --columns A,B names its two ends, --separator what is between them, and --skip-lines N the lines above it; if not, give --format adjacency-list, adjacency-matrix, incidence-matrix or metis";

    private static final int SHOWN_ROWS = 3;
    private static final int MAX_TITLES = 5;
    private static final int NAMED_RANK = 4;
    private static final Set<String> ARROWS = Set.of("--", "->", "-", "<->", "-->", "=>", "\u2192");

    final char separator;
    final TableHeading heading;
    final List<SampleRow> data;
    final Ends ends;

    /** How many columns the data has to the left of the header's first. */
    final int unheaded;

    /** Whether the user or the header says which columns hold the ends. */
    final boolean named;

    private final List<SampleRow> sample;
    private final ReadSettings settings;

    private TableLayout(char separator, List<SampleRow> sample, TableHeading heading, ReadSettings settings) {
        this.separator = separator;
        this.sample = sample;
        this.heading = heading;
        this.settings = settings;
        data = sample.subList(heading.rows(), sample.size());
        SampleRow header = heading.header();
        unheaded = header != null && TableHeading.hasRowNames(header, data) ? 1 : 0;
        // Beside named rows, a and b are more likely the columns of a matrix.
        boolean namedRows =
                header != null && header.cell(0).isEmpty() && !data.stream().allMatch(row -> row.isNumber(0));
        Ends found = header == null ? null : namedRows ? ColumnNames.unmistakable(header) : ColumnNames.usual(header);
        Ends given = settings.columns != null
                ? ColumnNames.chosen(settings.columns, header, unheaded)
                : found == null ? null : found.shiftedRight(unheaded);
        named = given != null;
        ends = given != null ? given : firstColumns(header);
    }

    /** Returns the layout of a format whose rows start with their ends. */
    static TableLayout fixed(char separator, List<SampleRow> sample, TableHeading heading) {
        ReadSettings firstTwo = new ReadSettings();
        firstTwo.columns = List.of("1", "2");
        return new TableLayout(separator, sample, heading, firstTwo);
    }

    static TableLayout detect(TableRows rows, ReadSettings settings, Findings findings) throws IOException {
        String candidates = rows.separator == null ? TableRows.SEPARATORS : rows.separator.toString();
        TableLayout best = null;
        TableLayout rival = null;
        for (int i = 0; i < candidates.length(); i++) {
            List<SampleRow> sample = rows.sample(candidates.charAt(i));
            TableLayout next = sample.stream().anyMatch(row -> row.width() > 1)
                    ? of(rows, candidates.charAt(i), sample, settings)
                    : null;
            if (next == null || next.flaw(rows) != null) {
                continue;
            }
            if (best == null || next.rank() > best.rank()) {
                best = next;
                rival = null;
            } else if (next.rank() == best.rank()
                    && best.rank() < NAMED_RANK
                    && !next.labels().equals(best.labels())) {
                rival = next;
            } else if (best.heading.rows() == 0 && next.hasNumbers() && next.data.equals(best.data)) {
                // Spaces also cut any row that was typed into a file of numbers and tabs.
                best = next;
            }
        }
        if (best != null && rival != null) {
            throw best.refusal(
                    findings,
                    "the columns could be separated by " + Fields.describe(best.separator) + " or by "
                            + Fields.describe(rival.separator),
                    "say which with --separator");
        }
        if (best != null) {
            return best;
        }
        char likeliest = rows.likeliestSeparator();
        TableLayout layout = of(rows, likeliest, rows.sample(likeliest), settings);
        String flaw = layout.flaw(rows);
        if (flaw == null) {
            return layout;
        }
        throw layout.refusal(findings, flaw, ADVICE);
    }

    private static TableLayout of(TableRows rows, char separator, List<SampleRow> sample, ReadSettings settings) {
        return new TableLayout(
                separator, sample, TableHeading.find(sample, separator, rows.lastComment, settings), settings);
    }

    /** The ends are the first two columns, but for one that is empty, an index of pandas or R, or an arrow. */
    private Ends firstColumns(@Nullable SampleRow header) {
        if (data.stream().allMatch(row -> row.width() > 2 && ARROWS.contains(row.cell(1)))) {
            return new Ends(0, 2);
        }
        boolean indexed = header != null
                && header.width() > 2
                && header.cell(0).matches("|Unnamed: 0")
                && data.stream().allMatch(row -> row.isNumber(0));
        return new Ends(0, 1)
                .shiftedRight(
                        indexed || data.stream().allMatch(row -> row.cell(0).isEmpty()) ? 1 : unheaded);
    }

    /** Returns why this reading is not plain, or null if it is. */
    private @Nullable String flaw(TableRows rows) throws IOException {
        List<SampleRow> titles = sample.subList(
                0,
                heading.rows() - (heading.header() == null || heading.header().line() == 0 ? 0 : 1));
        if (settings.columns != null && !named) {
            return "--columns takes numbers from 1 or names in the header, and no row near the top has "
                    + quote(settings.columns.get(0)) + " and " + quote(settings.columns.get(1));
        }
        if (titles.stream().filter(row -> row.width() > 1).count() > MAX_TITLES
                || titles.stream().anyMatch(this::holdsLabel)
                || (heading.header() == null && titles.size() > data.size())) {
            return "the rows above line " + sample.get(titles.size()).line() + " are neither edges nor a title";
        }
        for (int i = 0, misfits = 0; i < data.size(); i++) {
            String misfit = misfit(data.get(i).width());
            if (misfit != null && (!named || ++misfits > data.size() / 2)) {
                return "line " + data.get(i).line() + " " + misfit;
            }
        }
        if (rows.separator == null && rank() == 0) {
            return "the labels between " + Fields.describe(separator) + " hold other separators";
        }
        return named || data.isEmpty() ? null : new TableShape(this).flaw(rows);
    }

    private boolean holdsLabel(SampleRow title) {
        List<String> words = List.of(title.cell(0).split(" ", -1));
        return TableHeading.isLabel(title.cell(0), data)
                || (words.size() == 2 && words.stream().anyMatch(word -> TableHeading.isLabel(word, data)));
    }

    /** Returns how a row with this many fields breaks the table's shape, or null. */
    @Nullable
    String misfit(int fields) {
        if (fields >= minFields() && fields <= maxFields()) {
            return null;
        }
        return "has " + fields + (fields == 1 ? " field" : " fields") + " between " + Fields.describe(separator)
                + ", where " + (fields < minFields() ? minFields() : maxFields()) + " were expected";
    }

    int minFields() {
        int least = Math.max(ends.source(), ends.target()) + 1;
        return named || heading.header() != null || data.isEmpty()
                ? least
                : Math.max(least, data.get(0).width());
    }

    int maxFields() {
        SampleRow header = heading.header();
        if (settings.columns != null && (header == null || separator == Fields.BLANKS)) {
            return Integer.MAX_VALUE;
        }
        return header == null ? minFields() : header.width() + unheaded;
    }

    /** A header that names the ends is the best sign of the right separator, then numbers, then labels without the others. */
    private int rank() {
        if (named
                && heading.rows() > 0
                && (settings.columns == null || ColumnNames.chosen(settings.columns, null, 0) == null)) {
            return NAMED_RANK;
        }
        if (hasNumbers()) {
            return 3;
        }
        Set<String> sources = column(ends.source()).collect(Collectors.toSet());
        long clean = data.stream()
                .filter(row ->
                        row.startsQuoted() || (isClean(row.cell(ends.source())) && isClean(row.cell(ends.target()))))
                .count();
        return 2 * clean > data.size() || data.isEmpty()
                ? 2
                : column(ends.target()).anyMatch(label -> !isClean(label) && sources.contains(label)) ? 1 : 0;
    }

    private static boolean isClean(String label) {
        return label.matches("[^\\t,;|]*|\\([^()]*\\)");
    }

    boolean hasNumbers() {
        return 2
                        * data.stream()
                                .filter(row -> row.isNumber(ends.source()) && row.isNumber(ends.target()))
                                .count()
                > data.size();
    }

    private List<String> labels() {
        return Stream.concat(column(ends.source()), column(ends.target())).toList();
    }

    Stream<String> column(int column) {
        return data.stream().map(row -> row.cell(column));
    }

    boolean isInHeading(String cell) {
        return sample.stream().limit(heading.rows()).anyMatch(row -> row.cells().contains(cell));
    }

    /** Returns a column's name, which is empty if it has none. */
    String name(int column) {
        SampleRow header = heading.header();
        return header == null || column < unheaded
                ? ""
                : header.cell(column - unheaded).strip();
    }

    /** Words a doubt about the table, with its first rows. */
    InputException refusal(Findings findings, String cause, String advice) {
        String top = sample.stream()
                .limit(SHOWN_ROWS)
                .map(row -> quote(String.join(String.valueOf(separator), row.cells())))
                .collect(Collectors.joining(", "));
        return findings.error(cause + ". The table starts with " + top + "; " + advice);
    }
}

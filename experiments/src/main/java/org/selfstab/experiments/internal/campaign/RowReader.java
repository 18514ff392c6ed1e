package org.selfstab.experiments.internal.campaign;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.selfstab.experiments.results.Row;
import org.selfstab.graph.InputException;
import org.selfstab.internal.CsvText;
import org.selfstab.internal.UserText;

/**
 * Reads runs.csv or bench.csv, as selfstab wrote it or as an editor or a spreadsheet saved it. Only a last row that a kill
 * could have cut short is passed over. Any other damage is refused, so that no row is lost or misread.
 */
final class RowReader {
    private static final String REMEDY = "; mend the line, or delete it to have its run made again";

    private static final CSVFormat FORMAT = CSVFormat.DEFAULT
            .builder()
            .setIgnoreSurroundingSpaces(true)
            .setIgnoreEmptyLines(false)
            .get();

    private final Path file;
    private final List<String> columns;
    private final List<String> identity;
    private final SortedMap<Integer, Row> rows = new TreeMap<>();
    private final Map<Integer, Integer> lines = new HashMap<>();
    private List<String> heading = List.of();
    private List<String> tableLines = List.of();
    private char separator = ',';
    private boolean torn;

    RowReader(Path file, RowColumns columns) {
        this.file = file;
        this.columns = columns.all();
        this.identity = columns.identity();
        if (Files.exists(file)) {
            read(decode());
        }
    }

    /** By the number of the run. */
    SortedMap<Integer, Row> rows() {
        return rows;
    }

    boolean wasTorn() {
        return torn;
    }

    void requireRunsOf(Plan plan) {
        rows.forEach((run, row) -> {
            int line = Objects.requireNonNull(lines.get(run));
            String foreign = "this is not a row of the " + plan.columns().kind().noun + ": ";
            if (run > plan.size()) {
                throw damage(line, foreign + "there is no run " + run);
            }
            Map<String, String> planned = plan.identity(run);
            for (String column : identity) {
                String expected = Objects.requireNonNull(planned.get(column));
                if (!row.text(column).equals(expected)) {
                    throw damage(
                            line,
                            foreign + "run " + run + " has " + UserText.quote(expected) + " for " + column + ", not "
                                    + UserText.quote(row.text(column)));
                }
            }
        });
    }

    /** A tear may fall inside a character, so bytes that are left over at the end are no error. */
    private String decode() {
        byte[] bytes;
        Charset charset;
        try (BOMInputStream in = BOMInputStream.builder()
                .setPath(file)
                .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
                .get()) {
            charset = in.hasBOM() ? Charset.forName(in.getBOMCharsetName()) : UTF_8;
            bytes = in.readAllBytes();
        } catch (IOException e) {
            throw new InputException("cannot read " + file + ": " + e.getMessage(), e);
        }
        CharBuffer chars = CharBuffer.allocate(bytes.length);
        boolean malformed = charset.newDecoder()
                .decode(ByteBuffer.wrap(bytes), chars, false)
                .isError();
        String text = chars.flip().toString();
        if (malformed) {
            throw new InputException(file + ":" + (text + ".").lines().count() + ": this is not " + charset
                    + "; save the file as UTF-8");
        }
        return text;
    }

    private void read(String text) {
        if (RunsFile.line(columns).startsWith(text)) {
            return;
        }
        // Excel takes a first line of this form for the separator, and not for a row.
        String table = text.replaceFirst("^sep=.", "");
        separator = (char)
                text.chars().filter(c -> ",;\t|".indexOf(c) >= 0).findFirst().orElse(',');
        tableLines = table.lines().toList();
        boolean cut = !table.endsWith("\n") && !table.endsWith("\r");
        int line = 1;
        try (CSVParser parser =
                CSVParser.parse(table, FORMAT.builder().setDelimiter(separator).get())) {
            for (CSVRecord entry : parser) {
                int end = (int) parser.getCurrentLineNumber();
                boolean last =
                        tableLines.subList(end, tableLines.size()).stream().allMatch(String::isBlank);
                if (count('"', line, end) % 2 != 0) {
                    throw strayQuote(line);
                }
                if (!entry.stream().allMatch(String::isBlank)) {
                    readEntry(
                            line,
                            entry.stream().map(RowReader::unguarded).toList(),
                            last && !holdsARow(line, end - 1),
                            last && cut);
                }
                line = end + 1;
            }
        } catch (IOException | UncheckedIOException unmatchedQuote) {
            torn = !heading.isEmpty() && !holdsARow(line, tableLines.size() - (cut ? 1 : 0));
            if (!torn) {
                throw strayQuote(line);
            }
        }
    }

    /** A stray quote also leaves a record unfinished, but one that has swallowed a whole row or more. */
    private boolean holdsARow(int firstLine, int lastLine) {
        return count(separator, firstLine, lastLine) >= heading.size() - 2;
    }

    private long count(char wanted, int firstLine, int lastLine) {
        return String.join("", tableLines.subList(firstLine - 1, lastLine))
                .chars()
                .filter(c -> c == wanted)
                .count();
    }

    private InputException strayQuote(int line) {
        return new InputException(file + ":" + line + ": there is a stray or unmatched quote; remove it");
    }

    private static String unguarded(String cell) {
        return cell.startsWith("'") && CsvText.looksLikeFormula(cell.substring(1)) ? cell.substring(1) : cell;
    }

    /** Without its line end, even a row that has every cell may have lost the end of its error. */
    private void readEntry(int line, List<String> cells, boolean last, boolean cut) {
        if (heading.isEmpty()) {
            readHeading(line, cells);
        } else if ((last && cells.size() < heading.size() - (cut ? 0 : 1))
                || (cut && cells.get(heading.indexOf("outcome")).equals("failed"))) {
            torn = true;
        } else {
            readRow(line, cells);
        }
    }

    private void readHeading(int line, List<String> names) {
        heading = withoutEmptyTail(names, 0).stream().map(this::column).toList();
        List<String> extra = new ArrayList<>(heading);
        for (String column : columns) {
            if (!extra.remove(column) && !RowColumns.OPTIONAL.contains(column)) {
                throw foreignColumns(line, "there is no column " + column);
            }
        }
        if (!extra.isEmpty()) {
            throw foreignColumns(line, "the column " + UserText.quote(extra.get(0)) + " would be lost");
        }
    }

    private String column(String name) {
        return columns.contains(name)
                ? name
                : columns.stream().filter(name::equalsIgnoreCase).findFirst().orElse(name);
    }

    private static List<String> withoutEmptyTail(List<String> cells, int least) {
        int size = cells.size();
        while (size > least && cells.get(size - 1).isEmpty()) {
            size--;
        }
        return new ArrayList<>(cells.subList(0, size));
    }

    private InputException foreignColumns(int line, String cause) {
        return new InputException(file + ":" + line + ": these are not the columns that selfstab writes: " + cause
                + "; restore the file, or move it away to make every run again");
    }

    private void readRow(int line, List<String> given) {
        List<String> cells = withoutEmptyTail(given, heading.size());
        // Some programs leave out an empty last cell.
        if (cells.size() == heading.size() - 1 && heading.indexOf("error") == cells.size()) {
            cells.add("");
        }
        if (cells.size() != heading.size()) {
            throw damage(line, "this row has " + given.size() + " cells, and the heading " + heading.size());
        }
        boolean failed = cells.get(heading.indexOf("outcome")).equals("failed");
        CellNormalizer spelling = new CellNormalizer(identity, separator);
        List<String> restored = new ArrayList<>();
        for (String column : columns) {
            String cell = heading.contains(column) ? cells.get(heading.indexOf(column)) : "";
            restored.add(spelling.restore(column, cell, failed)
                    .orElseThrow(() -> damage(
                            line,
                            UserText.quote(cell) + " is not what selfstab writes for " + column
                                    + ", and a spreadsheet may have changed it")));
        }
        int run = Integer.parseInt(restored.get(0));
        if (rows.put(run, new Row(columns, restored)) != null) {
            throw new InputException(file + ":" + line + ": run " + run + " has a row already, on line "
                    + lines.get(run) + "; delete one of them");
        }
        lines.put(run, line);
    }

    private InputException damage(int line, String cause) {
        return new InputException(file + ":" + line + ": " + cause + REMEDY);
    }
}

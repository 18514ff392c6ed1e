package org.selfstab.cli.internal.campaign;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a campaign's runs.csv with none of the code that writes it. */
final class RunsCsv {
    private static final Pattern CELL = Pattern.compile("\\G(?:\"((?:[^\"]|\"\")*)\"|([^\",\n]*))([,\n])");

    private RunsCsv() {}

    static List<Map<String, String>> rows(Path folder) throws IOException {
        String text = Files.readString(folder.resolve("runs.csv"));
        List<List<String>> records = new ArrayList<>();
        List<String> cells = new ArrayList<>();
        int end = 0;
        for (Matcher cell = CELL.matcher(text); cell.find(); end = cell.end()) {
            cells.add(cell.group(1) == null ? cell.group(2) : cell.group(1).replace("\"\"", "\""));
            if (cell.group(3).equals("\n")) {
                records.add(cells);
                cells = new ArrayList<>();
            }
        }
        assertEquals(text.length(), end, "the file ends inside a record");
        List<Map<String, String>> rows = new ArrayList<>();
        for (List<String> values : records.subList(1, records.size())) {
            assertEquals(records.get(0).size(), values.size());
            Map<String, String> row = new LinkedHashMap<>();
            values.forEach(value -> row.put(records.get(0).get(row.size()), value));
            rows.add(row);
        }
        return rows;
    }

    static List<Map<String, String>> untimedRows(Path folder) throws IOException {
        List<Map<String, String>> rows = rows(folder);
        rows.forEach(row -> row.keySet().removeAll(List.of("loadSeconds", "runSeconds")));
        return rows;
    }

    static List<String> column(Path folder, String name) throws IOException {
        return rows(folder).stream().map(row -> row.get(name)).toList();
    }
}

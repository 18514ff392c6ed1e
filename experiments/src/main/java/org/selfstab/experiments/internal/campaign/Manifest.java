package org.selfstab.experiments.internal.campaign;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.selfstab.experiments.internal.Json;
import org.selfstab.experiments.results.Results;
import org.selfstab.experiments.results.Row;
import org.selfstab.graph.InputException;
import org.selfstab.internal.io.FileAccess;
import org.selfstab.run.internal.RunOption;

/**
 * campaign.json or bench.json: all that decides the rows.
 *
 * @param command the command line that began it, for people to read
 * @param options each option's values. One that has none is left out, so that later releases can add options.
 * @param files the SHA-256 digest of each file that the options name
 * @param code a digest of each plugin and rule file that the runs use. Null in version 1 of a campaign, which had none.
 * @param families the graphs of each curve. They decide no row.
 * @param machine where a benchmark ran
 */
public record Manifest(
        String format,
        int version,
        String command,
        Map<String, List<String>> options,
        Map<String, String> files,
        @Nullable Map<String, String> code,
        Map<String, List<String>> families,
        Map<String, String> machine) {
    private static final String SET = "--set";
    private static final String DEPTH_BITS = "--" + ProtocolSweep.DEPTH_BITS;

    /** The options that every row shows. */
    private static final Pattern IN_COLUMNS = Pattern.compile(
            "--(graphs|protocols|schedulers|init|ids|set|depth-bits|patience|faults|seeds|threads|repeat)");

    /** Defaults that mean the same whether or not they were written out. */
    private static final Map<String, List<String>> DEFAULTS = Map.of(
            "--skip-lines",
            List.of("0"),
            "--text-labels",
            List.of("false"),
            "--largest-component",
            List.of("false"),
            "--max-steps",
            List.of(RunOption.MAX_STEPS.defaultValue));

    /** Gives the options one spelling, and fills in what a version leaves out. */
    public Manifest {
        options = new LinkedHashMap<>(options);
        List<String> settings = new ArrayList<>();
        for (String setting : options.getOrDefault(SET, List.of())) {
            if (key(setting).equals(ProtocolSweep.DEPTH_BITS)) {
                options.putIfAbsent(DEPTH_BITS, List.of(value(setting)));
            } else {
                settings.add(setting);
            }
        }
        settings.sort(Comparator.comparing(Manifest::key));
        options.put(SET, settings);
        options.values().removeIf(List::isEmpty);
        DEFAULTS.forEach(options::remove);
        Objects.requireNonNull(files);
        command = Objects.requireNonNullElse(command, "");
        machine = Objects.requireNonNullElse(machine, Map.of());
        if (families == null) {
            families = Families.of(options.getOrDefault("--graphs", List.of()).stream()
                    .filter(graph -> !files.containsKey(graph))
                    .toList());
        }
    }

    ExperimentKind kind() {
        return format.equals(ExperimentKind.CAMPAIGN.format) ? ExperimentKind.CAMPAIGN : ExperimentKind.BENCHMARK;
    }

    private static String key(String setting) {
        return setting.split("=", 2)[0];
    }

    private static String value(String setting) {
        return setting.substring(setting.indexOf('=') + 1);
    }

    /** The first way in which an earlier experiment differs from this one. */
    Optional<String> differenceFrom(Manifest earlier) {
        return differingKey(earlier.options, options)
                .map(name -> "it has " + earlier.describe(name) + ", and this one has " + describe(name))
                .or(() -> differingKey(earlier.files, files)
                        .map(name -> "the file " + name + " has changed or moved since it began"))
                .or(() -> earlier.code == null || code == null
                        ? Optional.empty()
                        : differingKey(earlier.code, code)
                                .map(name -> "the code of " + name + " has changed since it began"))
                .or(() -> differingKey(earlier.machine, machine)
                        .map(name -> "its " + name + " was '" + earlier.machine.get(name) + "', and is now '"
                                + machine.get(name) + "'"));
    }

    private static Optional<String> differingKey(Map<String, ?> first, Map<String, ?> second) {
        return Stream.concat(first.keySet().stream(), second.keySet().stream())
                .filter(key -> !Objects.equals(first.get(key), second.get(key)))
                .findFirst();
    }

    private String describe(String option) {
        List<String> values = options.get(option);
        return values == null ? "no " + option : option + " " + String.join(",", values);
    }

    Map<String, List<String>> familiesOfFiles() {
        Map<String, List<String>> named = new HashMap<>(families);
        named.values().removeIf(graphs -> graphs.stream().noneMatch(files::containsKey));
        return named;
    }

    RowColumns columns() {
        List<String> keys =
                options.getOrDefault(SET, List.of()).stream().map(Manifest::key).toList();
        return new RowColumns(
                kind(),
                keys.stream()
                        .distinct()
                        .filter(key -> Collections.frequency(keys, key) > 1)
                        .toList(),
                RowColumns.EVENTS.stream()
                        .filter(option -> options.containsKey(option.listFlag()))
                        .toList());
    }

    Results results(List<Row> rows) {
        RowColumns columns = columns();
        Map<String, String> facts = new LinkedHashMap<>();
        options.getOrDefault(SET, List.of()).stream()
                .filter(setting -> !columns.swept().contains(key(setting)))
                .forEach(setting -> facts.put(key(setting), value(setting)));
        options.forEach((name, values) -> {
            String bare = name.replaceFirst("^--", "");
            if (!IN_COLUMNS.matcher(name).matches()
                    && RowColumns.EVENTS.stream()
                            .noneMatch(option -> option.listFlag().equals(name))) {
                facts.put(bare, String.join(",", values));
            }
        });
        facts.putAll(machine);
        return Results.of(rows, columns.settings(), families, facts);
    }

    void write(Path file, String firstCommand) {
        Manifest stored = new Manifest(format, version, firstCommand, options, files, code, families, machine);
        FileAccess.replace(file, out -> out.write((Json.of(stored) + "\n").getBytes(UTF_8)));
    }

    static Manifest read(Path file, ExperimentKind kind) {
        Version found = read(file, Version.class, kind);
        if (found.version > kind.version) {
            throw new InputException(file + " has format version " + found.version
                    + ", and this release of selfstab reads up to " + kind.version + "; use a newer one");
        }
        Manifest manifest = read(file, Manifest.class, kind);
        if (!kind.format.equals(manifest.format) || manifest.version < 1) {
            throw damage(file, kind);
        }
        return manifest;
    }

    /** All that a later release's manifest is sure to share with ours. */
    record Version(int version) {}

    private static <T extends Record> T read(Path file, Class<T> type, ExperimentKind kind) {
        return FileAccess.read(file, in -> {
            try {
                return Objects.requireNonNull(Json.read(type, in));
            } catch (IOException | RuntimeException e) {
                throw damage(file, kind);
            }
        });
    }

    private static InputException damage(Path file, ExperimentKind kind) {
        return new InputException(file + " is damaged, or is not a " + kind.noun + "'s description");
    }
}

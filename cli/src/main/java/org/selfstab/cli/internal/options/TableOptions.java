package org.selfstab.cli.internal.options;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.selfstab.run.internal.RunOption;
import org.selfstab.scheduler.Schedulers;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** A mixin of options that are made from rows of the {@link RunOption} table. */
public final class TableOptions {
    /** Commas part the values, up to a list of labels, which takes the rest. */
    private static final Pattern VALUE = Pattern.compile("(?:nodes|edges):.*|[^,]+");

    private final Map<RunOption, OptionSpec> options = new EnumMap<>(RunOption.class);

    /** Adds options that take one value. */
    public TableOptions single(List<RunOption> rows) {
        rows.forEach(
                row -> add(row, OptionSpec.builder("--" + row).type(row.type).paramLabel(row.label)));
        return this;
    }

    /** Adds options that take a list, and may be repeated. */
    public TableOptions lists(List<RunOption> rows) {
        rows.forEach(row -> add(
                row,
                OptionSpec.builder(row.listFlag())
                        .type(List.class)
                        .auxiliaryTypes(String.class)
                        .paramLabel(row.label + ",...")));
        return this;
    }

    private void add(RunOption row, OptionSpec.Builder builder) {
        if (row == RunOption.SCHEDULER) {
            builder.completionCandidates(() -> Schedulers.all().stream()
                    .map(scheduler -> scheduler.name().split(":", 2)[0])
                    .iterator());
        }
        options.put(row, builder.description(row.help).build());
    }

    @Spec
    void declare(CommandSpec mixin) {
        options.values().forEach(mixin::addOption);
    }

    /** The value that was typed for an option that takes one. */
    Optional<String> get(RunOption row) {
        return Optional.ofNullable(options.get(row))
                .map(OptionSpec::<Object>getValue)
                .map(row::text);
    }

    /** Hands over each option that was typed, with its values. */
    public void forEach(BiConsumer<RunOption, Object[]> action) {
        options.forEach((row, option) -> {
            Object value = option.getValue();
            if (value instanceof List<?> texts) {
                action.accept(
                        row,
                        texts.stream()
                                .flatMap(text -> VALUE.matcher(text.toString()).results())
                                .map(match -> match.group())
                                .toArray());
            } else if (value != null) {
                action.accept(row, new Object[] {value});
            }
        });
    }
}

package org.selfstab.cli.internal.catalogue;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.selfstab.cli.internal.terminal.Summary;
import org.selfstab.protocol.Program;
import org.selfstab.store.Field;
import org.selfstab.store.Form;

/** A program's register field by field, with each union's forms indented under it. */
record RegisterFields(Program program) {
    private static final int LONGEST_PRINTED_NUMBER_BITS = 40;
    private static final String INDENT = "  ";

    /** {@code max} is text, because many JSON readers round numbers past 2^53. */
    record FieldJson(
            String name,
            int bits,
            String max,
            boolean input,
            @Nullable FormJson form) {}

    record FormJson(String tag, long first, long last) {}

    record UnionJson(String name, int bits, String tag) {}

    List<FieldJson> fieldsJson() {
        return program.layout().fields().stream().map(this::json).toList();
    }

    private FieldJson json(Field field) {
        Form form = field.form();
        FormJson selector = form == null ? null : new FormJson(form.tag().name(), form.first(), form.last());
        return new FieldJson(
                field.name(),
                field.width(),
                field.max().toString(),
                program.inputs().contains(field),
                selector);
    }

    List<UnionJson> unionsJson() {
        return program.layout().unions().stream()
                .map(union ->
                        new UnionJson(union.name(), union.width(), tag(union).name()))
                .toList();
    }

    /** The rows that are not indented add up to the total. */
    Summary table(long stateBytes) {
        Summary table = new Summary().row("field", "bits  values");
        addMembers(table, null, "");
        return table.row(
                "total", bits(program.layout().width()) + Summary.count(stateBytes, "byte") + " for all nodes");
    }

    private void addMembers(Summary table, @Nullable Form form, String indent) {
        for (Field field : program.layout().fields()) {
            if (Objects.equals(field.form(), form)) {
                program.layout().unions().stream()
                        .filter(union -> tag(union).equals(field))
                        .findFirst()
                        .ifPresentOrElse(union -> addUnion(table, union, indent), () -> addField(table, field, indent));
            }
        }
    }

    private void addUnion(Summary table, Field union, String indent) {
        Field tag = tag(union);
        table.row(indent + union.name(), bits(union.width()) + "a tag and one of its forms");
        addField(table, tag, indent + INDENT);
        Map<Form, Integer> ends = new LinkedHashMap<>();
        for (Field member : union.parts()) {
            Form form = member.form();
            while (form != null && !form.tag().equals(tag)) {
                form = form.tag().form();
            }
            if (form != null) {
                ends.merge(form, member.end(), Math::max);
            }
        }
        ends.forEach((form, end) -> {
            table.row(indent + INDENT + "when", bits(end - tag.end()) + form);
            addMembers(table, form, indent + INDENT + INDENT);
        });
    }

    private void addField(Summary table, Field field, String indent) {
        table.row(
                indent + field.name(),
                bits(field.width()) + domain(field) + (program.inputs().contains(field) ? " (input)" : ""));
    }

    private static Field tag(Field union) {
        return union.parts().get(0);
    }

    private static String bits(int width) {
        return String.format(Locale.ROOT, "%4d  ", width);
    }

    private static String domain(Field field) {
        if (field.width() <= 2) {
            return IntStream.rangeClosed(0, field.max().intValueExact())
                    .mapToObj(value -> field.format(BigInteger.valueOf(value)))
                    .collect(Collectors.joining(", "));
        }
        boolean allOnes = field.max().bitCount() == field.width();
        String greatest = allOnes && field.width() > LONGEST_PRINTED_NUMBER_BITS
                ? "2^" + field.width() + " - 1"
                : field.format(field.max());
        return field.format(BigInteger.ZERO) + " .. " + greatest;
    }
}

package org.selfstab.experiments.internal.campaign;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.selfstab.experiments.results.Results;

/**
 * Undoes what other programs do to the spelling of a row's cells.
 *
 * @param identity the columns that the plan checks
 */
record CellNormalizer(List<String> identity, char separator) {
    private static final Pattern WHOLE = Pattern.compile("([0-9]+)([.,]0)?");
    private static final Pattern DECIMAL = Pattern.compile("[0-9]+([.,][0-9]+)?([eE][-+]?[0-9]{1,2})?");
    private static final Pattern HASH = Pattern.compile("[0-9a-f]{16}");
    private static final Pattern RULE_COUNTS = Pattern.compile("(?s).*=[0-9]+");

    /** The cell as selfstab spells it, or nothing if its value has been lost. */
    Optional<String> restore(String column, String cell, boolean failed) {
        Optional<String> given = Optional.of(cell);
        if (cell.isEmpty()
                && (column.startsWith("recovery")
                        || RowColumns.OF_SCENARIOS.contains(column)
                        || (failed && !column.matches("run|stabilized")))) {
            return given;
        }
        return switch (column) {
            case "run" -> given.filter(run -> run.matches("[1-9][0-9]{0,8}"));
            case "leader", "error" -> given;
            case "outcome" -> given.filter(Results.OUTCOMES::contains);
            case "stabilized", "everStabilized", "recovered", "completed" ->
                given.map(flag -> flag.toLowerCase(Locale.ROOT)).filter(Set.of("true", "false")::contains);
            case "stateHash" -> given.filter(HASH.asMatchPredicate());
            case "movesByRule" -> given.filter(RULE_COUNTS.asMatchPredicate().or(String::isEmpty));
            case "loadSeconds", "runSeconds", "availability" -> decimal(cell, 6);
            case "movesPerSecond" -> decimal(cell, 3);
            case "depthBits", "patience", "faults" -> whole(cell).or(() -> given);
            case "threads", "repeat" -> whole(cell);
            default -> identity.contains(column) ? given : whole(cell);
        };
    }

    /** pandas writes 3.0 in a column that has empty cells. */
    private static Optional<String> whole(String cell) {
        Matcher number = WHOLE.matcher(cell);
        return number.matches() ? Optional.of(number.group(1)) : Optional.empty();
    }

    /** Spreadsheets that write a decimal comma separate cells by something else. */
    private Optional<String> decimal(String cell, int places) {
        if (!DECIMAL.matcher(cell).matches() || (separator == ',' && cell.contains(","))) {
            return Optional.empty();
        }
        BigDecimal value = new BigDecimal(cell.replace(',', '.'));
        return Optional.of(value.setScale(Math.max(places, value.scale())).toPlainString());
    }
}

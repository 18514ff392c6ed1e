package org.selfstab.graph.internal.build;

import static org.selfstab.internal.UserText.quote;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.InputException;
import org.selfstab.graph.internal.Numerals;
import org.selfstab.internal.UserText;
import org.selfstab.internal.io.Findings;

/** Turns the weights that a file spells into whole numbers, and remembers why they cannot be used, if so. */
final class WeightParser {
    static final long NONE = -1;

    private static final BigDecimal MAX_WEIGHT = BigDecimal.TEN.pow(18);
    private static final int PLAIN_DIGITS = 18;

    private final @Nullable BigDecimal scale;
    private final Findings findings;

    private @Nullable InputException unreadable;

    @Nullable
    InputException roundedAway;

    /** By its mark, the first weight such as 1,200. It is not minded if another, such as 1,25, shows what the mark is. */
    private final Map<Character, InputException> mayBeThousands = new HashMap<>();

    private final Set<Character> decimalMarks = new HashSet<>();

    /** Whether the file may come from a place where a point sets thousands apart. */
    boolean expectsDecimalCommas;

    WeightParser(@Nullable BigDecimal scale, Findings findings) {
        this.scale = scale;
        this.findings = findings;
    }

    /** Returns {@link #NONE} for a text that stands for a missing value, or is no weight. */
    long parse(String text, long line) {
        if (scale == null && text.length() <= PLAIN_DIGITS && UserText.isInteger(text) && text.charAt(0) != '-') {
            return Long.parseLong(text);
        }
        BigDecimal value = decimal(text.strip(), line);
        if (value != null && value.signum() >= 0) {
            BigDecimal scaled = scale == null ? value : value.multiply(scale).setScale(0, RoundingMode.HALF_UP);
            if (roundedAway == null && scaled.signum() < value.signum()) {
                roundedAway = refusal(text, line, "is rounded to 0 by --weight-scale; give a greater scale");
            }
            if (scaled.compareTo(MAX_WEIGHT) <= 0 && scaled.compareTo(BigDecimal.valueOf(scaled.longValue())) == 0) {
                return scaled.longValue();
            }
        }
        if (unreadable == null && !text.isBlank() && !Numerals.isMissing(text.strip())) {
            unreadable = refusal(
                    text,
                    line,
                    "is not a whole number from 0 to 10^18; --weight-scale 1000 multiplies and rounds fractions, and --weights none ignores all weights");
        }
        return NONE;
    }

    private @Nullable BigDecimal decimal(String text, long line) {
        char mark = text.indexOf(',') >= 0 ? ',' : '.';
        if (Numerals.isGrouped(text)) {
            mayBeThousands.computeIfAbsent(
                    mark,
                    same -> refusal(
                            text,
                            line,
                            "may have a decimal mark or a thousands separator; write it with digits alone, or with other than three decimals"));
        } else if (text.indexOf(mark) >= 0) {
            decimalMarks.add(mark);
        }
        return Numerals.real(text.replace(',', '.'));
    }

    /** Returns why the texts are not plainly weights, or null. */
    @Nullable
    InputException problem() {
        char mark =
                decimalMarks.contains(',') || (expectsDecimalCommas && !mayBeThousands.containsKey(',')) ? '.' : ',';
        return decimalMarks.contains(mark) ? unreadable : mayBeThousands.getOrDefault(mark, unreadable);
    }

    private InputException refusal(String text, long line, String cause) {
        return findings.error(line, "the weight " + quote(text) + " " + cause);
    }
}

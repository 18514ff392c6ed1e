package org.selfstab.pages.internal.chart;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** NumberText as charts and tables show them. */
public final class NumberText {
    private static final String PREFIXES = "kMGTPE";

    private NumberText() {}

    /** Three significant digits, or every digit of a larger number. */
    public static String amount(double value) {
        return Math.abs(value) >= 100 ? String.format(Locale.ROOT, "%,.0f", value) : digits(value, 3);
    }

    /** Short enough for an axis or a cell, as in 12,000 or 2.5M. */
    static String brief(double value) {
        if (value < 100_000) {
            return amount(value);
        }
        double rounded = Double.parseDouble(digits(value, 3));
        int thousands = Math.min(PREFIXES.length(), (int) Math.log10(rounded) / 3);
        return digits(rounded / Math.pow(1000, thousands), 3) + PREFIXES.charAt(thousands - 1);
    }

    private static String digits(double value, int count) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(count))
                .stripTrailingZeros()
                .toPlainString();
    }
}

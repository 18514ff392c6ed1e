package org.selfstab.scheduler.internal;

import java.math.BigDecimal;
import org.selfstab.graph.InputException;

/** A scheduler's argument that lies above 0 and is at most 1. */
record Proportion(String requirement) {
    double check(double value) {
        if (!(value > 0 && value <= 1)) {
            throw refusal(Double.toString(value));
        }
        return value;
    }

    double parse(String text) {
        try {
            return check(new BigDecimal(text).doubleValue());
        } catch (NumberFormatException | InputException e) {
            throw refusal("'" + text + "'");
        }
    }

    static String format(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    private InputException refusal(String value) {
        return new InputException(requirement + " above 0 and at most 1, not " + value);
    }
}

package org.selfstab.graph.internal;

import java.math.BigInteger;
import org.selfstab.internal.UserText;

/** The order that numbers the nodes: integers of any length by value, then text. Equal values go by their spelling. */
public final class LabelOrder {
    private LabelOrder() {}

    public static int compare(String a, String b) {
        boolean aIsInteger = UserText.isInteger(a);
        if (aIsInteger != UserText.isInteger(b)) {
            return aIsInteger ? -1 : 1;
        }
        int byValue = aIsInteger ? compareValues(a, b) : 0;
        return byValue != 0 ? byValue : a.compareTo(b);
    }

    /** Tells whether {@link Long#toString(long)} could have written the text. */
    public static boolean isPlainLong(String text) {
        if (text.length() > 20 || !UserText.isInteger(text) || text.charAt(0) == '+') {
            return false;
        }
        if (text.charAt(signLength(text)) == '0') {
            return text.length() == 1;
        }
        return text.length() < 19 || new BigInteger(text).bitLength() < Long.SIZE;
    }

    /** Compares two texts that pass {@link UserText#isInteger}. */
    public static int compareValues(String a, String b) {
        int aStart = firstSignificant(a);
        int bStart = firstSignificant(b);
        int sign = signum(a, aStart);
        if (sign != signum(b, bStart)) {
            return Integer.compare(sign, signum(b, bStart));
        }
        int byMagnitude = Integer.compare(a.length() - aStart, b.length() - bStart);
        for (int i = 0; byMagnitude == 0 && aStart + i < a.length(); i++) {
            byMagnitude = a.charAt(aStart + i) - b.charAt(bStart + i);
        }
        return sign * byMagnitude;
    }

    private static int signLength(String text) {
        return text.startsWith("-") || text.startsWith("+") ? 1 : 0;
    }

    private static int firstSignificant(String integer) {
        int position = signLength(integer);
        while (position < integer.length() && integer.charAt(position) == '0') {
            position++;
        }
        return position;
    }

    private static int signum(String integer, int firstSignificant) {
        if (firstSignificant == integer.length()) {
            return 0;
        }
        return integer.charAt(0) == '-' ? -1 : 1;
    }
}

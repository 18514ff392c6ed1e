package org.selfstab.graph.internal.table;

import static org.selfstab.internal.UserText.quote;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.InputException;
import org.selfstab.graph.internal.Labels;
import org.selfstab.graph.internal.Numerals;
import org.selfstab.graph.internal.build.EdgeCollector;
import org.selfstab.internal.UserText;
import org.selfstab.internal.io.Findings;

/** Deals with labels that a program has respelt or damaged on the way into a table. */
public final class LabelChecks {

    /** A double holds every integer below this. */
    private static final long EXACT_DOUBLES = 1L << 53;

    /** Excel shows six digits of a number from 10^11 up, and C's %g six of any. */
    private static final long EXCEL_ROUNDS_FROM = 100_000_000_000L;

    private static final int ROUNDED_DIGITS = 6;

    /** Normalizing takes time in the square of a run of accents, so longer labels stay as they are. */
    private static final int MAX_NORMALIZED_CHARS = 256;

    private final EdgeCollector collector;
    private final Findings findings;

    /** The line on which each of the collector's texts first appeared. */
    private @Nullable LongArrayList firstLines;

    private @Nullable String strayText;
    private long strayLine;

    LabelChecks(EdgeCollector collector, Findings findings) {
        this.collector = collector;
        this.findings = findings;
    }

    /** Called after each label that may be new text. */
    void sawLine(long line) {
        if (firstLines == null) {
            firstLines = new LongArrayList();
        }
        if (firstLines.size() < collector.texts().size()) {
            firstLines.add(line);
        }
    }

    /** Turns 12.0 into 12 if every label is a whole number, and joins labels that Unicode holds to be the same. */
    void respell() {
        List<String> texts = collector.texts();
        if (texts.stream().allMatch(UserText::isInteger)) {
            return;
        }
        boolean anyInteger = collector.hasPlainIntegers();
        boolean numeric = texts.stream().allMatch(text -> Numerals.isNumber(text) || Numerals.isMissing(text));
        for (int i = 0; i < texts.size(); i++) {
            String text = texts.get(i);
            if (numeric
                    && Numerals.isMissing(text)
                    && (anyInteger || texts.stream().anyMatch(Numerals::isNumber))) {
                throw doubt(i, "looks like a missing value; mend or remove the row");
            }
            if (numeric && anyInteger && Numerals.isGrouped(text)) {
                throw doubt(i, "may be a number with a thousands separator; write it with digits alone");
            }
            if (strayText == null && !UserText.isInteger(text)) {
                strayText = text;
                strayLine = line(i);
            }
        }
        if (numeric && texts.stream().allMatch(Numerals::isWholeNumber)) {
            respellNumbers(texts);
        } else {
            joinEquivalents(texts);
        }
    }

    private void respellNumbers(List<String> texts) {
        List<String> spellings = new ArrayList<>(texts);
        for (int i = 0; i < texts.size(); i++) {
            BigDecimal value = Numerals.decimal(texts.get(i));
            if (value != null && !UserText.isInteger(texts.get(i))) {
                if (mayBeRounded(value)) {
                    throw doubt(
                            i, "is a floating-point number that may have lost digits; export the labels as integers");
                }
                spellings.set(i, Long.toString(value.longValueExact()));
            }
        }
        findings.note("labels such as " + quote(String.valueOf(strayText)) + " were read as integers");
        collector.respell(spellings);
    }

    static boolean mayBeRounded(BigDecimal value) {
        double magnitude = Math.abs(value.doubleValue());
        boolean paddedWithZeros = value.scale() < 0;
        return magnitude >= EXACT_DOUBLES
                || (paddedWithZeros && (value.precision() >= ROUNDED_DIGITS || magnitude >= EXCEL_ROUNDS_FROM));
    }

    /** macOS stores an accent apart from its letter. Such a label stays as written unless both forms occur. */
    private void joinEquivalents(List<String> texts) {
        if (texts.stream()
                .allMatch(text -> normalized(text, Normalizer.Form.NFC).equals(text))) {
            return;
        }
        Set<String> present = new HashSet<>(texts);
        List<String> spellings = texts.stream()
                .map(text -> {
                    String composed = normalized(text, Normalizer.Form.NFC);
                    return present.contains(composed) ? composed : text;
                })
                .toList();
        if (!spellings.equals(texts)) {
            findings.note("labels that differ only in how Unicode stores an accent were merged");
            collector.respell(spellings);
        }
    }

    private static String normalized(String text, Normalizer.Form form) {
        return text.length() > MAX_NORMALIZED_CHARS ? text : Normalizer.normalize(text, form);
    }

    /** A few words among many integers are more often a header, a total or a slip than nodes, unless they fill a column. */
    void refuseStrayText(Labels labels, TableLayout layout) {
        int last = labels.count() - 1;
        if (layout.column(layout.ends.target()).filter(Numerals::isNumber).count() <= 1
                && UserText.isInteger(labels.get(0))
                && labels.indexOf("Total") >= 0) {
            throw findings.error(
                    "'Total' and a number stand among labels that are words; remove that row, or give --text-labels if it is an edge");
        }
        if (strayText != null
                && !UserText.isInteger(labels.get(last))
                && UserText.isInteger(labels.get(last / 2))
                && layout.column(layout.ends.source()).anyMatch(Numerals::isNumber)
                && layout.column(layout.ends.target()).anyMatch(Numerals::isNumber)) {
            throw findings.error(
                    strayLine,
                    quote(strayText)
                            + " stands among labels that are integers; remove the row if it is a total or a note, give --header or --skip-lines if it is a heading, or --text-labels if it is a node");
        }
    }

    static void refuseTwins(Labels labels, Findings findings) {
        String twins = twins(labels);
        if (twins != null) {
            throw findings.error("the labels " + twins
                    + " could be one node; spell them alike if they are, or give --text-labels if they are two");
        }
    }

    /** Tells whether a table of these labels, below the header source,target, would read back just as they are. */
    public static boolean arePlain(Labels labels) {
        Pattern word = Pattern.compile("\\p{L}.*", Pattern.DOTALL);
        return !labels.isText()
                || (twins(labels) == null
                        && IntStream.range(0, labels.count())
                                .mapToObj(labels::get)
                                .allMatch(label ->
                                        word.matcher(label).matches() && !ColumnNames.startsLikeSource(label)));
    }

    /** Quotes the first two labels that spell one number in two ways, or differ only in case, kind of space or a last full stop. */
    private static @Nullable String twins(Labels labels) {
        Map<String, String> seen = new HashMap<>();
        for (int node = 0; labels.isText() && node < labels.count(); node++) {
            String label = labels.get(node);
            String plain = plainSpelling(label);
            String twin =
                    plain.equals(label) ? null : labels.indexOf(plain) >= 0 ? plain : seen.putIfAbsent(plain, label);
            if (twin != null) {
                return quote(twin) + " and " + quote(label);
            }
        }
        return null;
    }

    private static String plainSpelling(String label) {
        String text = normalized(label, Normalizer.Form.NFKC).strip();
        if (UserText.isInteger(text)) {
            return text.replaceFirst("^\\+?(-?)0*(?=\\d)", "$1").replaceFirst("^-0$", "0");
        }
        BigDecimal value = Numerals.decimal(text);
        return value != null
                ? value.stripTrailingZeros().toPlainString()
                : (text.endsWith(".") ? text.substring(0, text.length() - 1) : text).toLowerCase(Locale.ROOT);
    }

    private long line(int text) {
        return firstLines == null ? 0 : firstLines.getLong(text);
    }

    private InputException doubt(int text, String cause) {
        return findings.error(
                line(text),
                "the label " + quote(collector.texts().get(text)) + " " + cause
                        + ", or give --text-labels to take it as written");
    }
}

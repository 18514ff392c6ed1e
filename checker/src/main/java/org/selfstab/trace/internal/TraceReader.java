package org.selfstab.trace.internal;

import static org.selfstab.internal.UserText.quote;

import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.InputException;
import org.selfstab.internal.io.Findings;
import org.selfstab.internal.io.Input;
import org.selfstab.internal.io.LineReader;
import org.selfstab.protocol.Protocol;

/** Hands each line of a trace to the reader of its part, and adds the file and line to any error. */
public final class TraceReader {
    private static final Set<String> BODY_KEYWORDS = Set.of(
            "start",
            "steps-before",
            "step",
            "move",
            "fault",
            "byzantine",
            "crash",
            "cut",
            "link",
            "loop",
            "claim",
            "end");
    private static final String NOT_A_TRACE =
            "this is not a trace, which begins with '" + TraceHeader.MAGIC + " " + TraceHeader.VERSION + "'";

    private final Findings findings;
    private final HeaderReader header;
    private @Nullable BodyReader bodyReader;
    /** Empty until the first line has been read. */
    private String version = "";

    private TraceReader(String source, Function<String, Protocol> protocols) {
        this.findings = new Findings(source);
        this.header = new HeaderReader(protocols);
    }

    public static TraceBody read(InputStream in, String source, Function<String, Protocol> protocols) {
        TraceReader reader = new TraceReader(source, protocols);
        return Input.parse(in, reader.findings, reader::parse);
    }

    private TraceBody parse(Input input) throws IOException {
        LineReader lines;
        try {
            lines = input.lines();
        } catch (InputException notText) {
            throw new InputException(findings.name + ": " + NOT_A_TRACE, notText);
        }
        while (lines.next()) {
            LineTokenizer words = new LineTokenizer(lines.decode(lines.start(), lines.end()));
            try {
                if (words.hasNext()) {
                    line(words, (int) Math.min(lines.number(), Integer.MAX_VALUE));
                    words.requireEnd();
                }
            } catch (InputException e) {
                throw lines.error(String.valueOf(e.getMessage()));
            }
        }
        if (bodyReader == null || !bodyReader.hasEnded()) {
            throw lines.error(
                    version.isEmpty() ? NOT_A_TRACE : "the trace stops without its 'end' line, so it is cut short");
        }
        return bodyReader.body;
    }

    private void line(LineTokenizer words, int number) {
        if (version.isEmpty()) {
            version(words);
            return;
        }
        String keyword = words.next("a keyword");
        boolean ofHeader = HeaderReader.KEYWORDS.contains(keyword) || GivenLines.KEYWORDS.contains(keyword);
        if (!ofHeader && !BODY_KEYWORDS.contains(keyword)) {
            throw new InputException("no line of a trace begins with " + quote(keyword));
        }
        if (ofHeader && bodyReader == null) {
            header.read(keyword, words);
            return;
        }
        if (bodyReader == null) {
            bodyReader = new BodyReader(header.finish(), findings.name, Integer.parseInt(version));
        }
        bodyReader.read(keyword, words, number);
    }

    private void version(LineTokenizer words) {
        if (!words.skip(TraceHeader.MAGIC)) {
            throw new InputException(NOT_A_TRACE);
        }
        version = words.next("the format's version");
        if (!version.matches("[1-" + TraceHeader.VERSION + "]")) {
            throw new InputException("this trace has version " + quote(version)
                    + ", and this release reads versions 1 to " + TraceHeader.VERSION);
        }
    }
}

package org.selfstab.internal.io;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.GraphFormat;
import org.selfstab.graph.InputException;
import org.selfstab.internal.UserText;

/** What reading one input has turned up. It also words that input's errors and warnings, so that all look alike. */
public final class Findings {
    public final String name;
    public @Nullable GraphFormat format;
    public long skippedLines;
    public long edgeRecords;
    public long selfLoops;

    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    public Findings(String name) {
        this.name = name;
    }

    public void note(String note) {
        notes.add(note);
    }

    public void warn(String warning) {
        warnings.add(name + ": " + warning);
    }

    public InputException error(String cause) {
        return new InputException(name + ": " + UserText.printable(cause));
    }

    public InputException error(long line, String cause) {
        return new InputException(name + ", line " + line + ": " + UserText.printable(cause));
    }

    /** Takes over what was found in a member of this archive. */
    void adopt(Findings member) {
        format = member.format;
        skippedLines = member.skippedLines;
        edgeRecords = member.edgeRecords;
        selfLoops = member.selfLoops;
        notes.addAll(member.notes);
        warnings.addAll(member.warnings);
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }
}

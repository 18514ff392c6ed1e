package org.selfstab.cli.internal;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "info", description = "Describe a graph, and what was skipped, merged or dropped.")
public final class InfoCommand implements Callable<Integer> {
    private final Terminal terminal;

    public InfoCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        terminal.warn("info is not available yet");
        return ExitStatus.BAD_INPUT;
    }
}

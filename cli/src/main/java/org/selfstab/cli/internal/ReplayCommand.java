package org.selfstab.cli.internal;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "replay", description = "Step through a trace, and confirm it.")
public final class ReplayCommand implements Callable<Integer> {
    private final Terminal terminal;

    public ReplayCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        terminal.warn("replay is not available yet");
        return ExitStatus.BAD_INPUT;
    }
}

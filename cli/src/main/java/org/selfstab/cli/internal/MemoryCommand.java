package org.selfstab.cli.internal;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "memory", description = "Show a register field by field, and how its width grows.")
public final class MemoryCommand implements Callable<Integer> {
    private final Terminal terminal;

    public MemoryCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        terminal.warn("memory is not available yet");
        return ExitStatus.BAD_INPUT;
    }
}

package org.selfstab.cli.internal;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "check", description = "Check a protocol on a small graph under every schedule.")
public final class CheckCommand implements Callable<Integer> {
    private final Terminal terminal;

    public CheckCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        terminal.warn("check is not available yet");
        return ExitStatus.BAD_INPUT;
    }
}

package org.selfstab.cli.internal.campaign;

import java.util.concurrent.Callable;
import org.selfstab.cli.internal.ExitStatus;
import org.selfstab.cli.internal.Terminal;
import picocli.CommandLine.Command;

@Command(name = "worst", description = "Search for the start that stabilizes most slowly.")
public final class WorstCommand implements Callable<Integer> {
    private final Terminal terminal;

    public WorstCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        terminal.warn("worst is not available yet");
        return ExitStatus.BAD_INPUT;
    }
}

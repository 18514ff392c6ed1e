package org.selfstab.cli.internal;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "protocols", description = "List the protocols, their rules and the schedulers they tolerate.")
public final class ProtocolsCommand implements Callable<Integer> {
    private final Terminal terminal;

    public ProtocolsCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        terminal.warn("protocols is not available yet");
        return ExitStatus.BAD_INPUT;
    }
}

package org.selfstab.cli.internal;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "convert", description = "Write a graph in another format.")
public final class ConvertCommand implements Callable<Integer> {
    private final Terminal terminal;

    public ConvertCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        terminal.warn("convert is not available yet");
        return ExitStatus.BAD_INPUT;
    }
}

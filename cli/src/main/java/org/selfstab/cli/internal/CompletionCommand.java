package org.selfstab.cli.internal;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
        name = "completion",
        description = "Print a completion script for bash or zsh.",
        footer = {"", "Add this line to ~/.bashrc or ~/.zshrc:", "  source <(selfstab completion)"})
final class CompletionCommand implements Runnable {
    private final Terminal terminal;

    CompletionCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        terminal.out().print(AutoComplete.bash("selfstab", new RootCommand().parser(terminal)));
    }
}

package org.selfstab.cli.internal.campaign;

import java.util.concurrent.Callable;
import org.selfstab.cli.internal.ExitStatus;
import org.selfstab.cli.internal.Terminal;
import picocli.CommandLine.Command;

@Command(name = "campaign", description = "Make many runs, and plot them.")
public final class CampaignCommand implements Callable<Integer> {
    private final Terminal terminal;

    public CampaignCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        terminal.warn("campaign is not available yet");
        return ExitStatus.BAD_INPUT;
    }
}

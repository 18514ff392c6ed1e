package org.selfstab.bench.timing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.selfstab.bench.Bench;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Times one run in turns with the same run of another version, and insists that the two end alike. */
@Command(name = "against", description = "Times a fresh run against the same run in another checkout.")
public final class CheckoutComparison implements Callable<Integer> {
    @Option(names = "--repeats", paramLabel = "N", description = "The runs of each side.")
    private int repeats = 5;

    @Parameters(index = "0", paramLabel = "CHECKOUT", description = "A checkout of another version.")
    private Path checkout = Bench.ROOT;

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "ARGUMENT", description = "After --, those of run.")
    private List<String> arguments = List.of();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Timings.checkRepeats(repeats);
        Timings.beginTable(repeats, "the other");
        Timings ours = new Timings();
        Timings theirs = new Timings();
        Report run;
        int done = 0;
        do {
            run = Report.ofRun(Bench.ROOT, arguments);
            Report other = Report.ofRun(checkout, arguments);
            run.requireSame(other, "steps", "rounds", "moves", "stateHash");
            ours.add(run.number("runSeconds"));
            theirs.add(other.number("runSeconds"));
        } while (++done < repeats);
        ours.printRow(String.join(" ", arguments), run, theirs);
        return 0;
    }
}

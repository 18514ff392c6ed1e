package org.selfstab.prove.internal.sat;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.selfstab.check.SearchLimitException;

/** The program {@code cadical}, spoken to in DIMACS. */
public final class CadicalSolver implements SatSolver {
    private static final String PROGRAM = "cadical";
    private static final int SATISFIABLE = 10;
    private static final int UNSATISFIABLE = 20;

    public static boolean isOnPath() {
        return Arrays.stream(Objects.toString(System.getenv("PATH"), "").split(File.pathSeparator, -1))
                .filter(folder -> !folder.isEmpty())
                .map(folder -> new File(folder, PROGRAM))
                .anyMatch(file -> file.isFile() && file.canExecute());
    }

    @Override
    public Optional<BitSet> solve(int variables, List<int[]> clauses) {
        try {
            Process process =
                    new ProcessBuilder(PROGRAM, "-q").redirectErrorStream(true).start();
            try {
                // A thread that waits on a pipe cannot be interrupted, so another one does.
                FutureTask<Optional<BitSet>> answer = new FutureTask<>(() -> ask(process, variables, clauses));
                new Thread(answer, "selfstab-cadical").start();
                return answer.get();
            } finally {
                process.destroyForcibly();
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } catch (IOException | ExecutionException failure) {
            Throwable cause = failure instanceof ExecutionException ? failure.getCause() : failure;
            throw new SearchLimitException("no verdict: " + PROGRAM + " failed: "
                    + Objects.requireNonNullElse(cause, failure).getMessage());
        }
    }

    private static Optional<BitSet> ask(Process process, int variables, List<int[]> clauses)
            throws IOException, InterruptedException {
        try (Writer in = process.outputWriter()) {
            in.write("p cnf " + variables + " " + clauses.size() + "\n");
            for (int[] clause : clauses) {
                for (int literal : clause) {
                    in.write(literal + " ");
                }
                in.write("0\n");
            }
        }
        BitSet model = new BitSet();
        try (BufferedReader out = process.inputReader()) {
            out.lines()
                    .filter(line -> line.startsWith("v "))
                    .flatMap(line -> Arrays.stream(line.split(" ", -1)).skip(1))
                    .mapToInt(Integer::parseInt)
                    .filter(literal -> literal > 0)
                    .forEach(model::set);
        }
        int status = process.waitFor();
        return switch (status) {
            case SATISFIABLE -> Optional.of(model);
            case UNSATISFIABLE -> Optional.empty();
            default -> throw new IOException("it ended with status " + status + " and no answer");
        };
    }
}

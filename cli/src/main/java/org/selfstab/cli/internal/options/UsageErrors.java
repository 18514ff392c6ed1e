package org.selfstab.cli.internal.options;

import java.util.Collection;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.selfstab.compiler.internal.syntax.NameCheck;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Words a mistake in the command line as one line. */
public final class UsageErrors {

    /** How picocli lists the values of an enum: each name, and then its {@code toString} if that differs. */
    private static final Pattern CHOICES = Pattern.compile("\\[([\\w, ]+)] \\(case-insensitive\\)");

    private UsageErrors() {}

    public static String describe(ParameterException mistake) {
        CommandSpec command = mistake.getCommandLine().getCommandSpec();
        String help = "; see '" + command.qualifiedName() + " --help'";
        if (!(mistake instanceof UnmatchedArgumentException unmatched)
                || unmatched.getUnmatched().isEmpty()) {
            String message = Objects.requireNonNullElse(mistake.getMessage(), "bad usage")
                    .replaceFirst("is not (a long|an int)$", "is not a whole number, or is too large")
                    .replace("option option", "option");
            message = CHOICES.matcher(message)
                    .replaceFirst(choices ->
                            choices.group(1).replaceAll("[A-Z]+_[A-Z_]+, ", "").toLowerCase(Locale.ROOT) + ",");
            return Character.toLowerCase(message.charAt(0)) + message.substring(1) + help;
        }
        String word = unmatched.getUnmatched().get(0);
        if (unmatched.isUnknownOption()) {
            return "unknown option '" + word + "'"
                    + guess(word.split("=", 2)[0], command.optionsMap().keySet())
                            .orElse(help);
        }
        if (command.parent() == null) {
            return "unknown command '" + word + "'"
                    + guess(word, command.subcommands().keySet()).orElse(help);
        }
        return "unexpected argument '" + word + "'" + help;
    }

    private static Optional<String> guess(String word, Collection<String> known) {
        return Optional.of(NameCheck.suggestion(word, known)).filter(hint -> !hint.isEmpty());
    }
}

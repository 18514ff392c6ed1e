package org.selfstab.bench.timing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.selfstab.graph.InputException;

/** The one JSON object that a fresh process printed. */
record Report(String json) {

    /** Of {@code selfstab run} in a checkout. */
    static Report ofRun(Path checkout, List<String> arguments) throws IOException, InterruptedException {
        return of(Stream.concat(
                        Stream.of(checkout.resolve("bin/selfstab").toString(), "run", "--json"), arguments.stream())
                .toList());
    }

    /** Runs a command to its end. It must exit with 0, which for selfstab means that it stabilized. */
    static Report of(List<String> command) throws IOException, InterruptedException {
        Process child = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String output = new String(child.getInputStream().readAllBytes(), UTF_8);
        if (child.waitFor() != 0) {
            throw new InputException(String.join(" ", command) + " exited with " + child.exitValue());
        }
        return new Report(output);
    }

    long count(String key) {
        return Long.parseLong(text(key));
    }

    double number(String key) {
        return Double.parseDouble(text(key));
    }

    /** The value of a key of the outermost object. */
    String text(String key) {
        try (JsonParser parser = new JsonFactory().createParser(json)) {
            parser.nextToken();
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                parser.nextToken();
                if (name.equals(key)) {
                    return parser.getText();
                }
                parser.skipChildren();
            }
        } catch (IOException e) {
            throw new IllegalStateException("this is not JSON: " + json, e);
        }
        throw new IllegalStateException("there is no " + key + " in " + json);
    }

    void requireSame(Report other, String... keys) {
        for (String key : keys) {
            if (!text(key).equals(other.text(key))) {
                throw new IllegalStateException("two runs differ in " + key + ":\n" + json + other.json);
            }
        }
    }
}

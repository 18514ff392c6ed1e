package org.selfstab.compiler.internal.lower;

import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.selfstab.compiler.internal.syntax.LinkedFile;
import org.selfstab.compiler.internal.syntax.Parameter;
import org.selfstab.graph.Graph;
import org.selfstab.graph.InputException;

/** A rule file, and the options that users have set on it. */
public record Parameters(LinkedFile file, Map<String, String> given) {
    String setting(Parameter parameter) {
        return given.getOrDefault(parameter.option, parameter.byDefault);
    }

    /** Throws an {@link InputException} if an option names a node that the graph lacks, or would overrule its file by default. */
    public void checkGraph(Graph graph) {
        graph.attributes().parameters().forEach((option, value) -> {
            Parameter parameter = file.parameters.get(option);
            if (parameter != null && !given.containsKey(option) && !parameter.byDefault.equals(value)) {
                throw new InputException(
                        "the graph's file has " + option + "=" + value + ", and " + file.name() + " has " + option + "="
                                + parameter.byDefault + " by default; say which with --set " + option + "=VALUE");
            }
        });
        given.forEach((option, label) -> {
            if (parameter(option).isLabel && graph.indexOf(label) < 0) {
                throw new InputException(
                        file.name() + " cannot have its " + option + " at '" + label + "': no node has that label");
            }
        });
    }

    /** Those that have a value, or else those that are left to their formulas. */
    public Map<String, String> options(boolean withValue) {
        SortedMap<String, String> options = new TreeMap<>();
        for (Parameter parameter : file.parameters.values()) {
            if (parameter.isLabel
                    ? withValue && given.containsKey(parameter.option)
                    : withValue != setting(parameter).equals(Parameter.AUTO)) {
                options.put(parameter.option, setting(parameter));
            }
        }
        return Collections.unmodifiableMap(options);
    }

    public Parameters with(String option, String value) {
        Map<String, String> more = new TreeMap<>(given);
        more.put(option, parameter(option).checked(value));
        return new Parameters(file, more);
    }

    private Parameter parameter(String option) {
        Parameter parameter = file.parameters.get(option);
        if (parameter == null) {
            throw new InputException("the protocol " + file.name() + " has no option " + option
                    + (file.parameters.isEmpty() ? "" : "; it has " + String.join(", ", file.parameters.keySet())));
        }
        return parameter;
    }
}

package org.selfstab.graph.internal;

import static org.selfstab.internal.UserText.quote;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.selfstab.graph.GraphFormat;
import org.selfstab.graph.InputException;
import org.selfstab.internal.io.FileAccess;

/** The parsed values of the {@link ReadOption}s. Whatever is null was not given. */
public final class ReadSettings {
    public @Nullable GraphFormat format;
    public @Nullable Charset encoding;
    public @Nullable List<String> columns;
    public @Nullable Character separator;
    public @Nullable Boolean header;
    public int skipLines;
    public @Nullable String commentMarks;
    public boolean textLabels;
    public boolean largestComponent;
    public @Nullable String member;
    public @Nullable String weights;
    public @Nullable BigDecimal weightScale;
    public @Nullable Boolean dropZeros;
    public boolean directed;
    public @Nullable String root;
    public @Nullable Path inputs;

    /** The most bytes of edges to hold in memory, however much there is. Tests lower it. */
    public long maxHeldBytes = Long.MAX_VALUE;

    public void set(ReadOption option, String value) {
        switch (option) {
            case FORMAT -> format = GraphFormat.parse(value);
            case ENCODING -> encoding = charset(value);
            case COLUMNS -> columns = pair(value);
            case SEPARATOR -> separator = character(value);
            case HEADER -> header = flag(option, value);
            case SKIP_LINES -> skipLines = Integer.parseInt(require(option, value, "[0-9]{1,9}", "a number from 0"));
            case COMMENTS -> commentMarks = value.equals("none") ? "" : value;
            case TEXT_LABELS -> textLabels = flag(option, value);
            case LARGEST_COMPONENT -> largestComponent = flag(option, value);
            case MEMBER -> member = value;
            case WEIGHTS -> weights = require(option, value.strip(), ".+", "a column's name or number");
            case WEIGHT_SCALE ->
                weightScale = new BigDecimal(require(
                        option, value, "(?=[0.]*[1-9])[0-9]*\\.?[0-9]+([eE][+-]?[0-9]{1,2})?", "a positive number"));
            case DROP_ZEROS -> dropZeros = flag(option, value);
            case DIRECTED -> directed = flag(option, value);
            case ROOT -> root = value;
            case INPUTS -> inputs = FileAccess.path(value);
        }
    }

    public boolean ignoresWeights() {
        return "none".equals(weights);
    }

    public boolean asksForWeights() {
        return (weights != null || weightScale != null) && !ignoresWeights();
    }

    /** Tells whether anything is set that only a table can have. */
    public boolean describesTable() {
        return columns != null || separator != null || header != null || commentMarks != null;
    }

    private static boolean flag(ReadOption option, String value) {
        return Boolean.parseBoolean(require(option, value, "true|false", "true or false"));
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            throw refusal(ReadOption.ENCODING, name, "a name such as windows-1252 or UTF-16LE");
        }
    }

    private static List<String> pair(String value) {
        List<String> pair = Stream.of(value.split(",", -1)).map(String::strip).toList();
        if (pair.size() != 2 || pair.contains("") || pair.get(0).equalsIgnoreCase(pair.get(1))) {
            throw refusal(ReadOption.COLUMNS, value, "two different columns, as in 2,3 or from,to");
        }
        return pair;
    }

    private static char character(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "tab", "\\t" -> '\t';
            case "space" -> ' ';
            case "comma" -> ',';
            case "semicolon" -> ';';
            default ->
                require(
                                ReadOption.SEPARATOR,
                                name,
                                "[\\t -~&&[^\"0-9]]",
                                "one character (ASCII, and no digit or quote), tab or space")
                        .charAt(0);
        };
    }

    private static String require(ReadOption option, String value, String form, String expected) {
        if (!value.matches(form)) {
            throw refusal(option, value, expected);
        }
        return value;
    }

    private static InputException refusal(ReadOption option, String value, String expected) {
        return new InputException("--" + option + " takes " + expected + ", not " + quote(value));
    }
}

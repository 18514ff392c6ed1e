package org.selfstab.protocol;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A list of guarded rules, from a {@linkplain Rules table}, a function or a rule file. A program tries
 * its layers in order, and fires a rule of the first that has one enabled.
 */
public final class Layer {
    /** The rules as one function. Many threads call this at once, so it must keep no state. */
    @FunctionalInterface
    public interface FirstEnabled {
        /** Stages the action of the first enabled rule and returns that rule, or returns null if none is enabled. */
        @Nullable
        Enum<?> fire(Node node);
    }

    /** For engines: the rules by their places in the layer. */
    @FunctionalInterface
    public interface Numbered {
        /** Returns the enabled rule or −1. Unless it {@code acts}, it may leave out the action. */
        int fire(Node node, boolean acts);
    }

    private final List<String> names;
    private final Numbered rules;
    private final boolean overlapping;

    private Layer(List<String> names, Numbered rules, boolean overlapping) {
        this.names = List.copyOf(names);
        this.rules = rules;
        this.overlapping = overlapping;
    }

    /** A layer whose rules are the given constants of one enum. {@code RE_ROOT} is shown as {@code ReRoot}. */
    public static <R extends Enum<R>> Layer of(R[] names, FirstEnabled rules) {
        Enum<?>[] constants = names.clone();
        return numbered(
                List.of(names).stream().map(Layer::shown).toList(),
                (node, acts) -> indexOf(constants, rules.fire(node)));
    }

    /** For engines: a layer of rules with these names. */
    public static Layer numbered(List<String> names, Numbered rules) {
        return new Layer(names, rules, false);
    }

    private static int indexOf(Enum<?>[] listed, @Nullable Enum<?> rule) {
        if (rule == null) {
            return -1;
        }
        for (int index = 0; index < listed.length; index++) {
            if (listed[index] == rule) {
                return index;
            }
        }
        throw new IllegalStateException("the rule " + rule + " of "
                + rule.getDeclaringClass().getSimpleName() + " fired, but its layer does not list it");
    }

    /** {@code RE_ROOT} as {@code ReRoot}. A name that has lower-case letters stays as it is. */
    static String shown(Enum<?> rule) {
        String name = rule.toString();
        if (!name.equals(name.toUpperCase(Locale.ROOT))) {
            return name;
        }
        StringBuilder shown = new StringBuilder();
        for (int i = 0; i < name.length(); i++) {
            char letter = name.charAt(i);
            if (letter != '_') {
                shown.append(i == 0 || name.charAt(i - 1) == '_' ? letter : Character.toLowerCase(letter));
            }
        }
        return shown.toString();
    }

    /**
     * Declares that a {@linkplain Node#choose(int) choice} may decide which rule fires. Schedulers see the one that fires
     * when every choice is 0.
     */
    public Layer overlapping() {
        return new Layer(names, rules, true);
    }

    /** The rules' names, as users see them. */
    public List<String> names() {
        return names;
    }

    public boolean isOverlapping() {
        return overlapping;
    }

    public Numbered rules() {
        return rules;
    }

    @Override
    public String toString() {
        return "Layer" + names;
    }
}

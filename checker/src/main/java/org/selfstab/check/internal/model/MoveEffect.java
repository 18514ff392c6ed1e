package org.selfstab.check.internal.model;

import java.util.List;

/**
 * One thing that an enabled node's move can do. A node's effects lie in an array, in runs called <em>options</em>: its
 * choices pick an option, and chance picks an effect of that option. Without draws, each option has one effect.
 *
 * @param delta what it adds to the {@link ConfigurationIndex}'s key
 * @param chance its probability within its option
 */
@SuppressWarnings("ArrayRecordComponent") // Effects are never compared.
public record MoveEffect(int rule, long[] delta, List<Answer> answers, double chance, int optionStart, int optionEnd) {
    /** What the move was told at one choice or random draw. */
    public record Answer(int value, int bound, boolean isDraw) {}

    MoveEffect with(double newChance, int start, int end) {
        return new MoveEffect(rule, delta, answers, newChance, start, end);
    }

    /** The answers to its draws in order, or else to its choices. */
    public List<Integer> answers(boolean draws) {
        return answers.stream()
                .filter(answer -> answer.isDraw == draws)
                .map(Answer::value)
                .toList();
    }
}

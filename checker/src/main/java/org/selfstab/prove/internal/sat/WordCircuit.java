package org.selfstab.prove.internal.sat;

import java.math.BigInteger;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/** A circuit that also does exact arithmetic on words. */
public final class WordCircuit extends Circuit {

    /** A new number, which is required to lie from 0 to {@code most}. */
    public Word input(BigInteger most) {
        Word word = Word.unsigned(most.bitLength(), i -> input());
        require(-less(Word.constant(most), word));
        return word;
    }

    public Word choose(int condition, Word then, Word otherwise) {
        return bitwise(then, otherwise, (a, b) -> choose(condition, a, b));
    }

    /** The option whose literal holds, of which there is at most one. */
    public Word select(int[] selected, IntFunction<Word> option, Word otherwise) {
        Word result = otherwise;
        for (int i = 0; i < selected.length; i++) {
            result = selected[i] == FALSE ? result : choose(selected[i], option.apply(i), result);
        }
        return result;
    }

    public int equal(Word a, Word b) {
        return all(Math.max(a.width(), b.width()) + 1, i -> -xor(a.bit(i), b.bit(i)));
    }

    public int less(Word a, Word b) {
        int less = FALSE;
        for (int i = 0; i < Math.max(a.width(), b.width()); i++) {
            less = choose(xor(a.bit(i), b.bit(i)), b.bit(i), less);
        }
        return choose(xor(a.sign(), b.sign()), a.sign(), less);
    }

    public int isBetween(Word least, Word word, Word most) {
        return and(-less(word, least), -less(most, word));
    }

    public Word min(Word a, Word b) {
        return choose(less(a, b), a, b);
    }

    public Word max(Word a, Word b) {
        return choose(less(a, b), b, a);
    }

    public Word sum(int count, IntFunction<Word> term) {
        Word sum = Word.ZERO;
        for (int i = 0; i < count; i++) {
            sum = add(sum, term.apply(i));
        }
        return sum;
    }

    /** How many of the literals hold. */
    public Word count(int count, IntUnaryOperator literal) {
        return sum(count, i -> Word.flag(literal.applyAsInt(i))).within(0, count);
    }

    public Word add(Word a, Word b) {
        return addWithCarry(a, b, FALSE);
    }

    private Word addWithCarry(Word a, Word b, int carryIn) {
        int[] sum = new int[Math.max(a.width(), b.width()) + 2];
        int carry = carryIn;
        for (int i = 0; i < sum.length; i++) {
            int differ = xor(a.bit(i), b.bit(i));
            sum[i] = xor(differ, carry);
            carry = choose(differ, carry, a.bit(i));
        }
        return Word.signed(sum.length - 1, i -> sum[i]);
    }

    public Word subtract(Word a, Word b) {
        return addWithCarry(a, flip(b, TRUE), TRUE);
    }

    private Word flip(Word word, int condition) {
        return Word.signed(word.width(), i -> xor(word.bit(i), condition));
    }

    public Word bitwise(Word a, Word b, IntBinaryOperator gate) {
        return Word.signed(Math.max(a.width(), b.width()), i -> gate.applyAsInt(a.bit(i), b.bit(i)));
    }

    public Word multiply(Word a, Word b) {
        IntFunction<Word> partial = i -> choose(b.bit(i), a, Word.ZERO).shiftLeft(i);
        return subtract(sum(b.width(), partial), partial.apply(b.width()));
    }

    /** By long division, which rounds down if a negative dividend is complemented before and after. */
    public Word divide(Word dividend, Word divisor, boolean wantsRemainder) {
        Word magnitude = flip(dividend, dividend.sign());
        int[] quotient = new int[magnitude.width()];
        Word rest = Word.ZERO;
        for (int i = quotient.length - 1; i >= 0; i--) {
            rest = bitwise(rest.shiftLeft(1), Word.flag(magnitude.bit(i)), this::or);
            quotient[i] = -less(rest, divisor);
            rest = choose(quotient[i], subtract(rest, divisor), rest).slice(0, divisor.width());
        }
        return wantsRemainder
                ? choose(dividend.sign(), add(divisor, flip(rest, TRUE)), rest)
                : flip(Word.unsigned(quotient.length, i -> quotient[i]), dividend.sign());
    }

    public Word shift(Word word, Word count, int direction) {
        Word shifted = word;
        for (int i = 0; i < Math.min(count.width(), Integer.numberOfTrailingZeros(Long.SIZE)); i++) {
            shifted = choose(count.bit(i), shifted.shiftLeft(direction << i), shifted);
        }
        return shifted;
    }

    /** The position, from 1, of the last literal that holds, or 0. */
    public Word lastPosition(int count, IntUnaryOperator literal) {
        Word position = Word.ZERO;
        for (int i = 0; i < count; i++) {
            position = choose(literal.applyAsInt(i), Word.constant(i + 1L), position);
        }
        return position;
    }

    public Word nthOne(Word bits, Word index) {
        int[] isIt = new int[bits.width()];
        Word ones = Word.ZERO;
        for (int i = isIt.length - 1; i >= 0; i--) {
            ones = add(ones, Word.flag(bits.bit(i))).within(0, isIt.length - i);
            isIt[i] = and(bits.bit(i), equal(ones, index));
        }
        return lastPosition(isIt.length, i -> isIt[i]);
    }
}

package org.selfstab.check.internal.search;

import org.selfstab.check.internal.model.PagedInts;
import org.selfstab.check.internal.model.Successors;
import org.selfstab.check.internal.model.TransitionSystem;

/**
 * The greatest expected number of steps to legitimacy that a scheduler can bring about. There must be no end component,
 * fair or not.
 *
 * <p>That number is the one fixed point of T, where Tx at a configuration is 1 plus the greatest mean of x over an
 * action's outcomes. Each component is iterated until it hardly changes. Small changes alone prove nothing, but this
 * does: if {@code |Tx − x| ≤ δ < 1} everywhere, then T does not raise x / (1 − δ) or lower x / (1 + δ), so the fixed point lies
 * between them.
 */
final class ExpectedSteps {
    private static final double TOLERANCE = 1e-12;

    /** A value cannot be asked to settle more finely than a few of its last bits. */
    private static final int ULPS = 4;

    private final TransitionSystem model;
    private final BellmanEquations equations;

    /** The values. A member of the component in hand has the complement of its unknown's number instead. */
    private final PagedInts valueBits;

    private double largest;
    private double lastChange;
    private long mostOutcomes;

    ExpectedSteps(TransitionSystem model) {
        this.model = model;
        this.valueBits = new PagedInts(model.budget);
        this.equations = new BellmanEquations(model.budget);
    }

    /** A configuration has no value of its own if it is legitimate, or was finished before anything was drawn. */
    double of(int id) {
        double value = Double.longBitsToDouble(valueBits.getLong(2L * id));
        return value != 0 ? value : ComponentSearch.height(model.index, id);
    }

    /** How far a value may be from the truth. Besides the iteration's last change, δ has every rounding in T. */
    double error(double value) {
        // A chance is a sum over the ways to draw; an outcome's is a product over the movers; a mean is a sum again.
        double roundings = model.instance.nodes * (model.mostWaysToDraw() + 1.0) + mostOutcomes + 2;
        double delta = lastChange + roundings * Math.ulp(1.0) * largest;
        return delta < 1 ? Math.nextUp(value * delta / (1 - delta)) : Double.POSITIVE_INFINITY;
    }

    /** Works out a component, given all that it leads to. The cursor is free to use. */
    void settle(int[] component, boolean cyclic, Successors scratch) {
        model.budget.require((long) component.length * Double.BYTES);
        // The search met the later members nearer to the ways out, so a sweep takes those first.
        int last = component.length - 1;
        for (int unknown = 0; unknown <= last; unknown++) {
            set(component[last - unknown], ~unknown);
        }
        equations.clear();
        for (int unknown = 0; unknown <= last; unknown++) {
            addEquation(model.expand(component[last - unknown], scratch));
        }
        double[] values = new double[component.length];
        double change;
        do {
            change = equations.sweep(values);
            for (double value : values) {
                largest = Math.max(largest, value);
            }
        } while (cyclic && change > Math.max(TOLERANCE, ULPS * Math.ulp(largest)));
        lastChange = Math.max(lastChange, cyclic ? change : 0);
        for (int unknown = 0; unknown <= last; unknown++) {
            set(component[last - unknown], values[unknown]);
        }
    }

    private void addEquation(Successors at) {
        while (at.nextAction()) {
            double known = 1;
            long outcomes = 0;
            do {
                double value = of(model.target(at));
                if (value < 0) {
                    equations.addTerm(at.chance(), ~(int) value);
                } else {
                    known += at.chance() * value;
                }
                outcomes++;
            } while (at.nextOutcome());
            mostOutcomes = Math.max(mostOutcomes, outcomes);
            equations.endSum(known);
        }
        equations.endEquation();
    }

    private void set(int id, double value) {
        valueBits.setLong(2L * id, Double.doubleToRawLongBits(value));
    }
}

package org.selfstab.prove.internal;

import static org.selfstab.prove.internal.sat.Circuit.FALSE;
import static org.selfstab.prove.internal.sat.Circuit.TRUE;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.selfstab.compiler.internal.ir.Model;
import org.selfstab.prove.internal.sat.Assignment;
import org.selfstab.prove.internal.sat.Word;
import org.selfstab.prove.internal.sat.WordCircuit;
import org.selfstab.store.Field;

/** What one node would do if it moved. The solver makes all its choices and tosses all its coins. */
final class SymbolicMove {
    private record Question(boolean isRandom, int isAsked, Word bound, Word answer) {}

    final int node;

    /** For each of the protocol's rules, whether it is the one that fires. */
    final List<Integer> fires = new ArrayList<>();

    private final SymbolicConfiguration before;

    private final WordCircuit circuit;
    private final List<Question> questions = new ArrayList<>();
    private final List<Map<Field, Word>> writes = new ArrayList<>();
    private int fails = FALSE;

    private SymbolicMove(SymbolicConfiguration before, int node) {
        this.before = before;
        this.node = node;
        this.circuit = before.network.circuit;
    }

    static SymbolicMove ofRules(SymbolicConfiguration before, int node) {
        SymbolicMove move = new SymbolicMove(before, node);
        before.network.compilation.model.layers().forEach(move::addLayer);
        return move;
    }

    static SymbolicMove ofStatements(SymbolicConfiguration before, int node, Model.Action statements) {
        SymbolicMove move = new SymbolicMove(before, node);
        move.addAction(TRUE, statements);
        return move;
    }

    private void addLayer(Model.Layer layer) {
        Evaluator here = before.at(node);
        int[] enabled = layer.rules().stream()
                .mapToInt(rule -> circuit.and(
                        circuit.all(
                                rule.unless().size(),
                                i -> -here.holds(rule.unless().get(i))),
                        here.holds(rule.guard())))
                .toArray();
        int active = here.holds(layer.active());
        Word chosen =
                layer.overlapping() ? ask(false, active, circuit.count(enabled.length, i -> enabled[i])) : Word.ZERO;
        for (int rule = 0; rule < enabled.length; rule++) {
            int hasTurn = layer.overlapping()
                    ? circuit.equal(chosen, circuit.count(rule, i -> enabled[i]))
                    : -circuit.any(rule, i -> enabled[i]);
            addAction(
                    circuit.and(active, circuit.and(enabled[rule], hasTurn)),
                    layer.rules().get(rule).action());
        }
    }

    private void addAction(int runs, Model.Action action) {
        List<Word> drawn = new ArrayList<>();
        Evaluator here = action.draws().isEmpty() ? before.at(node) : new Evaluator(before, node, drawn);
        for (Model.Draw draw : action.draws()) {
            int isMade = circuit.and(runs, here.holds(draw.condition()));
            Word bound = here.value(draw.bound());
            failIf(isMade, circuit.less(bound, Word.ONE));
            drawn.add(ask(draw.isRandom(), isMade, bound));
        }
        Map<Field, Word> written = new LinkedHashMap<>();
        action.writes().forEach((part, op) -> {
            Word value = here.value(op);
            written.merge(part.field(), part.shift() == 0 ? value : value.shiftLeft(part.shift()), circuit::add);
        });
        written.replaceAll((field, value) -> checked(runs, field, value));
        fires.add(runs);
        writes.add(written);
    }

    private Word checked(int runs, Field field, Word value) {
        failIf(runs, -before.isInDomain(node, field, value));
        return before.network.nodeValues.hasTarget(value) ? value : value.slice(0, field.width());
    }

    private void failIf(int runs, int condition) {
        fails = circuit.or(fails, circuit.and(runs, condition));
    }

    private Word ask(boolean isRandom, int isAsked, Word bound) {
        Word free = Word.unsigned(bound.width(), i -> circuit.input());
        Word answer = circuit.choose(circuit.and(isAsked, circuit.less(free, bound)), free, Word.ZERO);
        questions.add(new Question(isRandom, isAsked, bound, answer));
        return answer;
    }

    /** Whether it writes outside a domain, or draws from no values. */
    int fails() {
        return fails;
    }

    /** A field's next value, if the node moves where the literal holds and does not fail. */
    Word next(Field field, int moves) {
        Word next = before.get(node, field);
        for (int rule = 0; rule < writes.size(); rule++) {
            Word value = writes.get(rule).get(field);
            int runs = circuit.and(moves, fires.get(rule));
            if (value != null && runs != FALSE) {
                next = before.network.nodeValues.choose(runs, value, next);
            }
        }
        return next;
    }

    /** As a trace lists them. Nobody is asked to choose from one candidate. */
    List<Integer> answers(boolean random, Assignment solution) {
        return questions.stream()
                .filter(question -> question.isRandom == random && solution.holds(question.isAsked))
                .filter(question -> random || solution.value(question.bound).longValue() > 1)
                .map(question -> solution.value(question.answer).intValueExact())
                .toList();
    }
}

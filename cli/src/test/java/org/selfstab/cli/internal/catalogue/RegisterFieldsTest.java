package org.selfstab.cli.internal.catalogue;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.selfstab.protocol.Layer;
import org.selfstab.protocol.Program;
import org.selfstab.store.Field;
import org.selfstab.store.Layout;

class RegisterFieldsTest {
    enum Rule {
        NEVER
    }

    private static RegisterFields nestedUnions() {
        Layout.Builder register = Layout.builder();
        Field role = register.enumeration("role", "idle", "bidding", "won");
        register.form(role, 0).range("rest", 4);
        Field open = register.form(role, 1, 2).bool("open");
        register.form(open, 1).bits("bid", 7);
        register.endUnion("offer");
        register.endUnion("standing");
        register.range("clock", 9);
        return new RegisterFields(Program.builder(register.build())
                .layer(Layer.of(Rule.values(), v -> null))
                .build());
    }

    @Test
    void eachFieldStandsUnderItsForm() {
        StringWriter text = new StringWriter();
        nestedUnions().table(16).print(new PrintWriter(text));
        assertEquals("""
                field        bits  values
                standing       10  a tag and one of its forms
                  role          2  idle, bidding, won
                  when          3  role = idle
                    rest        3  0 .. 4
                  when          8  role = bidding..won
                    offer       8  a tag and one of its forms
                      open      1  false, true
                      when      7  open = true
                        bid     7  0 .. 127
                clock           4  0 .. 9
                total          14  16 bytes for all nodes
                """.lines().toList(), text.toString().lines().toList());
    }

    @Test
    void theJsonNamesEachFormAndUnion() {
        assertEquals(
                Arrays.asList(
                        null,
                        new RegisterFields.FormJson("role", 0, 0),
                        new RegisterFields.FormJson("role", 1, 2),
                        new RegisterFields.FormJson("open", 1, 1),
                        null),
                nestedUnions().fieldsJson().stream()
                        .map(RegisterFields.FieldJson::form)
                        .toList());
        assertEquals(
                List.of(
                        new RegisterFields.UnionJson("standing", 10, "role"),
                        new RegisterFields.UnionJson("offer", 8, "open")),
                nestedUnions().unionsJson());
    }
}

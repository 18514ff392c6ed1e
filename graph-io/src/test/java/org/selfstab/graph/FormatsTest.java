package org.selfstab.graph;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.selfstab.graph.Samples.assertHolds;
import static org.selfstab.graph.Samples.assertRefused;
import static org.selfstab.graph.Samples.describe;
import static org.selfstab.graph.Samples.read;
import static org.selfstab.graph.Samples.written;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The formats other than plain tables. A tilde ends a line. */
class FormatsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            matrix-market  | 1-2 2-3 4   | %%MatrixMarket matrix coordinate real symmetric~% c~4 4 3~2 1 .5~3 2 1~3 3 1
            matrix-market  | 1-2 3       | %MatrixMarket matrix coordinate pattern general~3 3 2~1 2~2 1
            matrix-market  | 1-2 2-3     | %%MatrixMarket matrix array real symmetric~3 3~0~1~0~0~2.5e0~0
            matrix-market  | 1-2         | %%MatrixMarket matrix array integer general~2 2~0~0~7~0
            dimacs         | 1-2 2-3 4   | c roads~p sp 4 3~a 1 2 9~a 2 1 9~a 2 3 4
            dimacs         | 1-2 2-3     | p edge 3 2~n 1 5~e 1 2~c between~e 2 3
            dimacs         | 1-2 2-3     | p tw 3 2~1 2~2 3
            metis          | 1-2 2-4 3   | % c~4 2~2~1 4~~2
            metis          | 1-2 3 4     | 4 1~2~1
            metis          | 1-2 2-3     | 3 2 011~5 2 7~6 1 7 3 8~7 2 8
            konect         | 1-2 1-3     | % asym posweighted~% 2 3 3~1 2 5 1600~3 1 1 1601
            konect         | L1-R1 L1-R2 L2-R2 | % bip unweighted~% 3 2 2~1 1~1 2~2 2
            adjacency-list | 0-1 0-2 3   | #make.py~# GMT Thu Jan  1 00:00:00 2026~# ~0 1 2~1~2~3
            adjacency-list | a-b a-c d   | a: b, c~b: a~d:
            adjacency-list | 0-1 0-2 0-3 1-2 | 0:1,2,3~1:0,2~2:0,1~3:0
            adjacency-list | 0-1 0-2 0-3 1-2 | 0\t1,2,3~1\t2~2\t
            adjacency-list | a-b a-c b-c | a -> b, c~b -> c~c ->
            adjacency-list | a-b a-c b-c | a: [b, c]~b: [c]~c: []
            adjacency-matrix | a-b b-c   | sep=:~:a:b:c~a:0:1:0~b:1:0:1~c:0:1:0
            adjacency-matrix | a-b b-c   | ,a,b,c~a,False,True,False~b,True,False,True~c,False,True,False
            node-link      | a-b c       | {"edges": [{"from": 0, "to": 1}], "nodes": [{"key": "a"}, {"key": "b"}, {"key": "c"}]}
            gml            | 1-2         | graph [ node [ id 1 label "C:\\" ] node [ id 2 ] edge [ source 1 target 2 ] ]
            sparse6        | 0-1 0-2 1-2 5-6 3 4 | :Fa@x^
            pajek          | 1-2 2-3     | Friends of class 4, 2020~*Vertices 3~*Links 2~1 2~2 3
            pajek          | 1-2 1-3     | *Vertices 3~*Arcslist~1 2 -3 % signed
            node-link      | 0-1 1-2 3   | {"nodes": [0, 1, 2, 3], "edges": [[0, 1], [1, 2, {"kind": "a"}]]}
            node-link      | a-b c       | {"graph": {"nodes": {"a": {}, "b": {}, "c": {"label": "C"}}, "edges": [{"source": "a", "target": "b"}]}}
            node-link      | a-b c       | {"vertices": ["a", "b", "c"], "edges": [{"source": "a", "target": "b"}]}
            node-link      | a-b         | {"elements": {"nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}}], "edges": [{"data": {"source": "a", "target": "b"}}]}}
            dimacs         | 1-2 2-3     | p edge 3 2~e 1 2~e 2 1~e 2 3
            metis          | 1-2 1-3 1-4 1-5 2-3 2-4 | 5 12~2 3 4 5~1 3 4~1 2~1 2~1
            dot            | a-b a-c d   | digraph { a -> { b c }; d }
            dot            | -1-2.5 a b-c | /* c */ STRICT Graph "x" {~"a" + " b":n -- c:p:s // d -- e~-1--2.5 }
            dot            | a-c b-c     | graph { subgraph s { a; b } s=1; subgraph s -- c [label=<<b>x -- y</b>>] }
            """)
    void contentAloneTellsTheFormat(String format, String expected, String lines) {
        for (String lineEnd : List.of("\n", "\r\n")) {
            LoadedGraph loaded = read(lines.replace("~", lineEnd));

            assertEquals(expected, describe(loaded.graph()));
            assertEquals(format, loaded.format().orElseThrow().toString());
            assertEquals(List.of(), loaded.warnings());
        }
    }

    @Test
    void dotAsSasaUsersWriteIt() {
        Graph graph = read("""
                graph ring {
                  graph [min_deg=2 is_rooted=true]
                  root [algo="root.ml" init="{root=1 ; v=2}"]
                  p2 [algo="p.ml"] p3 [algo=p.ml, init="v=0"]
                  lone [algo="p.ml"]
                  root -- p2 -- p3 [weight=3]
                  p3 -- root
                }
                """).graph();

        assertEquals("p2-p3 p2-root p3-root lone", describe(graph));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            g.mtx   | line 2: expected the size line   | %MatrixMarket matrix coordinate pattern symmetric~2 1~3 1
            g.mtx   | is the size line missing         | %%MatrixMarket matrix coordinate real symmetric~2 1 1~3 1 1
            g.mtx   | after 1 of its 2 entries         | %%MatrixMarket matrix coordinate pattern general~3 3 2~1 2
            g.mtx   | line 4: more entries             | %%MatrixMarket matrix coordinate pattern general~3 3 1~1 2~2 3
            g.mtx   | line 3: node '0' is outside      | %%MatrixMarket matrix coordinate pattern general~3 3 1~0 2
            g.gr    | after 1 of its 2 edges           | p sp 3 2~a 1 2 1
            g.gr    | line 2: node '4' is outside      | p sp 3 1~a 1 4 1
            g.gr    | the last entry has no value      | p sp 30 2~a 1 2 1~a 3 2
            g.gr    | after 1 of its 2 edges           | p tw 3 2~1 2
            g.cnf   | no graph                         | p cnf 3 1~1 2 0
            g.col   | declares 2 edges, but 3 follow   | p edge 4 2~e 1 2~e 2 3~e 3 4
            g.graph | declares 3 edges, but 2 follow   | 3 3~2~1 3~2
            g.net   | after 1 of its 2 edges           | *Vertices 3~*Edges 2~1 2
            g.json  | need a list of "nodes"           | {"n": 3, "edges": [[0, 1]]}
            g.json  | a second list of links           | {"links": [{"source": 1, "target": 2}], "edges": [{"source": 1, "target": 3}]}
            g.xml   | damaged or truncated             | <graphml><graph><node id="a"/>
            g.xml   | damaged or truncated             | <!DOCTYPE graphml [<!ENTITY e "a">]><graphml><graph><node id="&e;"/></graph></graphml>
            g.xml   | damaged or truncated             | <!DOCTYPE graphml [\1]><graphml/>
            g.gml   | truncated                        | graph [ node [ id 1 ]
            g.json  | truncated                        | {"links": [{"source": 1,
            g.gml   | not in the list of nodes         | graph [ node [ id 1 ] edge [ source 1 target 2 ] ]
            g.gml   | have the same id                 | graph [ node [ id 1 label "a" ] node [ id 1 label "b" ] ]
            g.json  | the name of two nodes            | {"nodes": [{"id": 7, "name": "a"}, {"id": 8, "name": "a"}], "links": [{"source": "a", "target": "a"}]}
            g.g6    | several graphs                   | DQc~DQc
            g.col   | line 1: expected the problem line | e 1 2~e 2 3
            g.graph | listed at one end only           | 3 2~2~1 3~1
            g.graph | after 2 of its 3 nodes           | 3 2~2~1 3
            g.graph | --format overrules               | 0 1~1 2
            g.adjlist | line 2: expected a node        | 1 1~2 {}
            g.dot   | truncated                        | graph { a -- b
            g.dot   | line 2: this string is never closed | graph {~"a -- b~}
            g.dot   | line 1: expected a name          | graph { a -- ; }
            g.dot   | after its one graph              | graph { a } graph { b }
            g.dot   | no nodes                         | graph { }
            g.csr   | not a binary graph               | 1 2
            """)
    void damageIsRefusedWithItsCause(String name, String cause, String lines) {
        byte[] text = lines.replace('~', '\n').getBytes(UTF_8);

        assertRefused(() -> read(Graphs.reader(), name, text), name, cause);
    }

    @Test
    void contentOverrulesTheNameAndTheUserOverrulesBoth() {
        byte[] metis = "4 4\n2 4\n1 3\n2 4\n1 3\n".getBytes(UTF_8);

        assertEquals(
                "1-2 1-4 2-3 3-4",
                describe(read(Graphs.reader(), "g.txt", metis).graph()));
        assertEquals(
                "1-3 2-4",
                describe(read(Samples.reader("--format edge-list --no-header"), "g.graph", metis)
                        .graph()));
    }

    @Test
    void graph6AndGraphMlReadBack() {
        Graph numbered = Graphs.generate("er:70:200");
        Graph named = Graphs.builder()
                .addEdge("<a> & \"b\"", "c\td\n")
                .addNode("\u00e9")
                .build();

        assertEquals(
                numbered,
                read(Graphs.reader(), "g", written(numbered, GraphFormat.GRAPH6))
                        .graph());
        assertEquals(
                named,
                read(Graphs.reader(), "g", written(named, GraphFormat.GRAPHML)).graph());
    }

    @Test
    void graphMlHasTheSameLimitsOnEveryJdk() {
        String attributes =
                IntStream.range(0, 300).mapToObj(i -> " a" + i + "=''").collect(Collectors.joining());
        String content = "<x>".repeat(150) + "&amp;".repeat(110_000) + "</x>".repeat(150);

        assertEquals(
                "a",
                describe(read("<graphml><graph><node id='a'" + attributes + ">" + content + "</node></graph></graphml>")
                        .graph()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "p edge 20 1~e 3 1",
                "%%MatrixMarket matrix coordinate pattern general~20 20 1~3 1",
                "AdjacencyGraph 20 1 0 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1~1"
            })
    void anUnendedLastNumberIsRefusedOnlyIfItCouldHaveLostADigit(String lines) {
        String text = lines.replace('~', '\n');
        assertRefused(() -> read(text), "may be cut short", "end that line");
        assertEquals(1, read(text + "\n").graph().edgeCount());
        assertEquals(1, read(text + "9").graph().edgeCount());
    }

    @Test
    void aNameInAnotherEncodingIsRefusedToWhoeverAsksForIt() {
        byte[] text = "*Vertices 2\n1 Zoë\n2 Ann\n*Edges\n1 2\n".getBytes(ISO_8859_1);
        Graph graph = read(Samples.reader("--root Ann"), "g", text).graph();
        assertEquals(1, graph.attributes().root());
        assertRefused(() -> graph.attributes().name(0), "--encoding");
        assertRefused(() -> read(Samples.reader("--root Zoë"), "g", text), "--encoding");
        assertEquals(
                "Zoë",
                read(Samples.reader("--encoding windows-1252"), "g", text)
                        .graph()
                        .attributes()
                        .name(0));
    }

    @Test
    void aRectangularMatrixIsBipartite() {
        LoadedGraph loaded = read("%%MatrixMarket matrix coordinate pattern general\n1 2 1\n1 1\n");

        assertEquals("L1-R1 R2", describe(loaded.graph()));
        assertHolds(loaded.notes().get(0), "bipartite");
    }

    @Test
    void formulasAndMarkupStayText() {
        Graph graph = Graphs.builder()
                .addEdge("=SUM(A1,2)", "<b>\"x\"&lt;\\N")
                .addEdge("-7", "@x")
                .build();

        assertEquals("""
                'source,'target
                -7,'@x
                "'<b>""x""&lt;\\N","'=SUM(A1,2)"
                """, new String(written(graph, GraphFormat.CSV), UTF_8));
        assertHolds(
                new String(written(graph, GraphFormat.DOT), UTF_8),
                "\"<b>\\\"x\\\"&lt;\\\\N\" [label=\"<b>\\\"x\\\"&amp;lt;\\\\N\"];");
    }
}

package io.winnow.input;

import static io.winnow.input.Sender.CSV;
import static io.winnow.input.Sender.FORM;
import static io.winnow.input.Sender.JSON;
import static io.winnow.input.Sender.PLAIN;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.input.fault.InputException;
import io.winnow.input.fault.InputException.Code;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
    private static final List<String> TYPES = List.of(CSV, FORM);

    private static String lines(String body) {
        return body.replace('¶', '\n');
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,b\n1.5,2000\n-3,4.25\n5,6\n",
                "a,b\r\n1.5,2000\r\n-3,4.25\r\n5,6",
                "a,b\r1.5,2000\r-3,4.25\r5,6\r",
                "a;b\n1,5;2000\n-3;4,25\n5;6\n",
                "a;b\n1,5;2.000\n-3;4,25\n5;6\n",
                "a;b\n1,5;2\u00a0000\n\u22123;4,25\n5;6\n",
                "a\tb\n1,5\t2000\n-3\t4,25\n5\t6\n",
                "a|b\n1.5|2e3\n(3)|4.25\n5|6\n",
                "  a     b\n1.5  2000\n -3  4.25\n  5     6 \n",
                "\"a\",\"b\"\n\"1.5\",\"2,000\"\n\"-3\",\"4.25\"\n\"5\",\"6\"\n",
                "a,b\n\"1,5\",2000\n-3,\"4,25\"\n5,6\n",
                "a, b\n1.5, \"2000\"\n-3, 4.25\n5, 6\n",
                "a,b,\n1.5,2000,\n-3,4.25,\n5,6,\n",
                "a,b\n1.5,2000,\n-3,4.25,\n5,6,\n",
                "1.5,2000\n-3,4.25\n5,6\n",
                "1,5;2000\n-3;4,25\n5;6\n",
                "1.5 2000\n-3 4.25\n5 6\n",
                "# a b\n1.5 2000\n-3 4.25\n5 6\n",
                "My export\n\na,b\n1.5,2000\n\n-3,4.25\n,\n  \n5,6\n,\n",
                "My export,\n,\na,b\n1.5,2000\n-3,4.25\n5,6\n",
                "My export\n1.5,2000\n-3,4.25\n5,6\n",
                "sep=;\na;b\n1.5;2000\n-3;4.25\n5;6\n",
                "a,b\n°C,hPa\n1.5,2000\n-3,4.25\n5,6\n",
                "a,b\n1.5,2000\na,b\n-3,4.25\n5,6\n",
                "a,b\n1.5,2000\n-3,4.25\n5,6\nTotal,2010.25\n",
            })
    void everySavedFormGivesTheSameVectors(String body) {
        for (String type : TYPES) {
            assertThat(Sender.of(type).read(body)).containsExactly("[1.5, 2000.0]", "[-3.0, 4.25]", "[5.0, 6.0]");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
        "x","y"¶"7",1,2¶"8",3,4                 => [1.0, 2.0] #7; [3.0, 4.0] #8
        "x"¶"7",1¶"8",3                         => [1.0] #7; [3.0] #8
        x y¶r1 1 2¶r2 3 4                       => [1.0, 2.0] #r1; [3.0, 4.0] #r2
        ,x,y¶0,1,2¶1,3,4                        => [1.0, 2.0] #0; [3.0, 4.0] #1
        ,0,1¶0,1,2¶1,3,4                        => [1.0, 2.0] #0; [3.0, 4.0] #1
        land,2019,2020¶no,1,2                   => [1.0, 2.0] {'land':'no'}
        2026-03-04 10:00:00 1.5 2               => [1.5, 2.0] @2026-03-04T10:00:00Z
        0,1,2¶3,4,5                             => [0.0, 1.0, 2.0]; [3.0, 4.0, 5.0]
        ID,Date,x,rack_id¶7,2026-03-04,1,9      => [1.0] #7 @2026-03-04T00:00:00Z {'rack_id':'9'}
        sensorId,height,weight¶7,2,70           => [2.0, 70.0] #7
        Date,Time,x¶2026-03-04,10:30:00,1       => [1.0] @2026-03-04T10:30:00Z
        2026-03-04 10:00:00,1.5,2               => [1.5, 2.0] @2026-03-04T10:00:00Z
        0,tcp,5¶1,udp,6                         => [0.0, 5.0] {'column2':'tcp'}; [1.0, 6.0] {'column2':'udp'}
        level,Message,n¶info,"a, ""b""¶c",3     => «a, "b"¶c» {'level':'info','n':'3'}
        level,message¶info,disk full            => «disk full» {'level':'info'}
        text,embedding¶a,"[1, 2.5]"¶b,[3 4]     => [1.0, 2.5] {'text':'a'}; [3.0, 4.0] {'text':'b'}
        id,tokens¶a,x y¶b,"[""p q""]"           => <x|y> #a; <p q> #b
        x,log¶1,2                               => [1.0, 2.0]
        x,x¶1,2                                 => [1.0, 2.0]
        x¶1.5¶2                                 => [1.5]; [2.0]
        1.5¶2                                   => [1.5]; [2.0]
        1,2                                     => [1.0, 2.0]
        By:,Ann,¶Rows:,2,¶x,y,z¶1,2,3¶4,5,6     => [1.0, 2.0, 3.0]; [4.0, 5.0, 6.0]
        Inside,,Outside¶x,y,z¶1,2,3¶4,5,6       => [1.0, 2.0, 3.0]; [4.0, 5.0, 6.0]
        id,x¶a,1¶b,2¶Total,4                    => [1.0] #a; [2.0] #b; [4.0] #Total
        """)
    void columnsFindTheirRoles(String body, String items) {
        for (String type : TYPES) {
            assertThat(String.join("; ", Sender.of(type).read(lines(body)))).isEqualTo(lines(items));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
        a,b¶1,2¶3,4¶5,¶7,8        => line 4, field "b": found an empty cell
        a,b¶1,2¶3,NaN¶5,6         => line 3, field "b": found "NaN"
        a,b¶1,#DIV/0!¶3,4         => line 2, field "b": found "#DIV/0!"
        a,b¶1,2¶3,1e999           => line 3, field "b": found "1e999"
        a,b¶1,2¶3,4d¶5,6          => line 3, field "b": found "4d"
        a,b¶1,2¶3,10²¶5,6         => line 3, field "b": found "10²"
        a,b¶x,y¶1,2¶3,4¶5,6       => line 2, field "a": found "x"
        1,x¶3,4¶5,6               => line 1, field "column2": found "x"
        a,b¶1,2¶3¶5,6             => line 3, field "b": the row that starts "3" has 1 cell(s)
        a,b¶1,2¶3,4,5¶5,6         => line 3: the row that starts "3" has 3 cell(s)
        1,2¶3,4,5¶6,7,8           => line 1, field "column3": the row that starts "1" has 2 cell(s)
        a,b¶1,5,2,5¶3,5,4,5       => line 1, field "column3": the row that starts "a" has 2 cell(s)
        a,n¶1,"x¶y"¶,z            => line 4, field "a": found an empty cell
        a,n¶1,x¶2,"y¶3,z          => line 3: a cell opens with a quote
        a;b¶1,5;2,5¶3.5;4,5       => line 3, field "a": found "3.5", but the decimal mark is ","
        """)
    void badCellIsNamedByLineAndColumn(String body, String message) {
        for (String type : TYPES) {
            assertThat(Sender.of(type).settings("{'missing': 'refuse'}").refusal(lines(body)))
                    .hasMessageStartingWith(message);
        }
    }

    @Test
    void skippingDropsBadRowsAndSaysWhich() {
        Batch batch = Sender.of(CSV).skipping().send("a,b\n1,2\n5,\n7,8\n" + "9,n/a\n".repeat(30));
        assertThat(Sender.show(batch)).containsExactly("[1.0, 2.0]", "[7.0, 8.0]");
        assertThat(batch.skipped()).isEqualTo(31);
        assertThat(batch.warnings()).hasSize(21).endsWith("skipped 11 more");
        assertThat(batch.warnings().get(0)).startsWith("skipped line 3, field \"b\"");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
        a;b¶1,234;5     => {'decimal': ','}   => [1.234, 5.0]
        a;b¶1,234;5     => {'decimal': '.'}   => [1234.0, 5.0]
        a;b¶1.234;5     => {'decimal': ','}   => [1234.0, 5.0]
        a,b¶"1,234",5   => {'decimal': '.'}   => [1234.0, 5.0]
        temp¶1,5        => {'decimal': ','}   => [1.5]
        temp¶1,5        => {'separator': ',', 'header': false} => [1.0, 5.0]
        """)
    void ambiguousNumbersNeedASetting(String body, String settings, String item) {
        InputException refusal = Sender.of(CSV).skipping().refusal(lines(body));
        assertThat(refusal.code()).isEqualTo(Code.AMBIGUOUS_INPUT);
        assertThat(refusal).hasMessageStartingWith("line 2").hasMessageContaining("input.decimal");
        assertThat(Sender.of(CSV).settings(settings).read(lines(body))).containsExactly(item);
    }

    @Test
    void headerSettingOverridesWhatTheRowsSuggest() {
        assertThat(Sender.untyped().settings("{'header': true}").read("land,400,450\nno,1,2\n"))
                .containsExactly("[1.0, 2.0] {'land':'no'}");
        assertThat(Sender.of(CSV)
                        .settings("{'header': false, 'text': 'column2'}")
                        .read("a,text\nb,left\n"))
                .containsExactly("«text» {'column1':'a'}", "«left» {'column1':'b'}");
    }

    @Test
    void columnsWithMixedUnitsAreNotDroppedInSilence() {
        Batch batch = Sender.of(CSV).send("a,heat,site\n1,21.5 °C,x\n2,72 °F,y\n");
        assertThat(batch.warnings()).singleElement().asString().contains("\"heat\"", "input.vector");
    }

    @ParameterizedTest
    @ValueSource(strings = {CSV, FORM, PLAIN})
    void laterBatchesMayReorderOrLeaveOutTheHeader(String type) {
        Sender sender = Sender.of(CSV);
        sender.send("site;a;b\nx;1,5;2\n");
        sender.as(type);
        assertThat(sender.read("B,Site,A,extra\n4,y,3,9\n")).containsExactly("[3.0, 4.0] {'Site':'y','extra':'9'}");
        assertThat(sender.read("z;1,234;6")).containsExactly("[1.234, 6.0] {'site':'z'}");
        assertThat(sender.read("7,8.5,9")).containsExactly("[8.5, 9.0] {'site':'7'}");
        assertThat(sender.read("site;a;b\n")).isEmpty();
        assertThat(sender.refusal("site,a,c\nx,1,2\n").field()).isEqualTo("b");
        assertThat(sender.read("x;;2")).containsExactly("[1.5, 2.0] ?[a] {'site':'x'}");
        assertThat(sender.refusal("x;oops;bad").field()).isEqualTo("a");
        assertThat(sender.refusal("x;oops;2\ny;1;2\n").field()).isEqualTo("a");
    }

    @Test
    void laterRowsOfTextAreNotTakenForAHeader() {
        Sender sender = Sender.untyped();
        sender.send("level,host,message\ninfo,a,started\n");
        assertThat(sender.read("warn,log,time\n")).containsExactly("«time» {'level':'warn','host':'log'}");
        assertThat(sender.read("kernel panic")).containsExactly("«kernel panic»");
    }

    @Test
    void headerMayComeAlone() {
        Sender sender = Sender.of(CSV);
        assertThat(sender.read("id,x,y\n")).isEmpty();
        assertThat(sender.read("7,1,2\n")).containsExactly("[1.0, 2.0] #7");
    }

    @Test
    void tablesFollowJson() {
        Sender records = Sender.of(JSON);
        records.send("{\"a\": 1, \"b\": 2}");
        assertThat(records.as(CSV).read("b,a\n3,4\n")).containsExactly("[4.0, 3.0]");
        Sender arrays = Sender.of(JSON);
        arrays.send("{\"vector\": [1, 2]}");
        assertThat(arrays.as(CSV).read("b,a\n3,4\n")).containsExactly("[3.0, 4.0]");
    }

    @Test
    void underCoverageRowsAreBasketsUnlessAColumnIsNamed() {
        assertThat(Sender.of(CSV).coverage().read("milk,rye bread\neggs\ntea,milk,\n"))
                .containsExactly("<milk|rye bread>", "<eggs>", "<tea|milk>");
        assertThat(Sender.untyped().coverage().read("id,tokens\na,1 2\nb,3\n")).containsExactly("<1|2> #a", "<3> #b");
        assertThat(Sender.untyped().settings("{'tokens': 'url'}").read("n,url\n1,/a\n"))
                .containsExactly("</a> {'n':'1'}");
        assertThat(Sender.untyped()
                        .coverage()
                        .settings("{'id': 'src', 'tokens': 'dst'}")
                        .read("src dst\n1 2\n"))
                .containsExactly("<2> #1");
    }
}

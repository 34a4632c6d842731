package io.winnow.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.model.Item;
import io.winnow.core.model.Level;
import io.winnow.core.model.Text;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SavedTablesTest {
    private static final String TABLE = "a,b\n1.5,20\n-3,4.25\n5,6\n";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,b\n1.5,20,\u00a0\n-3,4.25,\u00a0\n5,6,\u00a0\n",
                "a,b\n1.5,20,\" \"\n-3,4.25,\" \"\n5,6,\" \"\n",
                "a,b\n1.5,20;;\n-3,4.25;;\n5,6;;\n",
                "|a|b|\n|1.5|20|\n|-3|4.25|\n|5|6|\n",
                "| a | b |\n|:-|-:|\n| 1.5 | 20 |\n| -3 | 4.25 |\n| 5 | 6 |\n",
                "+---+---+\n| a | b |\n+---+---+\n| 1.5 | 20 |\n| -3 | 4.25 |\n| 5 | 6 |\n+---+---+\n"
                        + "3 rows in set (0.00 sec)\n",
                " a | b\n---+---\n 1.5 | 20\n -3 | 4.25\n 5 | 6\n(3 rows)\n",
                "┌───┬───┐\n│ a │ b │\n├───┼───┤\n│ 1.5 │ 20 │\n│ -3 │ 4.25 │\n│ 5 │ 6 │\n└───┴───┘\n",
                "  a     b\n1.5    20\n -3  4.25\n  5     6\n\n[3 rows x 2 columns]\n",
                "\"a,b\"\n\"1.5,20\"\n\"-3,\"\"4.25\"\"\"\n\"5,6\"\n",
                "a,b\n1.5,20\n\"-3,\"\"4.25\"\"\"\n5,6\n",
                "sep=^\na^b\n1.5^20\n-3^4.25\n5^6\n",
                "```csv\n" + TABLE + "```\n",
                TABLE + "\032",
                TABLE + "Source: our own survey\n",
                TABLE + "\nExported on Monday by Ann\nAll rights are reserved\n",
                TABLE + ",\nExported on Monday by Ann,\n",
                TABLE + "Total,30.25\n(4 rows)\n",
                "a,b\n1.5,20\n# restarted\n-3,4.25\n5,6\n",
                "\uFEFFa,b\n1.5,20\n-3,4.25\n\uFEFFa,b\n5,6\n",
                "'a','b'\n'1.5','20'\n'-3','4.25'\n'5','6'\n",
                "a,b\n1.5,2.0D+01\n–3,“4.25”\n5,6\n",
            })
    void everySavedFormGivesTheSameVectors(String body) {
        for (String type : List.of(Sender.CSV, Sender.FORM)) {
            Batch batch = Sender.of(type).send(body);
            assertThat(batch.items())
                    .extracting(item -> item.vector().toString())
                    .containsExactly("[1.5, 20.0]", "[-3.0, 4.25]", "[5.0, 6.0]");
            assertThat(batch.schema().from()).containsExactly("a", "b");
        }
    }

    @Test
    void cellAfterTheLastSeparatorIsAFaultAndShiftsNoName() {
        String body = "a,b\n1,2,\n3,4,\n5,6,x\n7,8,\n";
        assertThat(Sender.untyped().refusal(body)).hasMessageStartingWith("line 4: ");
        assertThat(Sender.untyped().skipping().read(body)).containsExactly("[1.0, 2.0]", "[3.0, 4.0]", "[7.0, 8.0]");
    }

    @Test
    void quotedSentencesWithCommasStayWhole() {
        assertThat(Sender.of(Sender.CSV).read("text\n\"slow, 2 stars\"\n\"fine, 5\"\n"))
                .containsExactly("«slow, 2 stars»", "«fine, 5»");
    }

    @Test
    void rowsThatRNumberedMayEndInEmptyCells() {
        Sender sender = Sender.untyped();
        assertThat(sender.read("\"x\",\"note\"\n\"1\",5,\"\"\n\"2\",6,\"wet\"\n\"3\",7,\"\"\n\"4\",8,\"\"\n"))
                .contains("[6.0] #2 {'note':'wet'}");
        assertThat(sender.read("\"x\",\"note\"\n\"5\",9,\"\"\n\"6\",1,\"dry\"\n\"7\",2,\"\"\n\"8\",2,\"\"\n"))
                .contains("[1.0] #6 {'note':'dry'}");
    }

    @Test
    void titleThatOutnumbersALaterBatchsRowsIsStillATitle() {
        String head = "Station:,Oslo\nSerial:,12345\nInterval:,60\n\ncity,a,b\n";
        Sender sender = Sender.of(Sender.CSV);
        sender.send(head + "Rome,1.5,2\n".repeat(5));
        assertThat(sender.read(head + "Bern,3,4\n")).containsExactly("[3.0, 4.0] {'city':'Bern'}");
    }

    @Test
    void joinedFilesLoseTheirMarksAndOneLineOfGarbageIsText() {
        assertThat(Sender.untyped().read("\uFEFFone\n\uFEFFtwo\n")).containsExactly("«one»", "«two»");
        assertThat(Sender.untyped().read("bad request \026\003\001\002\0\001\0\001\003\003\n"))
                .hasSize(1);
    }

    @Test
    void remarkIsNamedInAWarningButARowThatIsCutOffIsAFault() {
        assertThat(Sender.untyped().send(TABLE + "(3 rows)\n").notes())
                .singleElement()
                .asString()
                .contains("(3 rows)");
        assertThat(Sender.untyped().refusal("city,a\nOslo,1\nRome,2\nRio de Janeiro"))
                .hasMessageStartingWith("line 4");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Level,Date and Time,Source,Event ID,Task Category,\r\nError,3/24/2026 10:00:01 AM",
                "Ebene,Datum und Uhrzeit,Quelle,Ereignis-ID,Aufgabenkategorie\r\nFehler,24.03.2026 10:00:01",
                "Niveau,Date et heure,Source,ID de l’événement,Catégorie de la tâche,\r\nErreur,24/03/2026 10:00:01",
                "Уровень,Дата и время,Источник,Код события,Категория задачи\r\nОшибка,24.03.2026 10:00:01",
                "级别,日期和时间,来源,事件 ID,任务类别\r\n错误,2026/3/24 10:00:01",
            })
    void eventViewerSpeaksManyLanguages(String start) {
        List<Item> items = Sender.untyped()
                .send("\uFEFF" + start + ",disk,7,-,\"Disk 0 is\r\nfull\"\r\n")
                .items();
        assertThat(items).hasSize(1);
        Text text = (Text) items.get(0).content();
        assertThat(text.line()).isEqualToNormalizingNewlines("Disk 0 is\nfull");
        assertThat(text.level()).isEqualTo(Level.ERROR);
        assertThat(items.get(0).attributes().time()).isEqualTo(Instant.parse("2026-03-24T10:00:01Z"));
    }
}

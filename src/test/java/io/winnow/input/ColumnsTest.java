package io.winnow.input;

import static io.winnow.input.Sender.CSV;
import static io.winnow.input.Sender.FORM;
import static io.winnow.input.Sender.JSON;
import static io.winnow.input.Sender.json;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which columns are the content, and what becomes of the others. */
class ColumnsTest {
    private static final String REVIEWS =
            "review,stars\nThe battery died after two days,1\nWorks just as described,5\n";

    private static String rows(int count, IntFunction<String> row) {
        return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            No,x¶1,5¶2,3                          => [5.0] {'No':'1'}                     => "No" (row number)
            Obs,x¶41,5¶42,3¶43,1                  => [5.0] {'Obs':'41'}                   => "Obs" (row number)
            site,x¶00412,5¶10440,3                => [5.0] {'site':'00412'}               => "site" (code)
            zip,x¶90210,5¶10001,3                 => [5.0] {'zip':'90210'}                => "zip" (code)
            x,target¶5.5,1¶3,0                    => [5.5] {'target':'1'}                 => "target" (class label)
            x,rack_id¶5.5,17                      => [5.5] {'rack_id':'17'}               => named like ids: "rack_id"
            month,day,x¶5,1,41¶5,2,36             => [41.0] {'month':'5','day':'1'}       => (part of a date)
            year,x¶1871,9                         => [9.0] @1871-01-01T00:00:00Z {'year':'1871'} => (part of a date)
            ticket,x¶11,1¶A5,2¶12,3¶B7,4¶13,5¶C1,6 => [1.0] {'ticket':'11'}               => not plain numbers
            """)
    void columnsThatMeasureNothingAreLeftOutAndNamed(String body, String first, String warning) {
        Batch batch = Sender.untyped().send(body.replace('¶', '\n'));
        assertThat(Sender.show(batch)).startsWith(first);
        assertThat(batch.warnings()).singleElement().asString().contains(warning, "input.vector");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            NO,NO2¶41,5¶17,3          => [41.0, 5.0]
            x,y¶1,5¶2,3¶3,1           => [1.0, 5.0]
            x,Occupancy¶5.5,1¶3,0     => [5.5, 1.0]
            x,target¶5.5,151¶3,75     => [5.5, 151.0]
            x,target¶5.5,0.5¶3,1      => [5.5, 0.5]
            wind_dir,x¶090,5¶270,3    => [90.0, 5.0]
            min,max¶3,9¶4,8           => [3.0, 9.0]
            day,x¶3,9¶4,8             => [3.0, 9.0]
            year,x¶3,9¶4,8            => [3.0, 9.0]
            class¶1¶0                 => [1.0]
            """)
    void aNameOrValuesAloneLeaveAColumnIn(String body, String first) {
        Batch batch = Sender.untyped().send(body.replace('¶', '\n'));
        assertThat(Sender.show(batch)).startsWith(first);
        assertThat(batch.warnings()).isEmpty();
    }

    @Test
    void aTableGivesTheSameVectorsWithoutItsHeader() {
        String rows = rows(30, i -> (i + 1) + "," + (i * 0.37) + "," + (9.5 - i) + "," + i % 3);
        List<String> named = Sender.untyped().read("No,a,b,class\n" + rows);
        assertThat(named.get(1)).isEqualTo("[0.37, 8.5] {'No':'2','class':'1'}");
        assertThat(Sender.untyped().read(rows).get(1)).isEqualTo("[0.37, 8.5] {'column1':'2','column4':'1'}");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            year,month,day,hour,x¶2025,3,4,10,1    => 2025-03-04T10:00:00Z
            x,DD,MM,YYYY¶1,04,03,2025              => 2025-03-04T00:00:00Z
            YY,MM,DD,hh,mm,x¶2025,03,04,10,30,1    => 2025-03-04T10:30:00Z
            Year,Month,x¶2025,March,1              => 2025-03-01T00:00:00Z
            year,quarter,x¶2025,3,1                => 2025-07-01T00:00:00Z
            year,month,x¶2025.0,3.0,1              => 2025-03-01T00:00:00Z
            year,month,x¶,-,-¶2025,3,1             => 2025-03-01T00:00:00Z
            year,doy,x¶2025,63,1                   => 2025-03-04T00:00:00Z
            month,x¶2025-03,1                      => 2025-03-01T00:00:00Z
            date,year,hour,x¶2025-03-04,2025,7,1   => 2025-03-04T00:00:00Z
            """)
    void partsOfADateMakeTheTime(String body, String time) {
        assertThat(Sender.untyped().eventTime().read(body.replace('¶', '\n')).get(0))
                .startsWith("[1.0] @" + time);
    }

    @Test
    void aDayThatDoesNotExistIsNamed() {
        assertThat(Sender.untyped().eventTime().refusal("year,month,day,x\n2025,2,28,1\n2025,2,30,1\n"))
                .hasMessageStartingWith("line 3, field \"year\": \"2025 2 30\" is not a time");
    }

    @Test
    void settingsGiveTheOldReadings() {
        assertThat(Sender.untyped().settings("{'vector': ['year', 'class']}").read("year,class\n1999,1\n"))
                .containsExactly("[1999.0, 1.0]");
        assertThat(Sender.untyped().read(REVIEWS)).startsWith("«The battery died after two days» {'stars':'1'}");
        assertThat(Sender.untyped().withBandwidth().read(REVIEWS).get(0)).startsWith("[1.0]");
    }

    @Test
    void bareArraysMayStillHoldEveryNumericColumn() {
        Sender sender = Sender.untyped();
        sender.send("class,a,b\n0,1.5,2\n1,7,3.5\n");
        assertThat(sender.read(json("[[1, 8, 9], [8, 9], {'vector': [0, 8, 9]}]")))
                .containsOnly("[8.0, 9.0]");
    }

    @Test
    void dropLeavesColumnsOut() {
        String table = "a,b,c\n1,2,3\n";
        assertThat(Sender.of(CSV).settings("{'drop': ['B']}").read(table)).containsExactly("[1.0, 3.0] {'b':'2'}");
        assertThat(Sender.of(CSV)
                        .settings("{'vector': ['c', 'b'], 'drop': ['b']}")
                        .read(table))
                .containsExactly("[3.0] {'a':'1','b':'2'}");
        assertThat(Sender.of(CSV).settings("{'drop': ['d']}").send(table).warnings())
                .singleElement()
                .asString()
                .startsWith("input.drop names \"d\"");
    }

    @Test
    void proseDoesNotBeatThreeNumbersNorANameOne() {
        assertThat(Sender.untyped()
                        .read("note,a,b,c\nthe pump was very loud today,1,2,3\n")
                        .get(0))
                .startsWith("[1.0,");
        assertThat(Sender.untyped().read("name,mass\nLivingston Municipal,7\n").get(0))
                .startsWith("[7.0]");
    }

    @Test
    void aTableOfCategoriesIsTokenSets() {
        Sender sender = Sender.untyped();
        String rows = "red,small,none\nblue,?,flat\n" + "red,large,flat\n".repeat(4);
        assertThat(sender.read("# Mushrooms\ncolour,size,ring\n" + rows))
                .startsWith("<colour=red|size=small|ring=none>", "<colour=blue|ring=flat>");
        assertThat(sender.read("green,small,flat\n")).containsExactly("<colour=green|size=small|ring=flat>");
        assertThat(sender.read(json("{'size': 'large', 'colour': 'red'}"))).containsExactly("<colour=red|size=large>");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            a,b¶0.5 °C,1 km/h¶-2°C,3 km/h        => [0.5, 1.0]; [-2.0, 3.0]
            a;b¶0,5 %;1.200,50 €¶2 %;3 €         => [0.5, 1200.5]; [2.0, 3.0]
            a,b¶"$1,200.50",20ms¶-$3,1.5s        => [1200.5, 20.0]; [-3.0, 1500.0]
            a,b¶1.5K,2 MiB¶900,512 KiB¶2M,0      => [1.5, 2.0]; [0.9, 0.5]; [2000.0, 0.0]
            a,b¶1 kg,2¶NA,3¶3 kg,4               => [1.0, 2.0]; [2.0, 3.0] ?[a]; [3.0, 4.0]
            """)
    void unitsAreTakenOffAndConverted(String body, String items) {
        assertThat(String.join("; ", Sender.untyped().read(body.replace('¶', '\n'))))
                .isEqualTo(items);
    }

    @Test
    void anotherUnitLaterIsRefused() {
        Sender sender = Sender.of(CSV);
        sender.send("a,b\n20 °C,1\n");
        assertThat(sender.refusal("a,b\n70 °F,1\n")).hasMessageEndingWith("but the column is in \"°C\"");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            `city      a  b¶New York  8  3¶Oslo      7  1`     => [8.0, 3.0] {'city':'New York'}
            `        a b¶Merc 28  1  6¶Ford     8  6¶Fiat X   7  4` => [1.0, 6.0] #Merc 28
            `18  8\t"VW up"¶15  8\t"buick"¶16  6\t"amc"`       => [18.0, 8.0] {'column3':'VW up'}
            `POD  CPU  MEM¶web  5m   128Mi¶api  12m  1Gi`      => [5.0, 128.0] {'POD':'web'}
            `Size  Use% Mounted on¶20G     5% /¶40G     9% /a` => [20.0, 5.0] {'Mounted on':'/'}
            `a    b¶---  ---¶1    2¶3    4`                                   => [1.0, 2.0]
            `a\tb¶1\t2\t\t¶3\t4\t\t`                                          => [1.0, 2.0]
            ` a | b¶---+---¶ 1 | 2¶ 3 | 4`                                    => [1.0, 2.0]
            """)
    void printedTablesAreRead(String body, String first) {
        assertThat(Sender.untyped().read(body.replace('¶', '\n'))).startsWith(first);
    }

    @Test
    void aNumberThatFirstAppearsLaterIsNamed() {
        Sender sender = Sender.of(JSON);
        sender.send(json("[{'heat': 1, 'site': 'a', 'smoke': null, 'class': 1}]"));
        assertThat(sender.send(json("{'heat': 1, 'site': 7, 'class': 0, 'job_id': 4}"))
                        .warnings())
                .isEmpty();
        assertThat(sender.send(json("[{'heat': 1, 'smoke': null}, {'heat': 1, 'smoke': 900}]"))
                        .warnings())
                .singleElement()
                .asString()
                .contains("\"smoke\"");
    }

    @Test
    void aNamedFieldThatLinesCannotHaveIsNamed() {
        assertThat(Sender.untyped()
                        .settings("{'text': 'url'}")
                        .send("one line\nand another\n")
                        .warnings())
                .singleElement()
                .asString()
                .startsWith("input.text names \"url\", but the first items are lines");
    }

    @Test
    void aFileWhoseLineBreaksCurlRemovedIsPointedOut() {
        for (String file :
                List.of("heat,wind\n1.5,2.5\n3.5,4.5\n", "a,b\n1,2\n3,4\n", rows(40, i -> "cart was read"))) {
            assertThat(Sender.of(FORM).send(file.replace("\n", "")).warnings())
                    .anyMatch(warning -> warning.contains("--data-binary"));
        }
        Sender vectors = Sender.of(FORM);
        vectors.send("1.5,2.5");
        assertThat(vectors.refusal("1.5,2.53.5,4.5")).hasMessageContaining("--data-binary");
        for (String typed : List.of("disk full on sda1, retrying", "1.5,2.5,3", "[" + "1,".repeat(500) + "1]")) {
            assertThat(Sender.of(FORM).send(typed).warnings()).isEmpty();
        }
    }

    @Test
    void aCostIsReadAndIsNoCoordinate() {
        assertThat(Sender.of(CSV).costIn("price").send("a,price,b\n1,2.5,3\n").items())
                .singleElement()
                .satisfies(item -> {
                    assertThat(item.attributes().cost()).isEqualTo(2.5);
                    assertThat(Sender.show(item)).isEqualTo("[1.0, 3.0] {'price':'2.5'}");
                });
        Batch passages = Sender.of(JSON).costIn("usage.tokens").send(json("{'message': 'a', 'usage': {'tokens': 7}}"));
        assertThat(passages.items().get(0).attributes().cost()).isEqualTo(7);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'tokens': ['a'], 'c': -1}
            {'tokens': ['a'], 'c': 0}
            {'tokens': ['a'], 'c': 1e999}
            {'text': 'a', 'c': 'dear'}
            {'text': 'a'}
            [[1, 2]]
            ['a line']
            """)
    void aCostThatIsMissingOrNotPositiveIsRefusedByName(String body) {
        assertThat(Sender.of(JSON).costIn("c").refusal(json(body))).hasMessageStartingWith("item 1, field \"c\"");
    }
}

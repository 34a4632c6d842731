package io.winnow.input;

import static io.winnow.input.Sender.CSV;
import static io.winnow.input.Sender.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.input.fault.InputException;
import io.winnow.input.fault.InputException.Code;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
        2026-03-25T10:00:00Z                    => 2026-03-25T10:00:00Z
        2026-03-25 10:00                        => 2026-03-25T10:00:00Z
        2026-03-25t15:30:00.123456789+05:30     => 2026-03-25T10:00:00.123456789Z
        2026-03-25 05:00:00,5 -0500             => 2026-03-25T10:00:00.500Z
        2026-03-25T11:00:00+01:00[Europe/Oslo]  => 2026-03-25T10:00:00Z
        2026-03-25 11:00:00+01                  => 2026-03-25T10:00:00Z
        2026-03-25 10:00:00 UTC                 => 2026-03-25T10:00:00Z
        20260325T100000Z                        => 2026-03-25T10:00:00Z
        20260325100000                          => 2026-03-25T10:00:00Z
        20260325                                => 2026-03-25T00:00:00Z
        2026/3/4                                => 2026-03-04T00:00:00Z
        25/03/2026 10:00                        => 2026-03-25T10:00:00Z
        3/25/2026 12:05:00 AM                   => 2026-03-25T00:05:00Z
        3/25/26 1:05 pm                         => 2026-03-25T13:05:00Z
        03/03/2026                              => 2026-03-03T00:00:00Z
        04.03.2026                              => 2026-03-04T00:00:00Z
        4 Mar 2026                              => 2026-03-04T00:00:00Z
        March 4, 2026                           => 2026-03-04T00:00:00Z
        04/Mar/2026:11:00:00 +0100              => 2026-03-04T10:00:00Z
        Wed, 04 Mar 2026 10:00:00 GMT           => 2026-03-04T10:00:00Z
        2016-12-31T23:59:60Z                    => 2016-12-31T23:59:59Z
        1772618400                              => 2026-03-04T10:00:00Z
        1772618400.000681                       => 2026-03-04T10:00:00.000681Z
        1.7726184E9                             => 2026-03-04T10:00:00Z
        1772618400123                           => 2026-03-04T10:00:00.123Z
        1772618400123456                        => 2026-03-04T10:00:00.123456Z
        1772618400123456789                     => 2026-03-04T10:00:00.123456789Z
        """)
    void readsTimesAsFilesSpellThem(String text, String time) {
        assertThat(Sender.of(CSV).read("date;x\n" + text + ";1\n")).containsExactly("[1.0] @" + time);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "03/04/2026",
                "17/06/09",
                "46085",
                "yesterday",
                "2026-02-30",
                "2026-03-04T25:00",
                "2026-03-04 10:00 XYZ",
                "1e99",
                "-99999999999"
            })
    void doubtfulTimeIsRefusedWhereItMattersAndOtherwiseKeptAsAField(String text) {
        String body = "date,x\n" + text + ",1\n";
        assertThat(Sender.of(CSV).eventTime().refusal(body)).hasMessageStartingWith("line 2, field \"date\": ");
        assertThat(Sender.of(CSV).settings("{'time': 'date'}").refusal(body).field())
                .isEqualTo("date");

        Batch batch = Sender.of(CSV).send(body);
        assertThat(Sender.show(batch)).containsExactly("[1.0] {'date':'" + text + "'}");
        assertThat(batch.warnings()).singleElement().asString().startsWith("line 2, field \"date\": ");
    }

    @Test
    void settingOrAnotherRowSettlesTheOrder() {
        String body = "date,x\n03/04/2026,1\n";
        InputException refusal = Sender.of(CSV).eventTime().skipping().refusal(body);
        assertThat(refusal.code()).isEqualTo(Code.AMBIGUOUS_INPUT);
        assertThat(refusal).hasMessageContainingAll("2026-04-03", "2026-03-04", "input.dateOrder");
        assertThat(Sender.of(CSV).settings("{'dateOrder': 'mdy'}").read(body))
                .containsExactly("[1.0] @2026-03-04T00:00:00Z");

        Sender sender = Sender.of(CSV).eventTime();
        assertThat(sender.read(body + "04/04/2026,2\n".repeat(500) + "13/04/2026,3\n"))
                .startsWith("[1.0] @2026-04-03T00:00:00Z");
        assertThat(sender.read("01/05/2026,4")).containsExactly("[4.0] @2026-05-01T00:00:00Z");
        assertThat(sender.refusal("05/13/2026,5")).hasMessageContaining("not a date in the order dmy");
    }

    @Test
    void smallNumbersAreSecondsOnlyOnAnEventClock() {
        String body = json("{'time': 5, 'a': 1, 'b': 2}");
        assertThat(Sender.untyped().eventTime().read(body)).containsExactly("[1.0, 2.0] @1970-01-01T00:00:05Z");
        assertThat(Sender.untyped().read(body)).containsExactly("[1.0, 2.0] {'time':5}");
    }

    @Test
    void eventClockFindsDatesUnderAnyName() {
        String body = json("{'published': '2026-03-04T10:00:00Z', 'vector': [1]}");
        assertThat(Sender.untyped().eventTime().read(body)).containsExactly("[1.0] @2026-03-04T10:00:00Z");
        assertThat(Sender.untyped().read(body)).containsExactly("[1.0] {'published':'2026-03-04T10:00:00Z'}");
    }

    @Test
    void durationsAreMeasurements() {
        assertThat(Sender.of(CSV).read("updated_at,response_time\n1772618400,0.5\n"))
                .containsExactly("[0.5] @2026-03-04T10:00:00Z");
    }
}

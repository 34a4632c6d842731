package io.winnow.core.text.time;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.text.Lexer;
import io.winnow.input.time.Times;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeFormatsTest {
    private static final Instant SAMPLE_TIME = Instant.parse("2026-03-04T10:00:01Z");

    static List<TimeFormat> formats() {
        return TimeFormats.ALL;
    }

    @ParameterizedTest
    @MethodSource("formats")
    void eachRowIsTheFirstToReadItsSample(TimeFormat format) {
        String sample = format.sample();
        char[] text = (sample + "\n".repeat(TimeFormats.PADDING)).toCharArray();
        TimeFormat first = null;
        int start = -1;
        while (first == null) {
            int at = ++start;
            first = at > 0 && Character.isLetterOrDigit(text[at - 1])
                    ? null
                    : TimeFormats.ALL.stream()
                            .filter(each -> each.at(text, at) != null)
                            .findFirst()
                            .orElse(null);
        }
        boolean hasClock =
                first.at(text, start).hasClock() || first.at(text, start).isEpoch();
        assertThat(hasClock ? read(sample, SAMPLE_TIME.plusSeconds(3000)) : Times.parse(sample, null, true, true))
                .isEqualTo(hasClock ? SAMPLE_TIME : SAMPLE_TIME.truncatedTo(ChronoUnit.DAYS));
        assertThat(first).isEqualTo(format);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            2026-03-04 02:00:01 PST up                    => 2026-03-04T10:00:01Z
            2026-03-04 19:00:01.25 JST [41] up            => 2026-03-04T10:00:01.250Z
            2026-03-04 07:00:01 -03 [41] LOG: up          => 2026-03-04T10:00:01Z
            2026-03-04 10:00:01 -12 degrees               => 2026-03-04T10:00:01Z
            2026-03-04 18:00:01 +0800 CST up              => 2026-03-04T10:00:01Z
            2026-03-04 12:00:01 GMT+2 up                  => 2026-03-04T10:00:01Z
            Wed Mar  4 05:00:01 EST 2026 up               => 2026-03-04T10:00:01Z
            Mar 4, 2026 12:00:01 AM up                    => 2026-03-04T00:00:01Z
            Mar  4 10:00:01 pm-1 cron: up                 => 2026-03-04T10:00:01Z
            2026-03-04 10:00 up                           => 2026-03-04T10:00:00Z
            1234567890 2026-03-04 10:00:01 shipped        => 2026-03-04T10:00:01Z
            msg="due 2019-01-01 00:00:00" ts=1772618401500 => 2026-03-04T10:00:01.500Z
            """)
    void readsZonesAndPicksTheLinesOwnTime(String line, Instant time) {
        assertThat(read(line, SAMPLE_TIME)).isEqualTo(time);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "certificate expires 2019-01-01 00:00:00",
                "the last good backup was taken 2019-01-01 00:00:00",
                "wrote /backup/2019-01-01_00-00-00.tar",
                "job=7 start_time=2019-01-01T00:00:00Z",
                "user 1234567890 logged in",
                "took 00:00:12 in all",
                "2026-02-30 25:00:01 up",
                "10.20.30.40 1.2.3 up",
                "[   12.345678] usb 1-1: new device"
            })
    void aTimeThatALineMentionsIsNotItsOwn(String line) {
        assertThat(stampOf(line)).isNull();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            Dec 31 23:59:59 => 2027-01-01T00:00:05Z => 2026-12-31T23:59:59Z
            Jan  1 00:00:01 => 2026-12-31T23:59:00Z => 2027-01-01T00:00:01Z
            Mar  4 10:00:00 => 2026-12-24T00:00:00Z => 2026-03-04T10:00:00Z
        Mar  4 10:00:00 => 2026-01-24T00:00:00Z => 2025-03-04T10:00:00Z
        Feb 29 10:00:00 => 2025-03-01T00:00:00Z => 2024-02-29T10:00:00Z
            23:59:59 up     => 2026-03-04T00:10:00Z => 2026-03-03T23:59:59Z
            """)
    void aMissingYearIsPastAndAMissingDayTheNearest(String line, Instant now, Instant time) {
        assertThat(read(line, now)).isEqualTo(time);
    }

    @ParameterizedTest
    @EnumSource
    void knowsEveryMonth(Month month) {
        for (String language : "en fr de es pt it nl sv pl tr ru".split(" ")) {
            for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
                String name = month.getDisplayName(style, Locale.forLanguageTag(language));
                assertThat(read("04 " + name + " 2026 10:00:01 up", SAMPLE_TIME))
                        .as(name)
                        .isEqualTo(
                                SAMPLE_TIME.atZone(ZoneOffset.UTC).with(month).toInstant());
            }
        }
        assertThat(MonthNames.of(month.name() + "xy")).isZero();
    }

    @Test
    void onlyASharedZoneNameIsDoubted() {
        assertThat(stampOf("2026-03-04 04:00:01 CST up").doubt()).contains("\"CST\"", "UTC-06:00");
        assertThat(stampOf("2026-03-04 02:00:01 PST up").doubt()).isNull();
        assertThat(Times.doubtAbout("2026-03-04 15:30 IST")).contains("UTC+05:30");
        assertThat(Times.doubtAbout("2026-03-04 18:00:01 +0800 CST")).isNull();
    }

    private static Instant read(String line, Instant now) {
        Stamp stamp = stampOf(line);
        NumericDate date = stamp.numericDate();
        if (date != null) {
            return stamp.on(date.meanings(date.orders()).get(0));
        }
        return stamp.lacksDate()
                ? stamp.near(now)
                : stamp.toInstant(LocalDate.ofInstant(now, ZoneOffset.UTC).plusDays(1));
    }

    private static Stamp stampOf(String line) {
        byte[] bytes = line.getBytes(UTF_8);
        return Lexer.read(bytes, 0, bytes.length).time(bytes, 0);
    }
}

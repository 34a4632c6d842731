package io.winnow.core.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextTest {

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
        Disk FULL on /dev/sda1                     => disk full on
        Wed Mar 4 10:00:00 box sshd[42]: bad key   => bad key
        req-7f3a done_now                          => done now
        Größe überschritten, İyi                   => größe überschritten i̇yi
        Ошибка диска №5                            => ошибка диска
        डिस्क भरी है                                 => डिस्क भरी है
        خطأ ٣x قرص                                 => خطأ قرص
        用户123登录失败，请重试                     => 用户 登录 录失 失败 请重 重试
        サーバーerror 値                            => サー ーバ バー error 値
        𠮷野家                                      => 𠮷野 野家
        mail.example.org 10.0.0.7                  => mail example org
        10.0.0.7 -- 404 🙂                          => ``
        """)
    void wordsAreWhatLinesOfAKindShare(String line, String words) {
        assertThat(String.join(" ", Text.of(line).words().asGiven())).isEqualTo(words);
        assertThat(Text.of(line).line()).isEqualTo(line);
    }

    @Test
    void aVeryLongTextIsChargedTheWholeRegionsThatItTakes() {
        String text = "語".repeat(300_000);
        Attributes loaded = new Attributes(null, null, 1, Map.of(), text);
        assertThat(Text.of(text).bytes()).isGreaterThan(1 << 20);
        assertThat(Item.of(Vector.of(1), loaded).bytes()).isBetween(1L << 20, (1L << 20) + 1000);
    }

    @Test
    void colourAccentFormsAndWidthAreNotCompared() {
        String coloured = "\033[1;31mGOOD\033[0m\033(B \033]8;;http://x\033\\café\033]8;;\007";
        assertThat(Text.of(coloured)).isEqualTo(Text.of("ｇｏｏｄ\u00a0cafe\u0301"));
        assertThat(Text.of(coloured).line()).isEqualTo(coloured);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', nullValues = "none", textBlock = """
        10:04:11 ERROR upload of part 7 timed out                   => error => upload of part <*> timed out
        2024-03-04 10:00:00,123 WARN [pool-1] a.b.Job: it took 12 ms => warn => it took <*>
        Mar  4 10:00:00 gate sshd[42]: Bad key from 10.0.0.7        => none  => Bad key from <*>
        <11>Mar  4 10:00:00 gate cron: job lost                     => error => job lost
        W0304 10:00:00.123456 1 node.go:12] node is late            => warn  => node is late
        [Mon Mar 04 10:00:00 2024] [error] child 7 died             => error => child <*> died
        Mar  4 10:00:01 gate daemon.err dns[41]: no route           => error => no route
        [2024-03-04 10:00:01,000: ERROR/Main] task was lost         => error => task was lost
        E [04/Mar/2024:10:00:01 +0000] Unknown directive            => error => Unknown directive
        /shop/carts/17/items                                        => none  => /shop/carts/<*>/items
        Mar  4 10:00:00 gate kernel: ACPI: LAPIC (id[0x01] enabled) => none  => ACPI: LAPIC (id[<*>] enabled)
        Mar  4 10:00:00 gate shop: ERROR disk is full               => error => disk is full
        Mar  4 10:00:00 gate shop: error: disk is full              => error => disk is full
        Mar  4 10:00:00 gate shop: Notice that it is full           => none  => Notice that it is full
        2026-03-04T10:00:01.123456+00:00 gate kernel: link is up    => none  => link is up
        [    0.437308] HugeTLB: registered 2 pages                  => none  => HugeTLB: registered <*> pages
        [12345.437308][   T41] WARNING: core is stuck               => warn  => core is stuck
        recovered from an error in step 3                           => none  => recovered from an error in step <*>
        GET /users/17/orders?page=2 503                             => error => GET /users/<*>/orders 5xx
        GET /users/17/orders 404                                    => warn  => GET /users/<*>/orders 4xx
        ERROR query failed with ORA-00060 on db.example.org         => error => query failed with ORA-00060 on <*>
        shipped order ORD-10293 to ann@example.org                  => none  => shipped order <*> to <*>
        caught S3UploadException twice                              => none  => caught S3UploadException twice
        用户123登录失败                                              => none  => 用户<*>登录失败
        """)
    void theHeaderGivesTheLevelAndTheMessageTheShape(String line, String level, String shape) {
        assertThat(Text.of(line).level()).isEqualTo(level == null ? null : Level.named(level));
        assertThat(Text.of(line).shape()).isEqualTo(shape);
    }

    @Test
    void levelsAndStatusesAreNeverCopies() {
        assertThat(Text.of("INFO job ended")).isNotEqualTo(Text.of("ERROR job ended"));
        assertThat(Text.of("GET /cart 200")).isNotEqualTo(Text.of("GET /cart 500"));
        assertThat(Text.of("GET /cart 200")).isEqualTo(Text.of("GET /cart 204"));
    }

    @Test
    void aGivenLevelWinsAndAMaskedCopyIsWhatIsRead() {
        Text text = Text.of("INFO hello ann", "INFO hello <*>", Level.FATAL);
        assertThat(text.level()).isEqualTo(Level.FATAL);
        assertThat(text.shape()).isEqualTo("hello <*>");
        assertThat(text.line()).isEqualTo("INFO hello ann");
    }

    @Test
    void aStackTraceIsAnErrorNamedByWhatWasThrown() {
        Text text = Text.of("job 7 stopped\njava.io.IOException: gone\n\tat a.B.run(B.java:12)");
        assertThat(text.level()).isEqualTo(Level.ERROR);
        assertThat(text.shape()).isEqualTo("job <*> stopped … IOException");
        assertThat(Text.of("web | job 7 stopped\nweb | \tat a.B.run(B.java:12)").level())
                .isEqualTo(Level.ERROR);
    }
}

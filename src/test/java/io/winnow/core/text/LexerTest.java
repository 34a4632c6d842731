package io.winnow.core.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.fixture.Seeds;
import io.winnow.core.model.Level;
import io.winnow.core.model.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class LexerTest {
    private static final List<String> LOGGED = List.of(
            "{\"level\":50,\"time\":1772618401123,\"pid\":7,\"hostname\":\"web-1\",\"msg\":\"lease 9 was lost\"}",
            "E0304 10:00:01.123456       7 sync.go:77] lease 9 was lost",
            "ts=2026-03-04T10:00:01Z level=error msg=\"lease 9 was lost\"",
            "2026-03-04 10:00:01,123 ERROR shop.cart: lease 9 was lost",
            "\033[31mERROR\033[0m lease 9 was lost",
            "10.0.0.7 - - [04/Mar/2026:10:00:00 +0000] \"GET /cart HTTP/1.1\" 500 12 \"-\" \"curl/8.5\"");

    static Layout[] wrappers() {
        return Layout.WRAPPERS;
    }

    static Layout[] headers() {
        return Layout.HEADERS;
    }

    static Layout[] roles() {
        return Layout.ROLES;
    }

    @ParameterizedTest
    @MethodSource("wrappers")
    void anyLoggersLineReadsTheSameInAnyWrapperAndInTwo(Layout wrapper) {
        for (String line : LOGGED) {
            String wrapped = wrapper.sample.replace("LINE", line);
            assertThat(read(wrapped).ownText()).as(wrapped).isEqualTo(wrapper.sample.indexOf("LINE"));
            for (String sent : List.of(wrapped, "[pod/shop-0/api] " + wrapped)) {
                assertThat(Text.of(sent).shape())
                        .as(sent)
                        .isEqualTo(Text.of(line).shape());
                assertThat(Text.of(sent).level()).as(sent).isEqualTo(Level.ERROR);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("headers")
    void eachHeaderGivesItsLevel(Layout header) {
        assertThat(read(header.sample).level()).isEqualTo(Level.valueOf(header.meaning));
    }

    @ParameterizedTest
    @MethodSource("roles")
    void eachLineOfAnEventHasItsRole(Layout row) {
        assertThat(read(row.sample).role()).isEqualTo(LineRole.valueOf(row.meaning));
        assertThat(read("api-1  | " + row.sample).role()).isEqualTo(LineRole.valueOf(row.meaning));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', nullValues = "none", textBlock = """
        2026-03-04 10:00:01 UTC [41]: [3-1] user=a,db=b,client=::1 ERROR:  deadlock seen => error => deadlock seen
        2026-03-04 10:00:01 CET [41] ERREUR:  table absente        => error => table absente
        2026-03-04 10:00:01 CET [41] FEHLER:  Tabelle fehlt        => error => Tabelle fehlt
        2026-03-04 10:00:01 MSK [41] ОШИБКА:  деление на ноль      => error => деление на ноль
        2026-03-04 10:00:01 CST [41] 错误:  除以零                  => error => 除以零
        严重: 启动失败                                              => error => 启动失败
        04-Mar-2026 10:00:01.000 警告 [main] a.B.start 磁盘 已满     => warn  => a.B.start 磁盘 已满
        level=40 time=1772618401123 msg="queue is long"            => warn  => msg="queue is long"
        level=dpanic msg="no cart"                                 => fatal => msg="no cart"
        battery level=40 charging                                  => none  => battery level=<*> charging
        "GET /shoes/red,blue,s42,m7,l9 HTTP/1.1" 500 12            => error => "GET /shoes/<*> <*>" 5xx <*>
        "PROPFIND /files HTTP/1.1" 503 12                          => error => "PROPFIND /files <*>" 5xx <*>
        "TRACE / HTTP/1.1" 405 12                                  => warn  => "TRACE / <*>" 4xx <*>
        10:00:01 TRACE /srv/cart was read                          => trace => <*> was read
        2026-03-04 10:00:01|shop|cart|ERROR|41|disk is full        => error => disk is full
        | 2026-03-04 10:00:01 | shop | WARN | disk is low          => warn  => disk is low
        20260304-10:00:01:606|Step_LSC|30002312|step changed 3579  => none  => step changed <*>
        ERROR | disk is full                                       => error => disk is full
        shop-0 api 2026-03-04 10:00:01 WARN disk is low            => warn  => disk is low
        shop-0 api {"level":"warn","msg":"disk is low"}            => warn  => disk is low
        INFO sent {"level":"warn","msg":"hi"}                      => info  => sent {"level":"warn","msg":"hi"}
        <14>Mar  4 10:00:01 gate shop: a.IOException: closed#012#011at a.B.c(B.java:4) => error => a.IOException: closed
        Mar  4 10:00:01 gate shop: #033[31mERROR#033[0m disk is full => error => disk is full
        Mar  4 10:00:01 gate shop[41] <Error>: disk is full        => error => disk is full
        Mar  4 10:00:01 gate daemon.err shop[41]: disk is full     => error => disk is full
        1772618401 gate Mar  4 10:00:01 gate audit(17.2:0): ready  => none  => audit: ready
        2026-03-04 10:00:01 Reading items[3] from cache            => none  => Reading items[<*>] from cache
        2026-03-04 10:00:01 TRACE items[3]: were read              => trace => items[<*>]: were read
        2026-03-04T10:00:01Z api E0304 10:00:01.1 7 a.go:7] no cart => error => no cart
        2026-03-04T10:00:01Z api ts=1772618401 level=warn msg=slow => warn  => msg=slow
        user=a,db=b ERROR:  deadlock seen                          => error => deadlock seen
        [db] connection lost                                       => none  => [db] connection lost
        [trace] entering the loop                                  => trace => entering the loop
        covid-19 cases were up                                     => none  => <*> cases were up
        request completed TRACE /cart 405                          => warn  => request completed TRACE /cart 4xx
        onError                                                    => none  => onError
        三月 04, 2026 10:00:01 上午 严重: 启动失败                    => error => 启动失败
        [core:error] the cart is gone                              => error => the cart is gone
        Mar  4 10:00:01 gate dns[41]: ACK(br0) a0:57:e3:00:18:9e   => none  => dns: ACK(<*>) <*>
        2026-03-04 10:00:01                                        => none  => <*>-<*>
        Mar  4 10:00:01 gate logrotate: ALERT exited abnormally    => fatal => exited abnormally
        order #012 shipped                                         => none  => order <*> shipped
        out/7/a.js                                                 => none  => <*>/<*>
        10.0.0.7                                                   => none  => <*>.<*>
        ----------                                                 => none  => ---<*>
        """)
    void readsLevelAndShape(String line, String level, String shape) {
        assertThat(Text.of(line).level()).isEqualTo(level == null ? null : Level.named(level));
        assertThat(Text.of(line).shape()).isEqualTo(shape);
    }

    @Test
    void aTracebackIsNamedByItsLastLineWhateverTheClassIsCalled() {
        String traceback = "ERROR no pet\nTraceback (most recent call last):\n  File \"a.py\", line 1, in x\n";
        assertThat(Text.of(traceback + "pets.models.Pet.DoesNotExist: no such pet")
                        .shape())
                .isEqualTo("no pet … DoesNotExist");
    }

    @Test
    void linesThatDifferInTheirIdsShareAReadingAndKeepTheirValues() {
        String form = "10:00:01 INFO trace %s of %s was kept";
        List<Reading> readings = new ArrayList<>();
        for (int round = 0; round < 4; round++) {
            UUID id = UUID.nameUUIDFromBytes(new byte[] {(byte) round});
            String line = form.formatted(id, id.toString().replace("-", ""));
            int[] spans = Variables.in(line, "trace <*> of <*> was kept");
            assertThat(line.substring(spans[0], spans[1])).isEqualTo(id.toString());
            readings.add(read(line));
        }
        assertThat(readings.get(3)).isSameAs(readings.get(2));
        assertThat(Text.of("Mar  4 10:00:01 gate 3f2b8c1d4e5f[41]: ready").shape())
                .isEqualTo("3f2b8c1d4e5f: ready");
    }

    @Test
    void wrappersAndHeadersNameFields() {
        assertThat(Lexer.headerFieldsOf("[pod/shop-0/api] Mar  4 10:00:01 gate cron[41]: job started"))
                .isEqualTo(Map.of("pod", "shop-0", "container", "api", "host", "gate", "source", "cron"));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
        10:00:01 ERROR disk /dev/sda1 is 98% full after 12 ms  => /dev/sda1|98%|12 ms
        api-1  | Größe \033[1m17\033[0m für 用户123             => 17|123
        GET /users/17/orders 503 in 4 s                        => 17|4 s
        api-1  | {"level":50,"msg":"lease 9 was lost on 4"}    => 9|4
        """)
    void findsTheValuesOfVariables(String line, String values) {
        int[] spans = Variables.in(line, Text.of(line).shape());
        List<String> found = new ArrayList<>();
        for (int i = 0; i < spans.length; i += 2) {
            found.add(line.substring(spans[i], spans[i + 1]));
        }
        assertThat(String.join("|", found)).isEqualTo(values);
    }

    @Test
    void anyCharactersGiveAShortShapeAndTheCachesChangeNothing() {
        Random random = Seeds.forCase("lines");
        List<String> parts = new ArrayList<>(List.of(
                ("<~>~*~<*>~[~]~:~=~\"~/~?~.~-~,~(~)~ ~ ~ ~\n~\t~\033~\ud83d~\ude00~用~7~200~10:00:00~<11>~1~|~{\"~}"
                                + "~ERROR~W~GET~HTTP/1.1~level~code~ms~Mar~a~a.b~x.err~to~!~é~1700000000"
                                + "~S3Upload~E11000~#012~msg~2026-03-04~T~Z"
                                + "~年~+01~ PM~\033[1m~{\"msg\":\"~\"}~\\~%A-3-B:~ stdout P ")
                        .split("~")));
        Arrays.stream(Layout.WRAPPERS).forEach(row -> parts.add(row.sample.replace("LINE", "")));
        for (int round = 0; round < 30_000; round++) {
            StringBuilder line = new StringBuilder();
            for (int i = random.nextInt(round % 100 == 0 ? 3000 : 14); i > 0; i--) {
                line.append(parts.get(random.nextInt(parts.size())));
            }
            Text text = Text.of(line.toString());
            assertThat(text.shape().length()).isLessThan(800);
            int[] spans = Variables.in(text.line(), text.shape());
            assertThat(spans == null ? new int[0] : spans).as(text.line()).isSorted();
            for (int twins = 0; twins < 3; twins++) {
                assertIsAsParsed(line.toString().replace('\n', ' ').getBytes(UTF_8), twins == 2 ? random : null);
            }
        }
    }

    private static void assertIsAsParsed(byte[] line, Random otherDigits) {
        for (int i = 0; i < line.length && otherDigits != null; i++) {
            line[i] = line[i] >= '0' && line[i] <= '9' ? (byte) ('0' + otherDigits.nextInt(10)) : line[i];
        }
        Reading cached = Lexer.readUnopened(line, 0, line.length);
        byte[] respelt = line.length > 1024 ? null : HexIds.respell(line, 0, line.length);
        Reading parsed = LineParser.ofThread().parse(respelt == null ? line : respelt, 0, line.length);
        parsed =
                parsed.shape().contains(HexIds.STAND_IN) ? LineParser.ofThread().parse(line, 0, line.length) : parsed;
        cached.time(line, 0);
        assertThat(describe(cached)).as(() -> new String(line, UTF_8)).isEqualTo(describe(parsed));
    }

    private static List<Object> describe(Reading reading) {
        return Arrays.asList(
                reading.shape(), reading.messageAt(Level.ERROR).wording().shape(), reading.level(), reading.syntax());
    }

    private static Reading read(String line) {
        byte[] bytes = line.getBytes(UTF_8);
        return Lexer.read(bytes, 0, bytes.length);
    }
}

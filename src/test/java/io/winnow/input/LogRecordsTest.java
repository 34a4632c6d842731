package io.winnow.input;

import static io.winnow.input.Sender.CSV;
import static io.winnow.input.Sender.JSON;
import static io.winnow.input.Sender.NDJSON;
import static io.winnow.input.Sender.PLAIN;
import static io.winnow.input.Sender.json;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.model.Content.Kind;
import io.winnow.core.model.Item;
import io.winnow.core.model.Level;
import io.winnow.core.model.Text;
import io.winnow.input.fault.InputException.Code;
import io.winnow.input.schema.InferredSchema;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;

class LogRecordsTest {
    private static final Instant TIME = Instant.parse("2026-03-04T10:00:01Z");

    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "/logs/records.txt", delimiterString = " | ", quoteCharacter = '`', nullValues = "-")
    void findsMessageLevelAndTime(String writer, String level, String message, String record) {
        Item item = Sender.of(JSON)
                .settings("{'dateOrder': 'mdy'}")
                .send(record)
                .items()
                .get(0);
        assertThat(text(item).line()).isEqualTo(message);
        assertThat(text(item).level()).isEqualTo(level == null ? null : Level.named(level));
        assertThat(item.attributes().time()).isEqualTo(TIME);
    }

    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "/logs/lines.txt", delimiterString = " ~ ", quoteCharacter = '`', nullValues = "-")
    void findsTheTimeAndLevelOfALine(String writer, String level, String line) {
        Item item = Sender.untyped()
                .settings("{'dateOrder': 'mdy'}")
                .send(line)
                .items()
                .get(0);
        assertThat(text(item).line()).isEqualTo(line);
        assertThat(text(item).level()).isEqualTo(level == null ? null : Level.named(level));
        assertThat(item.attributes().time()).asString().endsWith("-03-04T10:00:01Z");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{}",
                "{'msg': null}",
                "{'msg': 'a', 'id': [1], 'weight': -1, 'time': {}}",
                "{'msg': 'a', 'time': 1e99, 'weight': NaN}",
                "{'msg': 'half \\ud83d', 'k\\udc00': '\\ud83d', 'id': '\\ud83d'}",
                "{'vector': [1, 2]}",
                "{'msg': 'cut off",
                "[1, 2]",
                "7",
                "null",
                "plain text"
            })
    void noRecordRefusesALogsBatch(String odd) {
        String good = "{'msg': 'up', 'time': '2026-03-04T10:00:01Z'}\n";
        Batch batch = Sender.of(NDJSON).eventTime().send(json(good + odd + "\n" + good));
        assertThat(batch.items()).hasSize(3).allSatisfy(item -> {
            assertThat(item.content().kind()).isEqualTo(Kind.TEXT);
            assertThat(item.attributes().time()).isEqualTo(TIME);
        });
    }

    @Test
    void whatIsOddStaysAmongTheFields() {
        assertThat(Sender.of(JSON)
                        .read(json("[{'msg': 'a', 'id': 7, 'weight': 2}, {'log': 'b', 'id': {}, 'weight': '2 kg'}]")))
                .containsExactly("«a» #7 *2.0", "«b» {'id':{},'weight':'2 kg'}");
        Batch batch = Sender.of(JSON).send(json("{'msg': 'a', 'time': 'noon'}"));
        assertThat(Sender.show(batch)).containsExactly("«a» {'time':'noon'}");
        assertThat(batch.warnings()).singleElement().asString().contains("\"noon\" is not a time");
    }

    @Test
    void anUnluckyFirstRecordFixesNothing() {
        Sender sender = Sender.of(JSON);
        sender.send(json("{'level': 30, 'pid': 41, 'event': 'boot'}"));
        assertThat(sender.read(json("[{'event': 'disk', 'msg': 'full'}, {'n': 1}]")))
                .containsExactly("«full» {'event':'disk'}", "«n=1» {'n':1}");
    }

    @Test
    void readingsAndEmbeddingsAreNoLog() {
        assertThat(Sender.of(JSON).read(json("{'level': 30, 'flow': 2.5, 'status': 'ok'}")))
                .containsExactly("[30.0, 2.5] {'status':'ok'}");
        assertThat(Sender.of(JSON).read(json("{'message': 'a', 'level': 'info', 'embedding': [1, 2]}")))
                .containsExactly("[1.0, 2.0] {'message':'a','level':'info'}");
        assertThat(Sender.of(CSV).read("x,log\n10.5,1.5\n")).containsExactly("[10.5, 1.5]");
        assertThat(text(Sender.of(JSON)
                                .send(json("{'message': 'a', 'priority': 1}"))
                                .items()
                                .get(0))
                        .level())
                .isNull();
    }

    @Test
    void aSessionThatChoseItsTextEarlierKeepsIt() {
        InferredSchema stored = InferredSchema.ofFormat("json").or(InferredSchema.ofContent(Kind.TEXT, List.of("log")));
        byte[] body = json("[{'message': 'a', 'log': 'b'}, {'message': 'c'}]").getBytes(UTF_8);
        Batch batch = Sender.untyped().reader().read(Payload.of(body, JSON), stored, false);
        assertThat(Sender.show(batch)).containsExactly("«b» {'message':'a'}", "«c»");
        assertThat(batch.schema()).isEqualTo(stored);
    }

    @Test
    void templatesAndRequestsTellKindsApart() {
        String served = "{'msg': 'done', 'method': 'GET', 'path': '/cart', 'status': %d}";
        List<Item> items = Sender.of(JSON)
                .send(json("[{'@mt': 'Hello {Name}', 'Name': 'Ann'}, {'@mt': 'Hello {Name}', 'Name': 'Bob'}, "
                        + served.formatted(200) + ", " + served.formatted(500) + "]"))
                .items();
        assertThat(text(items.get(0)).shape()).isEqualTo(text(items.get(1)).shape());
        assertThat(text(items.get(2)).shape())
                .contains("/cart")
                .isNotEqualTo(text(items.get(3)).shape());
        assertThat(text(items.get(3)).level()).isEqualTo(Level.ERROR);
    }

    @Test
    void settingsNameTheLevelAndTheText() {
        Batch batch = Sender.of(JSON)
                .settings("{'level': 'meta.grade', 'text': 'what'}")
                .send(json("[{'what': 'a', 'msg': 'b', 'meta': {'grade': 'warn'}}, {'msg': 'c'}]"));
        assertThat(batch.items()).extracting(item -> text(item).line()).containsExactly("a", "c");
        assertThat(text(batch.items().get(0)).level()).isEqualTo(Level.WARN);
        assertThat(batch.warnings()).singleElement().asString().startsWith("input.text names \"what\"");
    }

    @Test
    void aTableMayBeALog() {
        String table = "LineId,Date,Time,Level,Content\n1,2026-03-04,\"10:00:01,5\",WARN,disk low\n2,cut\n";
        assertThat(Sender.of(CSV).read(table))
                .containsExactly("«disk low» #1 @2026-03-04T10:00:01.500Z {'Level':'WARN'}", "«2,cut»");
    }

    @Test
    void w3cAndZeekDeclareTheirColumns() {
        Sender iis = Sender.untyped();
        assertThat(iis.read("#Software: IIS\n#Fields: date time cs-method cs-uri-stem cs-uri-query sc-status\n"
                        + "2026-03-04 10:00:01 GET /cart - 500\n"))
                .containsExactly(
                        "«GET /cart 500» @" + TIME + " {'cs-method':'GET','cs-uri-stem':'/cart','sc-status':'500'}");
        assertThat(iis.as(PLAIN).read("2026-03-04 10:00:01 PUT /a - 200\n"))
                .singleElement()
                .asString()
                .startsWith("«PUT /a 200»");
        assertThat(Sender.untyped()
                        .read("#separator \\x09\n#path\tconn\n#fields\tts\tproto\tservice\n#types\ttime\tenum\tstring\n"
                                + "1772618401.000000\ttcp\t-\n#close\t2026-03-04-11-00-00\n"))
                .containsExactly("«proto=tcp» @" + TIME + " {'proto':'tcp'}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Level,Date and Time,Source,Event ID,Task Category\r\n"
                        + "Error,3/4/2026 10:00:01 AM,disk,7,None,\"Disk <0> is\r\nfull\"\r\n",
                "#TYPE System.Diagnostics.Eventing.Reader.EventLogRecord\r\n"
                        + "\"Message\",\"Id\",\"Level\",\"ProviderName\"," + "\"TimeCreated\"\r\n"
                        + "\"Disk <0> is\r\nfull\",\"7\",\"2\",\"disk\",\"3/4/2026 10:00:01 AM\"\r\n",
                "<?xml version=\"1.0\"?>\r\n<Events>"
                        + "<Event xmlns='http://schemas.microsoft.com/win/2004/08/events/event'><System>"
                        + "<Provider Name='disk'/><EventID>7</EventID><Level>2</Level>"
                        + "<TimeCreated SystemTime='2026-03-04T10:00:01.0000000Z'/></System><RenderingInfo>"
                        + "<Message>Disk &lt;0&gt; is\r\nfull</Message>"
                        + "<Level>Fehler</Level></RenderingInfo></Event></Events>",
                "Event[0]:\r\n  Log Name: System\r\n  Source: disk\r\n  Date: 2026-03-04T10:00:01.000\r\n"
                        + "  Event ID: 7\r\n" + "  Level: Error\r\n  Description: \r\nDisk <0> is\r\nfull\r\n\r\n"
            })
    void windowsExportsItsEventsInFourWays(String export) {
        List<Item> items = Sender.untyped()
                .settings("{'dateOrder': 'mdy'}")
                .send(export.getBytes(UTF_16))
                .items();
        assertThat(items).hasSize(1);
        assertThat(text(items.get(0)).line()).isEqualToNormalizingNewlines("Disk <0> is\nfull");
        assertThat(text(items.get(0)).level()).isEqualTo(Level.ERROR);
        assertThat(items.get(0).attributes().time()).isEqualTo(TIME);
    }

    @Test
    void oneLineOrThePresentSettlesTheDateOrder() {
        Sender sender = Sender.of(PLAIN).eventTime();
        assertThat(sender.refusal("03/04/2020 10:00:00 up\n").code()).isEqualTo(Code.AMBIGUOUS_INPUT);
        assertThat(sender.read("03/04/2020 10:00:00 up\n13/04/2020 10:00:00 up\n")
                        .get(0))
                .endsWith("@2020-04-03T10:00:00Z");
        assertThat(sender.read("01/05/2020 10:00:00 up\n").get(0)).endsWith("@2020-05-01T10:00:00Z");

        Batch unsettled = Sender.of(PLAIN).send("03/04/2020 10:00:00 up\n");
        assertThat(unsettled.items().get(0).attributes().time()).isNull();
        assertThat(unsettled.warnings()).singleElement().asString().contains("input.dateOrder");

        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        String live = today.format(DateTimeFormatter.ofPattern("yy/MM/dd")) + " 10:00:00 INFO up";
        assertThat(Sender.of(PLAIN).read(live).get(0)).endsWith("@" + today + "T10:00:00Z");
    }

    @Test
    void aYearlessLogRunsOnOverNewYear() {
        List<Item> items = Sender.of(PLAIN)
                .send("Dec 31 23:59:59 a b: c\nJan  1 00:00:01 a b: c\n")
                .items();
        assertThat(items.get(1).attributes().time())
                .isEqualTo(items.get(0).attributes().time().plusSeconds(2));
    }

    @Test
    void zeroBytesAreDroppedFromALogButABinaryIsRefused() {
        String zeros = "\0".repeat(600);
        assertThat(Sender.untyped().read(zeros + "cart read\ncart re" + zeros + "started\n" + zeros))
                .containsExactly("«cart read»", "«cart re»", "«started»");
        assertThat(Sender.untyped().refusal(zeros).code()).isEqualTo(Code.UNSUPPORTED_MEDIA_TYPE);
        assertThat(Sender.untyped().refusal("ab\0\0\0\0\0\0".repeat(50)).code()).isEqualTo(Code.UNSUPPORTED_MEDIA_TYPE);
    }

    private static Text text(Item item) {
        return (Text) item.content();
    }
}

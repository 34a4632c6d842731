package io.winnow.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.winnow.core.model.Item;
import io.winnow.input.fault.InputException;
import io.winnow.input.schema.InputLimits;
import io.winnow.input.split.BodySplitter;
import io.winnow.input.split.FilePart;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.json.JsonMapper;

/** Any bytes give items or a clean refusal. An input's first byte chooses the type, and its second the session. */
class AnyBytesTest {
    private static final List<String> TYPES =
            List.of(Sender.FORM, Sender.JSON, Sender.NDJSON, Sender.CSV, Sender.PLAIN, "application/msgpack");
    private static final List<UnaryOperator<Sender>> SESSIONS = List.of(
            sender -> sender,
            Sender::skipping,
            sender -> sender.coverage().skipping(),
            sender -> sender.eventTime().labels("a", "b.c"),
            sender -> sender.settings("{'vector': ['a', 'b'], 'weight': 'c', 'decimal': ','}"),
            sender -> sender.settings("{'text': 'a.b', 'header': true, 'dateOrder': 'mdy'}"),
            sender -> sender.settings("{'tokens': 'column1', 'header': false, 'separator': ' '}"),
            sender -> sender.settings("{'masks': ['a+'], 'drop': ['b'], 'missing': 'skip', 'missingValues': ['2']}"),
            sender -> sender.costIn("a").skipping(),
            sender -> sender.limits(new InputLimits(4096, 40, 3, 3)).skipping());
    private static final byte NEXT_BATCH = (byte) 0xfd;

    static Stream<Arguments> seeds() {
        Stream<byte[]> binary = Stream.of(
                NpyTest.npy("'<f2'", true, "2, 2", "0038 00c0 0100 007c"),
                HexFormat.of().parseHex("92d7000000000100000002" + "82a36c6f67a161a16e9201cb3ff0000000000000"));
        Stream<String> texts = Stream.of(
                "No,year,month,day,zip,a,b,class\n1,2025,2,28,00412,0.5 °C,NA,0\n2,2025,3,1,10440,2 °C,1.5s,1\n",
                "city       a    b\n----\nNew York   8.3  30%\nMerc 280   0.7  5%\n",
                "a,b,c\nx,y,z\nx,y,z\nx,?,z\nx,y,z\n",
                Sender.json("{'id':'r','data':[{'embedding':'AAAAPwAAwD8='},{'embedding':[1,2]}],'usage':{'n':1}}"),
                Sender.json("{'embeddings':{'float':[[1,2],[3,4]]},'texts':['a','b']}"),
                Sender.json("{'h':{'time':['2026-03-04','2026-03-05'],'a':[1,null],'b':[3,4]}}"),
                Sender.json("{'columns':['a',{'name':'b'}],'index':[0,1],'data':[[1,2],[3,4]]}"),
                Sender.json("{'a':{'0':1,'1':2},'b':{'0':3,'1':4}}"),
                Sender.json("{'0':{'a':1,'b':2},'1':{'a':3}}"),
                Sender.json("{'metrics':[{'name':'c','fields':{'a':1}},{'fields':{'b':2}}]}\n{'logs':['a']}"),
                Sender.json("{'features':[{'type':'Feature','id':1,'properties':{'a':1},"
                        + "'geometry':{'type':'Point','coordinates':[1,2]}}]}"),
                "[[1, 2e3], [3, NaN]]",
                "{\"id\":1,\"time\":\"2026-03-04T10:00:00+01:00\","
                        + "\"a\":{\"b\":\"x\"},\"text\":\"用户 \\u001b[1m\"}\n[\"a\"]",
                "Title\n\ndate;a;b;c\n25/03/2026 1:00 pm;1,5;\"2.000\";(3)\n4 Mar 2026;2;3;4\nTotal;3,5;;\n",
                "\"a\",\"b\"\n\"1\",1,\"[1, 2]\"\n\"2\",3,\"x\ny\"\n",
                "ts tokens\n1772618400.5 2\n",
                "[2026-03-04 10:00:00,123] up\n{\"msg\":\"a\"}");
        return Stream.concat(binary, texts.map(text -> text.getBytes(UTF_8)))
                .flatMap(body -> IntStream.range(0, SESSIONS.size()).mapToObj(session -> input(session, body)));
    }

    private static Arguments input(int session, byte[] body) {
        byte[] input = new byte[body.length + 2];
        input[0] = (byte) (body[0] == (byte) 0x92 ? TYPES.indexOf("application/msgpack") : 0);
        input[1] = (byte) session;
        System.arraycopy(body, 0, input, 2, body.length);
        return Arguments.of((Object) input);
    }

    private static Sender sender(byte[] input) {
        return SESSIONS.get(Math.floorMod(input[1], SESSIONS.size()))
                .apply(Sender.of(TYPES.get(Math.floorMod(input[0], TYPES.size()))));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("seeds")
    void aSeedAndItsMutantsAreReadOrRefusedCleanly(byte[] seed) throws IOException {
        read(seed);
        split(seed);
        Random random = new Random(Arrays.hashCode(seed));
        for (int round = 0; round < Integer.getInteger("mutants", 10); round++) {
            byte[] mutant = mutate(seed, random);
            assertThatCode(() -> read(mutant))
                    .as(() -> HexFormat.of().formatHex(mutant))
                    .doesNotThrowAnyException();
        }
    }

    /** The seed with a few bytes replaced or left out, and half of the time after the seed itself as a first batch. */
    private static byte[] mutate(byte[] seed, Random random) {
        ByteArrayOutputStream mutant = new ByteArrayOutputStream();
        mutant.write(random.nextInt(TYPES.size()));
        mutant.write(seed[1]);
        if (random.nextBoolean()) {
            mutant.write(seed, 2, seed.length - 2);
            mutant.write(NEXT_BATCH);
        }
        for (int at = 2; at < seed.length; at++) {
            switch (random.nextInt(seed.length)) {
                case 0 -> mutant.write(seed[random.nextInt(seed.length)]);
                case 1 -> at += random.nextInt(8);
                default -> mutant.write(seed[at]);
            }
        }
        return mutant.toByteArray();
    }

    static void read(byte[] input) {
        if (input == null || input.length < 2) {
            return;
        }
        Sender sender = sender(input);
        int start = 2;
        for (int end = start; end <= input.length; end++) {
            if (end == input.length || input[end] == NEXT_BATCH) {
                send(sender, Arrays.copyOfRange(input, start, end));
                start = end + 1;
            }
        }
    }

    static void split(byte[] input) throws IOException {
        if (input == null || input.length < 2) {
            return;
        }
        Sender sender = sender(input);
        ByteArrayInputStream in = new ByteArrayInputStream(input, 2, input.length - 2);
        try (BodySplitter splitter = new BodySplitter(in, null, sender.reader(), 1, 16)) {
            int bodies = 0;
            for (FilePart body = splitter.next(); body != null; body = splitter.next()) {
                assertThat(++bodies).isLessThan(input.length);
                send(sender.as(body.contentType()), body.bytes());
            }
        } catch (InputException refusal) {
            requireClean(refusal.getMessage());
        }
    }

    private static void send(Sender sender, byte[] body) {
        try {
            Batch batch = sender.send(body);
            assertThat(batch.places()).hasSameSizeAs(batch.items());
            batch.warnings().forEach(AnyBytesTest::requireClean);
            batch.items().forEach(AnyBytesTest::requireStorable);
        } catch (InputException refusal) {
            requireClean(refusal.getMessage());
        }
    }

    private static void requireClean(String message) {
        assertThat(message).isNotBlank().hasSizeLessThan(6000).doesNotContain("\n", "\033", "tools.jackson");
    }

    private static void requireStorable(Item item) {
        String shown = Sender.show(item);
        assertThat(new String(shown.getBytes(UTF_8), UTF_8)).isEqualTo(shown);
        String payload = item.attributes().payload();
        if (payload != null) {
            assertThat(payload).startsWith("{").doesNotContain("\n");
            JsonMapper.shared().readValue(payload, Ignored.class);
        }
    }

    private record Ignored() {}
}

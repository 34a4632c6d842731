package io.winnow.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.winnow.core.model.Text;
import io.winnow.input.bytes.BodyFormat;
import io.winnow.input.fault.InputException;
import io.winnow.input.fault.InputException.Code;
import io.winnow.input.otlp.OtlpRequests;
import io.winnow.input.split.BodySplitter;
import io.winnow.input.split.FilePart;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.provider.Arguments;

/** What holds for any bytes that are sent as a log. */
class AnyLogTest {
    private static final long SEED = Long.getLong("seed", 14);

    static Stream<Arguments> seeds() throws IOException {
        return samples().stream().map(sample -> Arguments.of((Object) sample));
    }

    @Test
    void samplesAndTheirMutants() throws IOException {
        Random random = new Random(SEED);
        List<byte[]> samples = samples();
        for (int round = 0; round < Integer.getInteger("mutants", 10) * samples.size(); round++) {
            byte[] mutant =
                    mutate(samples.get(round % samples.size()), samples.get(random.nextInt(samples.size())), random);
            assertThatCode(() -> hold(mutant))
                    .as(() -> "seed " + SEED + ": " + HexFormat.of().formatHex(mutant))
                    .doesNotThrowAnyException();
        }
    }

    static void hold(byte[] bytes) throws IOException {
        AnyBytesTest.read(concat(new byte[] {0, 3}, bytes));
        isOtlpOrRefusedCleanly(bytes);
        // Printable, so that they cannot be taken for binary, or for another character set.
        String text = new String(bytes, UTF_8).replaceAll("[\\p{Cntrl}&&[^\\n\\t]]", "");
        refusesNoLog(text);
        isCutOnlyBetweenEntries("start\n" + text);
    }

    private static void refusesNoLog(String text) {
        String good = "{\"msg\": \"up\"}\n";
        try {
            assertThat(Sender.of(Sender.NDJSON).send(good + text + "\n" + good).items())
                    .hasSizeGreaterThan(1);
        } catch (InputException refusal) {
            assertThat(refusal.code()).as(refusal.getMessage()).isEqualTo(Code.LIMIT_EXCEEDED);
        }
    }

    private static void isCutOnlyBetweenEntries(String text) throws IOException {
        Sender sender = Sender.of(Sender.PLAIN);
        List<String> inParts = new ArrayList<>();
        InputStream in = new ByteArrayInputStream(text.getBytes(UTF_8));
        try (BodySplitter splitter = new BodySplitter(in, Sender.PLAIN, sender.reader(), 2, 1000)) {
            for (FilePart part = splitter.next(); part != null; part = splitter.next()) {
                inParts.addAll(lines(sender.send(part.bytes())));
            }
        }
        // A part that happens to start with a header is read by it.
        if (!text.contains("#") && !text.contains("Event") && !text.contains("\uFEFF")) {
            assertThat(inParts).isEqualTo(lines(Sender.of(Sender.PLAIN).send(text)));
        }
    }

    private static void isOtlpOrRefusedCleanly(byte[] bytes) {
        try {
            OtlpRequests.divide(bytes, service -> service).values().forEach(share -> {
                Batch batch =
                        Sender.of(BodyFormat.OTLP.contentType()).skipping().send(share.request());
                assertThat(batch.items().size() + (long) batch.skipped()).isEqualTo(share.records());
            });
        } catch (InputException refusal) {
            assertThat(refusal.code()).isIn(Code.MALFORMED_BODY, Code.LIMIT_EXCEEDED, Code.UNSUPPORTED_MEDIA_TYPE);
        }
    }

    private static List<String> lines(Batch batch) {
        return batch.items().stream()
                .map(item -> ((Text) item.content()).line())
                .toList();
    }

    private static List<byte[]> samples() throws IOException {
        List<String> texts = new ArrayList<>(StackTracesTest.traces());
        new String(resource("/logs/records.txt"), UTF_8)
                .lines()
                .skip(2)
                .forEach(row -> texts.add(row.split(" \\| ", 4)[3]));
        new String(resource("/logs/lines.txt"), UTF_8)
                .lines()
                .skip(2)
                .forEach(row -> texts.add(row.split(" ~ ", 3)[2]));
        texts.add("#Version: 1.0\n#Fields: date time cs-method cs-uri-stem sc-status\n"
                + "2026-03-04 10:00:01 GET \"/a b\" 200");
        texts.add("Event[0]:\n  Log Name: System\n  Level: Error\n  Description: \nfull");
        texts.add(
                "<Event xmlns='http://schemas.microsoft.com/win/'><Level>2</Level><Data Name='a'>&lt;</Data></Event>");
        List<byte[]> samples =
                new ArrayList<>(List.of(resource("/clients/otlp-logs.pb"), resource("/clients/otlp-logs.json")));
        texts.forEach(text -> samples.add(text.getBytes(UTF_8)));
        return samples;
    }

    /** A sample, half of the time followed by another, with a few bytes replaced or left out. */
    private static byte[] mutate(byte[] sample, byte[] other, Random random) {
        byte[] both = random.nextBoolean() ? sample : concat(concat(sample, new byte[] {'\n'}), other);
        ByteArrayOutputStream mutant = new ByteArrayOutputStream();
        for (int at = 0; at < both.length; at++) {
            switch (random.nextInt(both.length)) {
                case 0, 1 -> mutant.write(both[random.nextInt(both.length)]);
                case 2 -> at += random.nextInt(30);
                default -> mutant.write(both[at]);
            }
        }
        return mutant.toByteArray();
    }

    private static byte[] concat(byte[] first, byte[] second) {
        ByteArrayOutputStream both = new ByteArrayOutputStream();
        both.writeBytes(first);
        both.writeBytes(second);
        return both.toByteArray();
    }

    private static byte[] resource(String name) throws IOException {
        try (InputStream in = AnyLogTest.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        }
    }
}

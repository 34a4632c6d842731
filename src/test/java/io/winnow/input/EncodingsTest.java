package io.winnow.input;

import static io.winnow.input.Sender.PLAIN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.input.fault.InputException.Code;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingsTest {

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void unicodeIsRecognisedAndBeatsWhatIsDeclared(String name) throws IOException {
        for (String text : List.of("\ufeffid,text\r\n1,Zürich 📜\r\n", "\ufeff{\"id\": 1, \"text\": \"Zürich 📜\"}")) {
            byte[] body = text.getBytes(Charset.forName(name));
            Batch batch = Sender.of("application/octet-stream; charset=latin1").send(Sender.gzip(body));
            assertThat(Sender.show(batch)).containsExactly("«Zürich 📜» #1");
            assertThat(batch.warnings()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16LE", "UTF-16BE"})
    void utf16NeedsNoMark(String name) {
        assertThat(Sender.show(Sender.untyped().send("Zürich\n".getBytes(Charset.forName(name)))))
                .containsExactly("«Zürich»");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
        windows-1252, Größe überschritten: 5 € für Café
        windows-1251, Ошибка записи на диск: недостаточно свободного места для нового файла
        Shift_JIS,    ディスクの空き容量が不足しているため、ファイルを保存できませんでした
        GB18030,      磁盘空间不足，无法保存文件，请删除不需要的文件以后再试一次
        """)
    void legacyCodePageIsGuessedAloudOrNamed(String name, String line) {
        byte[] body = line.getBytes(Charset.forName(name));
        Sender sender = Sender.of(PLAIN + ";charset=UTF-8");
        Batch guessed = sender.send(body);
        assertThat(Sender.show(guessed)).containsExactly("«" + line + "»");
        assertThat(guessed.warnings()).singleElement().asString().contains(name, "input.encoding");
        assertThat(Sender.show(sender.send(line.substring(0, 3).getBytes(Charset.forName(name)))))
                .containsExactly("«" + line.substring(0, 3) + "»");

        for (Sender told : List.of(
                Sender.of(PLAIN + "; Charset=\"" + name + "\""),
                Sender.of(PLAIN).settings("{'encoding': '" + name + "'}"))) {
            Batch batch = told.send(body);
            assertThat(Sender.show(batch)).containsExactly("«" + line + "»");
            assertThat(batch.warnings()).isEmpty();
        }
    }

    @Test
    void strayByteLeavesTheRestAsUtf8() {
        byte[] body = (new String("Zürich ".getBytes(UTF_8), ISO_8859_1) + "Genève").getBytes(ISO_8859_1);
        Batch batch = Sender.untyped().send(body);
        assertThat(Sender.show(batch)).containsExactly("«Zürich Genève»");
        assertThat(batch.warnings()).singleElement().asString().contains("1 stray byte");
    }

    @Test
    void cutOffUtf16IsRefusedByLine() {
        byte[] body = "one\ntwo".getBytes(UTF_16);
        assertThat(Sender.untyped().refusal(Arrays.copyOf(body, body.length - 1)))
                .hasMessageStartingWith("line 2: ");
    }

    @Test
    void whatIsNotTextIsRefused() {
        byte[] spreadsheet = Arrays.copyOf("\320\317\021\340\241\261\032\341".getBytes(ISO_8859_1), 512);
        assertThat(Sender.untyped().refusal(spreadsheet)).hasMessageContaining("as CSV");
        byte[] fewColours = Arrays.copyOf(("GIF89a\1\0\1\0" + "palette".repeat(50)).getBytes(ISO_8859_1), 800);
        assertThat(Sender.untyped().refusal(fewColours)).hasMessageContaining("a picture");
        for (String type : List.of("multipart/form-data; boundary=x", "image/png", "text/csv; charset=klingon")) {
            assertThat(Sender.of(type).refusal("a").code()).isEqualTo(Code.UNSUPPORTED_MEDIA_TYPE);
        }
    }
}

package io.winnow.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.model.Text;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.split.BodySplitter;
import io.winnow.testing.RealData;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

class RealFilesTest {

    @ParameterizedTest
    @CsvSource(textBlock = """
        eeg-eye-state.csv,     vector,  14,    ,
        elec2.csv,             vector,   6,    ,
        gas-drift.csv.gz,      vector, 130,    ,
        kddcup99.csv.gz,       vector,  38,    ,
        occupancy.csv,         vector,   6, row, date
        college-messages.txt,  vector,   2,    , time
        news-embeddings.jsonl, vector,   1,    ,
        worldcup98.csv.gz,     text,     1,    , epoch
        retail.dat,            text,     0,    ,
        """)
    void layoutIsFoundWithNoTypeAndNoSettings(String file, String content, int fields, String id, String time)
            throws IOException {
        Sender sender = Sender.untyped();
        try (InputStream in = Files.newInputStream(RealData.require(file));
                BodySplitter splitter = new BodySplitter(in, null, sender.reader(), 1000, 1 << 24)) {
            assertThat(sender.send(splitter.next().bytes()).items()).hasSizeBetween(999, 1000);
        }
        InferredSchema layout = sender.schema();
        assertThat(layout.content()).isEqualTo(content);
        assertThat(layout.from()).hasSize(fields);
        assertThat(layout.id()).isEqualTo(id);
        assertThat(layout.time()).isEqualTo(Stream.ofNullable(time).toList());
    }

    @Test
    void logsAreLinesWhereverABatchStarts() throws IOException {
        for (Path log : files("loghub", ".log")) {
            List<String> lines = Files.readAllLines(log);
            for (int size : new int[] {1, 2, 5, 100}) {
                for (int start = 0; start + size <= lines.size(); start += 97) {
                    List<String> part = lines.subList(start, start + size);
                    assertThat(Sender.untyped().send(String.join("\n", part)).items())
                            .as("%s from line %d", log, start + 1)
                            .extracting(item -> ((Text) item.content()).line())
                            .isEqualTo(part);
                }
            }
        }
    }

    @Test
    void structuredLogsAreTablesOfMessages() throws IOException {
        for (Path table : files("loghub", ".csv")) {
            Sender sender = Sender.untyped();
            assertThat(sender.send(Files.readAllBytes(table)).items())
                    .as("%s", table)
                    .hasSize(2000);
            assertThat(sender.schema().from()).containsExactly("Content");
            assertThat(sender.schema().id()).isIn("LineId", "Id");
        }
    }

    @Test
    void passesCsvSpectrum() throws IOException {
        for (Path csv : files("csv-spectrum/csvs", ".csv")) {
            Path json = RealData.require("csv-spectrum/json")
                    .resolve(csv.getFileName().toString().replace("csv", "json"));
            List<Map<String, String>> expected = JsonMapper.shared().readValue(json, new TypeReference<>() {});
            List<Map<String, String>> found = new ArrayList<>();
            for (String column : expected.get(0).keySet()) {
                Batch batch = Sender.of(Sender.CSV)
                        .settings("{'text': '" + column + "'}")
                        .send(Files.readAllBytes(csv));
                found.clear();
                batch.items().forEach(item -> {
                    Map<String, String> row =
                            JsonMapper.shared().readValue(item.attributes().payload(), new TypeReference<>() {});
                    row.put(column, ((Text) item.content()).line());
                    found.add(row);
                });
                assertThat(found).as("%s with %s as the text", csv, column).isEqualTo(expected);
            }
        }
    }

    private static List<Path> files(String folder, String ending) throws IOException {
        try (Stream<Path> all = Files.list(RealData.require(folder))) {
            List<Path> files = all.filter(file -> file.toString().endsWith(ending))
                    .sorted()
                    .toList();
            assertThat(files).isNotEmpty();
            return files;
        }
    }
}

package io.winnow.input;

import static io.winnow.input.Sender.FORM;
import static io.winnow.input.Sender.JSON;
import static io.winnow.input.Sender.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.KernelType;
import io.winnow.core.Settings;
import io.winnow.core.Summarizer;
import io.winnow.input.fault.InputException.Code;
import io.winnow.input.schema.InputLimits;
import io.winnow.session.ingest.Ingestor;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EnvelopesTest {
    private static List<String> vectors(Batch batch) {
        return batch.items().stream().map(item -> item.content().toString()).toList();
    }

    private static void assertGivesTwoVectors(String body, boolean embeddings) {
        for (String form : List.of(body, body + "\n", body.replace(", ", ",\n  "))) {
            for (String type : List.of(JSON, FORM)) {
                Sender sender = Sender.of(type);
                for (int batch = 0; batch < 2; batch++) {
                    assertThat(vectors(sender.send(json(form)))).containsExactly("[0.5, 1.5]", "[2.5, -1.0]");
                }
                assertThat(sender.schema().holdsEmbeddings()).isEqualTo(embeddings);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'object': 'list', 'data': [{'index': 0, 'embedding': [0.5, 1.5]}, {'index': 1,"
                        + " 'embedding': [2.5, -1]}]}",
                "{'id': 'r1', 'data': [{'embedding': 'AAAAPwAAwD8='},"
                        + " {'embedding': 'AAAgQAAAgL8='}], 'usage': {'n': 9}}",
                "{'model': 'm', 'embeddings': [[0.5, 1.5], [2.5, -1]], 'total_duration': 14}",
                "{'id': 'r1', 'texts': ['a', 'b'], 'embeddings': [[0.5, 1.5], [2.5, -1]]}",
                "{'id': 'r1', 'texts': ['a', 'b'], 'embeddings': {'float': [[0.5, 1.5], [2.5, -1]]}}",
                "{'embeddings': [{'values': [0.5, 1.5]}, {'values': [2.5, -1]}]}",
                "{'embeddings': ['AAAAPwAAwD8=', 'AAAgQAAAgL8=']}",
                "{'predictions': [{'embeddings': {'values': [0.5, 1.5], 'statistics': {'token_count': 3}}},"
                        + " {'embeddings': {'values': [2.5, -1], 'statistics': {'token_count': 4}}}]}",
            })
    void repliesOfEmbeddingServicesGiveEmbeddings(String body) {
        assertGivesTwoVectors(body, true);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'items': [{'vector': [0.5, 1.5]}, {'vector': [2.5, -1]}]}",
                "{'status': 200, 'message': 'OK', 'data': [{'a': 0.5, 'b': 1.5}, {'a': 2.5, 'b': -1}]}",
                "{'count': 2, 'stations': [{'a': 0.5, 'b': 1.5}, {'a': 2.5, 'b': -1}]}",
                "{'response': {'found': 2, 'docs': [{'a': 0.5, 'b': 1.5}, {'a': 2.5, 'b': -1}]}}",
                "{'data': [[0.5, 1.5], [2.5, -1]]}",
                "{'a': [0.5, 2.5], 'b': [1.5, -1]}",
                "{'elevation': 38, 'hourly': {'time': ['2026-03-04T10:00', '2026-03-04T11:00'],"
                        + " 'a': [0.5, 2.5], 'b': [1.5, -1]}}",
                "{'columns': ['a', 'b'], 'index': [0, 1], 'data': [[0.5, 1.5], [2.5, -1]]}",
                "{'columns': [0, 1], 'data': [[0.5, 1.5], [2.5, -1]]}",
                "{'a': {'0': 0.5, '1': 2.5}, 'b': {'0': 1.5, '1': -1}}",
                "{'0': {'a': 0.5, 'b': 1.5}, '1': {'a': 2.5, 'b': -1}}",
                "{'schema': {'fields': [{'name': 'index'}, {'name': 'a'}, {'name': 'b'}], 'primaryKey': ['index'],"
                        + " 'pandas_version': '1.4.0'},"
                        + " 'data': [{'index': 0, 'a': 0.5, 'b': 1.5}, {'index': 1, 'a': 2.5, 'b': -1}]}",
                "{'results': [{'statement_id': 0, 'series': [{'name': 'cpu', 'columns': ['time', 'a', 'b'],"
                        + " 'values': [['2026-03-04T10:00:00Z', 0.5, 1.5], ['2026-03-04T10:00:01Z', 2.5, -1]]}]}]}",
                "{'metrics': [{'fields': {'a': 0.5, 'b': 1.5}, 'name': 'cpu',"
                        + " 'tags': {'host': 'h'}, 'timestamp': 1772618401},"
                        + " {'fields': {'a': 2.5, 'b': -1}, 'name': 'cpu', 'tags': {'host': 'h'},"
                        + " 'timestamp': 1772618402}]}",
                "{'type': 'FeatureCollection', 'features': ["
                        + "{'type': 'Feature', 'id': 1, 'properties': {'name': 'a'},"
                        + " 'geometry': {'type': 'Point', 'coordinates': [0.5, 1.5]}},"
                        + " {'type': 'Feature', 'id': 2, 'properties': null,"
                        + " 'geometry': {'type': 'Point', 'coordinates': [2.5, -1]}}]}",
            })
    void tablesInEnvelopesGiveTheirRows(String body) {
        assertGivesTwoVectors(body, false);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            {'logs': [{'msg': 'a'}, {'msg': 'b'}]}              => «a»; «b»
            {'lines': ['a', 'b']}                               => «a»; «b»
            {'logs': [{'msg': 'a'}]}¶{'logs': [{'msg': 'b'}]}   => «a»; «b»
            {'logs': []}                                        => ``
            {'text': ['a', 'b'], 'label': [0, 1]}               => «a» {'label':0}; «b» {'label':1}
            {'a': {'1772618400000': 1}}                         => [1.0] @2026-03-04T10:00:00Z
            {'columns': ['a'], 'index': ['x'], 'data': [[1]]}   => [1.0] #x
            {'a': [1, null, 3], 'b': [4, 5, 6]}                 => [1.0, 4.0]; [2.0, 5.0] ?[a]; [3.0, 6.0]
            {'embedding': {'values': [1, 2]}}                   => [1.0, 2.0] {'embedding':{'values':[1,2]}}
            {'text': 'a', 'items': [{'n': 1}]}                  => «a» {'items':[{'n':1}]}
            {'vector': [1, 2], 'tags': ['a', 'b']}              => [1.0, 2.0] {'tags':['a','b']}
            {'values': [1, 2], 'labels': ['a', 'b']}            => [1.0, 2.0] {'labels':['a','b']}
            {'id': 7, 'total': 2, 'items': [{'n': 1}, {'n': 1}]} => [2.0] #7 {'items':[{'n':1},{'n':1}]}
            {'cpu': {'load': 1}, 'disk': {'load': 2}}           => [1.0, 2.0] {'cpu':{'load':1},'disk':{'load':2}}
            """)
    void anObjectWithContentOfItsOwnIsAnItem(String body, String items) {
        assertThat(String.join("; ", Sender.untyped().read(json(body).replace('¶', '\n'))))
                .isEqualTo(items);
    }

    @Test
    void aSettingOrAnEarlierReadingKeepsAnObjectWhole() {
        String body = json("{'a': [1, 2], 'b': [3, 4]}");
        assertThat(Sender.of(JSON).settings("{'vector': ['a']}").read(body)).containsExactly("[1.0, 2.0] {'b':[3,4]}");
        assertThat(Sender.of(JSON)
                        .stored("{'format': 'json', 'content': 'vector', 'from': ['b']}")
                        .read(body))
                .containsExactly("[3.0, 4.0] {'a':[1,2]}");
    }

    @Test
    void anEnvelopeMayPassTheItemLimitAndItsItemsMayNot() {
        Sender sender = Sender.of(JSON).limits(new InputLimits(1 << 20, 100, 8, 8));
        String small = "{'msg': 'a'},".repeat(500);
        assertThat(sender.send(json("{'logs': [" + small + "{'msg': 'b'}]}")).items())
                .hasSize(501);
        String body = json("{'logs': [" + small + "{'msg': '" + "b".repeat(100) + "'}]}");
        assertThat(sender.refusal(body).place().item()).isEqualTo(501);
        assertThat(sender.skipping().send(body).skipped()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'data': [{'a': 1}, {'a': 2}",
                "{'data': [{'a': 1}, {'a': 2}]",
                "{'data': [{'a': 1} {'a': 2}]}",
                "{'data': [{'a': 1}, {'a': 2,}]}",
                "{'data': [{'a': 1},]}",
                "{'a': [1, 2], 'b': [3, 4x]}",
                "{'a': {'0': 1, '1': 2}, 'b': {'0': 3, '2': 4}}",
            })
    void aBrokenEnvelopeIsNeverHalfTaken(String body) {
        assertThat(Sender.of(JSON).skipping().refusal(json(body)).code()).isEqualTo(Code.MALFORMED_BODY);
    }

    @Test
    void aSecondListIsNotLeftOutInSilence() {
        assertThat(Sender.of(JSON)
                        .send(json("{'nodes': [{'a': 1}], 'links': [{'b': 1}, {'b': 2}, {'b': 3}]}"))
                        .warnings())
                .containsExactly("the items were taken from \"links\", and \"nodes\" left out");
    }

    @Test
    void readingsOfSeveralKindsShareOneVector() {
        String body = "{'metrics': [{'name': 'cpu', 'fields': {'idle': 9}}, {'name': 'mem', 'fields': {'used': 4}},"
                + " {'name': 'cpu', 'fields': {'idle': 7}}]}";
        assertThat(vectors(Sender.of(JSON).send(json(body)))).containsExactly("[9.0, 4.0]", "[8.0, 4.0]", "[7.0, 4.0]");
    }

    @Test
    void embeddingsAreComparedByDirectionUnlessTheSettingsSayHow() {
        assertThat(kernelAfter("{'embedding': [1, 0]}", Settings.builder())).isEqualTo(KernelType.COSINE);
        assertThat(kernelAfter("{'embedding': [1, 0]}", Settings.builder().bandwidth(1)))
                .isEqualTo(KernelType.RBF);
        assertThat(kernelAfter("{'vector': [1, 0]}", Settings.builder())).isEqualTo(KernelType.RBF);
        assertThat(kernelAfter("{'embedding_ms': 12}", Settings.builder())).isEqualTo(KernelType.RBF);
    }

    private static KernelType kernelAfter(String body, Settings.Builder settings) {
        Summarizer summarizer = Summarizer.create(settings.build());
        new Ingestor(Sender.untyped().reader())
                .add(Payload.of(json(body).getBytes(StandardCharsets.UTF_8), JSON), false, summarizer);
        return summarizer.resolved().kernel();
    }
}

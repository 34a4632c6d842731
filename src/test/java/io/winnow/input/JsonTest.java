package io.winnow.input;

import static io.winnow.input.Sender.FORM;
import static io.winnow.input.Sender.JSON;
import static io.winnow.input.Sender.NDJSON;
import static io.winnow.input.Sender.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.input.fault.InputException;
import io.winnow.input.fault.InputException.Code;
import io.winnow.input.fault.Place;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
        [1, 2]                                      => [1.0, 2.0]
        [-1e-3]                                     => [-0.001]
        [[1, 2], [3, 4]]                            => [1.0, 2.0]; [3.0, 4.0]
        [['a', 'b'], ['c', 7]]                      => <a|b>; <c|7>
        ['disk full', 'disk ok']                    => «disk full»; «disk ok»
        {'id': 'a', 'vector': [1, 2], 'host': 'w'}  => [1.0, 2.0] #a {'host':'w'}
        {'id': 9007199254740993, 'tokens': ['é']}   => <é> #9007199254740993
        {'text': 'a', 'weight': 2, 'id': null}      => «a» *2.0
        {'text': 'a', 'n': 1.50, 'o': {'p': [1e2, null, true]}} => «a» {'n':1.50,'o':{'p':[1e2,null,true]}}
        {'text': 'a', 'n': NaN}                     => «a» {'n':'NaN'}
        {'Message': 'a', 'EMBEDDING': [1], 'ID': 5} => [1.0] #5 {'Message':'a'}
        {'text': 'a', 'title_embedding': [1]}       => [1.0] {'text':'a'}
        {'msg': 'a', 'tokens': 512, 'user_id': 3}   => «a» {'tokens':512,'user_id':3}
        {'@timestamp': 1772618400, 'log': 'a'}      => «a» @2026-03-04T10:00:00Z
        {'sensor_id': 3, 'height': 2, 'weight': 70, 'on': true} => [2.0, 70.0] {'sensor_id':3,'on':true}
        {'a': '1.5', 'b': '2'}                      => [1.5, 2.0]
        {'level': 'info', 'event': 'user left'}     => «user left» {'level':'info'}
        {'name': 'a', 'values': [1, 2], 'n': 3}     => [1.0, 2.0] {'name':'a','n':3}
        [{'a': 1, 'b': 2}, {'B': 4, 'a': 3, 'c': 5}, {'a': 5, 'b': 6}] => [1.0, 2.0]; [3.0, 4.0] {'c':5}; [5.0, 6.0]
        [{'log': 'a'}, {'msg': 'b'}]                => «a»; «b»
        [[1], {'id': 'x', 'vector': [2]}]           => [1.0]; [2.0] #x
        {'text': 'a'}{'text': 'b'} {'text': 'c'}    => «a»; «b»; «c»
        []                                          => ``
        """)
    void readsWithOrWithoutItsType(String body, String items) {
        for (String type : List.of(JSON, FORM)) {
            assertThat(String.join("; ", Sender.of(type).read(json(body)))).isEqualTo(items);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
        [[1, 2], [1e999, 0]]                => item 2, field "vector": coordinate 1 is 1e999
        [[1, 'NaN']]                        => item 1, field "vector": coordinate 2 is the string "NaN"
        [[1, NaN]]                          => item 1, field "vector": coordinate 2 is NaN
        [[null, 1]]                         => item 1, field "vector": coordinate 1 is null
        [[1, [2]]]                          => item 1, field "vector": coordinate 2 is an array
        [[]]                                => item 1, field "vector": the vector is empty
        [[1, 2], [3,                        => item 2: the JSON is cut off
        [1, 2                               => item 1: the JSON is cut off
        {'text': 'a                         => item 1: the JSON is cut off
        [[1, 2],]                           => item 2: the JSON is malformed
        [[1], 5]                            => item 2: found 5
        [['a', null]]                       => item 1, field "tokens": token 2 is null
        {'vector': null}                    => item 1, field "vector": found null
        {'vector': 'abc'}                   => item 1, field "vector": found the string "abc"
        {'text': null}                      => item 1, field "text": found null
        {'text': '\\ud800'}                 => item 1, field "text": found "\\ud800"
        {'text': 'a', 'id': [1]}            => item 1, field "id": found an array
        {'text': 'a', 'weight': -1}         => item 1, field "weight": found -1
        {'text': 'a', 'weight': 'heavy'}    => item 1, field "weight": found the string "heavy"
        {'id': 'a'}                         => item 1: found no content among the fields ["id"]
        {}                                  => item 1: found no content
        """)
    void namesTheItemTheFieldAndTheCause(String body, String message) {
        for (String type : List.of(JSON, FORM)) {
            assertThat(Sender.of(type).refusal(json(body))).hasMessageStartingWith(message);
        }
    }

    @Test
    void numbersAreReadAsJavaReadsThem() {
        long seed = 7;
        double[] numbers = new Random(seed)
                .longs(2000)
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .toArray();
        String body = Arrays.stream(numbers).mapToObj(Double::toString).collect(Collectors.joining(",", "[", "]"));
        assertThat(Sender.of(JSON).send(body).items().get(0).vector().toArray())
                .as("seed %d", seed)
                .isEqualTo(numbers);
    }

    @Test
    void numbersAreTokensUnderCoverageAndAfterTokens() {
        assertThat(Sender.of(JSON).coverage().read("[[1, 2.50], []]")).containsExactly("<1|2.50>", "<>");
        Sender sender = Sender.of(JSON);
        sender.send(json("[['a']]"));
        assertThat(sender.read("[[1, 2]]")).containsExactly("<1|2>");
        assertThat(sender.read(json("['a', 'b']"))).containsExactly("<a|b>");
    }

    @ParameterizedTest
    @ValueSource(strings = {JSON, NDJSON, FORM})
    void eachLineIsAnItemAndIndentingMeansNothing(String type) {
        assertThat(Sender.of(type).read("[1]\r\n\r\n[2]")).containsExactly("[1.0]", "[2.0]");
        assertThat(Sender.of(type).read(json("['a', 'b']\n['c']\n"))).containsExactly("<a|b>", "<c>");
        assertThat(Sender.of(type).read(json("[\n {\n  'text': 'a',\n  'o': {\n 'p': 1\n}\n }\n]\n")))
                .containsExactly("«a» {'o':{'p':1}}");
    }

    @Test
    void badLinesAreNamedOrSkipped() {
        String body = json("{'vector': [1]}\n\n{'vector': [2\n{'vector': [true]}\nnonsense\n{'vector': [3]}\n");
        InputException refusal = Sender.of(NDJSON).refusal(body);
        assertThat(refusal.place()).isEqualTo(new Place(2, 3));
        assertThat(refusal.code()).isEqualTo(Code.MALFORMED_BODY);

        for (String type : List.of(NDJSON, FORM)) {
            Batch batch = Sender.of(type).skipping().send(body);
            assertThat(Sender.show(batch)).containsExactly("[1.0]", "[3.0]");
            assertThat(batch.places()).containsExactly(new Place(1, 1), new Place(5, 6));
            assertThat(batch.faults()).extracting(fault -> fault.place().line()).containsExactly(3L, 4L, 5L);
        }
    }

    @Test
    void cutOffDocumentIsNeverHalfTaken() {
        assertThat(Sender.of(JSON).skipping().refusal("[\n[1],\n[2],\n[3").place())
                .isEqualTo(new Place(3, 4));
    }

    @Test
    void settingsReachIntoObjects() {
        Sender sender = Sender.of(JSON).settings("{'text': 'event.what', 'id': 'request', 'weight': 'n'}");
        assertThat(sender.read(json("{'request': 7, 'n': 3, 'message': 'm', 'event': {'what': 'left'}}")))
                .containsExactly("«left» #7 *3.0 {'message':'m','event':{'what':'left'}}");
        assertThat(Sender.of(JSON)
                        .settings("{'text': 'event.what'}")
                        .refusal(json("{'title': 'm'}"))
                        .field())
                .isEqualTo("event.what");
    }

    @Test
    void constrainedFieldsAreLabelsAndNeverCoordinates() {
        Batch batch = Sender.of(JSON)
                .labels("Rack", "pod.name", "id", "absent")
                .send(json("{'id': 'a', 'rack': 4, 'cpu': 0.5, 'pod': {'name': 'web'}}"));
        assertThat(Sender.show(batch)).containsExactly("[0.5] #a {'id':'a','rack':4,'pod':{'name':'web'}}");
        assertThat(batch.items().get(0).attributes().labels())
                .isEqualTo(Map.of("Rack", "4", "pod.name", "web", "id", "a"));
    }

    @Test
    void firstBatchFixesTheColumns() {
        Sender sender = Sender.of(JSON);
        sender.send(json("{'ts': 1772618400, 'b': 1, 'a': 2}"));
        assertThat(sender.schema().from()).containsExactly("b", "a");
        assertThat(sender.schema().time()).containsExactly("ts");
        assertThat(sender.read(json("{'a': 3, 'c': 9, 'message': 'm', 'b': 4}")))
                .containsExactly("[4.0, 3.0] {'c':9,'message':'m'}");
    }
}

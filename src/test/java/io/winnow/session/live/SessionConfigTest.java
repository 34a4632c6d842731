package io.winnow.session.live;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.model.InvalidSettingException;
import io.winnow.core.model.Window;
import io.winnow.session.config.SessionConfig;
import io.winnow.session.format.Codec;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SessionConfigTest {
    private static final String DEFAULTS = """
            {"k":10,"window":{"items":10000},"objective":{"sigma":1.0},\
            "algorithm":{"type":"winnow","epsilon":0.2,"seed":0},"constraints":[],"input":{}}""";

    @ParameterizedTest
    @ValueSource(strings = {"", " \n", "{}", "null", "{\"k\": null, \"window\": {}}", "{\"k\": 10.0}", DEFAULTS})
    void fillsInTheDefaults(String json) {
        assertThat(Codec.toJson(SessionConfig.parse(json))).isEqualTo(DEFAULTS);
    }

    @Test
    void readsBackWhatItWrites() {
        SessionConfig config = SessionConfig.parse("""
                {"k": 3, "window": {"duration": "90s", "clock": "event"},
                 "objective": {"type": "log-det", "kernel": "rbf", "bandwidth": 0.1, "sigma": 1e-3},
                 "algorithm": {"type": "sieve-greedy", "epsilon": 0.5, "seed": -9223372036854775808, "bufferSize": 7},
                 "constraints": [{"fields": ["src", "dst"], "max": 1}, {"fields": "host", "max": 2}],
                 "input": {"id": "i", "time": "t", "weight": "w", "vector": "embedding", "separator": ";",
                           "header": true, "decimal": ",", "dateOrder": "dmy", "encoding": "UTF-8"}}""");

        assertThat(config.algorithm().seed()).isEqualTo(Long.MIN_VALUE);
        assertThat(config.input().vector()).containsExactly("embedding");
        assertThat(SessionConfig.parse(Codec.toJson(config))).isEqualTo(config);
    }

    @ParameterizedTest
    @CsvSource({"PT5M,5m", "300s,5m", "1h30m,90m", "P7D,7d", "48h,2d", "1500ms,1500ms", "PT0.0015S,PT0.0015S"})
    void givesADurationOneSpelling(String given, String shown) {
        SessionConfig config = SessionConfig.parse("{\"window\": {\"duration\": \"" + given + "\"}}");

        assertThat(config.window()).isEqualTo(new SessionConfig.WindowConfig(null, shown, "arrival"));
    }

    @Test
    void readsFilesAsEditorsSaveThem() {
        for (byte[] file : List.of("\uFEFF{\"k\": 3}\r\n".getBytes(UTF_8), "{\"k\": 3}".getBytes(UTF_16))) {
            assertThat(SessionConfig.parse(file).k()).isEqualTo(3);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"windwo": {}}                               | windwo               | the nearest is window
            {"K": 3}                                     | K                    | the nearest is k
            {"objective": {"bandwith": 1}}               | objective.bandwith   | nearest is objective.bandwidth
            {"constraints": [{"field": "a", "max": 1}]}  | constraints[0].field | nearest is constraints[0].fields
            {"algorithm": {"type": "swrd"}}              | algorithm.type       | the nearest is sw-rd
            {"algorithm": "greedy"}                      | algorithm            | an object with any of type
            {"algorithm": {"bufferSize": 5}}             | algorithm.bufferSize | sieve-greedy
            {"algorithm": {"seed": 1e30}}                | algorithm.seed       | 64 bits
            {"k": "2"}                                   | k                    | whole number
            {"k": 1.9}                                   | k                    | whole number
            {"k": 4294967297}                            | k                    | whole number
            {"k": 1e999999999}                           | k                    | whole number
            {"k": 1e99999999999}                         | config               | number
            {"objective": {"sigma": "NaN"}}              | objective.sigma      | finite number
            {"objective": {"sigma": 1e999}}              | objective.sigma      | finite number
            {"objective": {"sigma": NaN}}                | config               | not valid JSON at line 1
            {"window": {"items": 5, "duration": "5m"}}   | window               | keep one
            {"window": {"clock": "event"}}               | window.clock         | window.duration
            {"window": {"duration": "5"}}                | window.duration      | such as 30s
            {"window": {"duration": "9999999999999d1ms"}}| window.duration      | too long
            {"window": {"duration": "P9999999999999DT1.5S"}} | window.duration  | too long
            {"window": {"duration": "-P9999999999999DT1.5S"}} | window.duration | at least a millisecond
            {"window": {"duration": 300}}                | window.duration      | a string
            {"constraints": {"fields": ["a"]}}           | constraints          | a list
            {"constraints": [{"fields": ["a"]}]}         | constraints[0].max   | missing
            {"constraints": [null]}                      | constraints[0].fields| missing
            {"input": {"vector": [1]}}                   | input.vector         | list of names
            {"input": {"header": "yes"}}                 | input.header         | true or false
            {"k": 1, "k": 2}                             | config               | Duplicate
            {"k": 1                                      | config               | end-of-input
            {"k": 1} {"k": 2}                            | config               | Trailing
            [1]                                          | config               | an object
            """)
    void namesTheSettingAndTheCause(String json, String setting, String cause) {
        assertThatThrownBy(() -> SessionConfig.parse(json.getBytes(UTF_8)))
                .isInstanceOfSatisfying(
                        InvalidSettingException.class,
                        e -> assertThat(e.setting()).isEqualTo(setting))
                .hasMessageContaining(cause)
                .message()
                .doesNotContain("`", "jackson", "Feature");
    }

    @Test
    void readsLastAsACountOrADuration() {
        assertThat(SessionConfig.parseLast("500")).isEqualTo(Window.items(500));
        assertThat(SessionConfig.parseLast("5m")).isEqualTo(Window.eventTime(Duration.ofMinutes(5)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "0", "-1", "0s", "1.5", "soon", "99999999999999999999", "9999999999999d1ms"})
    void refusesALastThatIsNeither(String last) {
        assertThatThrownBy(() -> SessionConfig.parseLast(last))
                .isInstanceOf(InvalidSettingException.class)
                .hasMessageStartingWith("last is");
    }
}

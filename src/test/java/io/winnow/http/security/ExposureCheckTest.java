package io.winnow.http.security;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.diagnostics.FailureAnalyzedException;
import org.springframework.mock.env.MockEnvironment;

class ExposureCheckTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "server.address=127.0.0.1",
                "server.address=::1",
                "server.address=0.0.0.0 winnow.keys.read=k",
                "server.address=0.0.0.0 winnow.allow-unauthenticated=true",
                "server.address=127.0.0.1 management.server.port=9000 management.server.address=127.0.0.1",
                "server.address=127.0.0.1 winnow.allowed-origins=https://a.example,http://localhost:3000/"
            })
    void startsOnLoopbackOrWithAKeyOrWhenAllowed(String properties) {
        assertThatCode(() -> ExposureCheck.run(environment(properties))).doesNotThrowAnyException();
    }

    @ParameterizedTest
    @CsvSource({
        "server.address=0.0.0.0,                                  no key is set",
        "server.address=::,                                       no key is set",
        "server.address=,                                         no key is set",
        "server.address=0.0.0.0 winnow.keys.admin=,               no key is set",
        "server.address=127.0.0.1 management.server.port=9000,    management.server.address",
        "server.address=127.0.0.1 winnow.keys.write=secrét,       winnow.keys.write",
        "server.address=127.0.0.1 winnow.allowed-origins=app.example, not an origin"
    })
    void refusesToStart(String properties, String reason) {
        assertThatThrownBy(() -> ExposureCheck.run(environment(properties)))
                .isInstanceOf(FailureAnalyzedException.class)
                .hasMessageContaining(reason)
                .hasMessageNotContaining("secrét");
    }

    private static MockEnvironment environment(String properties) {
        MockEnvironment environment = new MockEnvironment();
        for (String property : properties.split(" ")) {
            String[] parts = property.split("=", 2);
            environment.setProperty(parts[0], parts[1]);
        }
        return environment;
    }
}

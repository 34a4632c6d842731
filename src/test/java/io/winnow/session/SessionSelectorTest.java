package io.winnow.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SessionSelectorTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "web-*|web-1|true",
                "web-*|web-|true",
                "web-*|my-web-1|false",
                "*|a|true",
                "api|api-2|false",
                "a.b|axb|false",
                "api, *-db-*|eu-db-1|true",
                "a,b|ab|false",
                "Web*|web|false"
            })
    void matchesWholeNames(String selector, String session, boolean matches) {
        assertThat(SessionSelector.parse(selector, 10).matches(session)).isEqualTo(matches);
    }

    @Test
    void onlyFullNamesMustExist() {
        assertThat(SessionSelector.parse("api,web-*,api", 2).names()).containsExactly("api");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a,", "web-?", "(a|b)*", "-a", "a b", "a,b,c"})
    void refusesWhatIsNoNameOrPattern(String selector) {
        assertThatThrownBy(() -> SessionSelector.parse(selector, 2)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void manyStarsNeedNoBacktracking() {
        assertThat(SessionSelector.parse("a*".repeat(60) + "b", 1).matches("a".repeat(128)))
                .isFalse();
    }
}

package io.winnow.input.item;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordsTest {

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
        Disk FULL on /dev/sda1                     => disk full on
        user=ann,id=7|pool[3](a.b){c}"d"'e'        => user ann id pool a b c d e
        Wed Mar 4 10:00:00 sshd[42]: closed        => sshd closed
        req-7f3a done_now                          => done now
        Größe überschritten, İyi                   => größe überschritten i̇yi
        Ошибка диска №5                            => ошибка диска
        डिस्क भरी है                                 => डिस्क भरी है
        خطأ ٣x قرص                                 => خطأ قرص
        用户123登录失败，请重试                     => 用户 登录 录失 失败 请重 重试
        サーバーerror 値                            => サー ーバ バー error 値
        𠮷野家                                      => 𠮷野 野家
        10.0.0.7 -- 404 🙂                          => ``
        """)
    void keepsWhatLinesOfAKindShare(String line, String words) {
        assertThat(String.join(" ", Words.of(line).words().asGiven())).isEqualTo(words);
        assertThat(Words.of(line).line()).isEqualTo(line);
    }

    @Test
    void colourAccentFormsAndWidthAreNotCompared() {
        String coloured = "\033[1;31mERROR\033[0m\033(B \033]8;;http://x\033\\café\033]8;;\007";
        assertThat(Words.of(coloured)).isEqualTo(Words.of("ｅｒｒｏｒ\u00a0cafe\u0301"));
        assertThat(Words.of(coloured).line()).isEqualTo(coloured);
    }
}

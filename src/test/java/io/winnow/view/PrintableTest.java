package io.winnow.view;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PrintableTest {
    @Test
    void dropsColoursAndSpellsOutOtherControls() {
        assertThat(Printable.of("\033[1;31mred\033[0m \033]0;title\007 a\r\nb\tc"))
                .isEqualTo("red \\u001b]0;title\\u0007 a\\r\\nb c");
    }

    @Test
    void aSequenceCannotBeAssembledByDroppingAColour() {
        assertThat(Printable.of("\033\033[m[2J")).isEqualTo("\\u001b[2J");
    }

    @Test
    void spellsOutEightBitControlsReorderingMarksAndHalfCharacters() {
        assertThat(Printable.of(new String(new char[] {0x9b, 0x202e, 0xd800}))).isEqualTo("\\u009b\\u202e\\ud800");
    }

    @Test
    void keepsTheLayoutOfLinesButNoReturnThatOverwritesOne() {
        assertThat(Printable.lines("a\tb\r\nc\nd\re\033[2J")).isEqualTo("a\tb\r\nc\nd\\re\\u001b[2J");
    }

    @Test
    void leavesOrdinaryTextOfAnyScript() {
        String text = "磁盘已满 é 🙂 $1 C:\\logs";
        assertThat(Printable.of(text)).isEqualTo(text);
    }
}

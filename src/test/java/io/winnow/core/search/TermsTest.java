package io.winnow.core.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.model.Attributes;
import io.winnow.core.model.Item;
import io.winnow.core.model.Text;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TermsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            4471              | Invoice #4471, paid
            INV-4471          | see inv 4471.
            10.0.0.1          | from 10.0.0.1:8080
            blk_-16089        | Receiving block blk_-16089 src
            retries           | it retried twice
            retrying          | no retry
            stopped           | stop it
            timed             | out of time
            invoices          | the invoice
            classes           | a class
            added             | add one
            ＰＡＹ            | pay
            café              | CAFE\u0301
            cart              | FAILED tests/test_cart.py
            发票              | 这张发票已经付款
            猫                | 我的猫很可爱
            4471              | 发票4471已付
            서울              | 서울에서 만나요
            ภาษา              | ฉันพูดภาษาไทย
            who are you       | you are here
            """)
    void finds(String query, String text) {
        assertThat(Terms.of(query).foundIn(text).isEmpty()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            4471              | invoice 44710
            10.0.0.1          | from 10.0.0.12 and 1 more
            web-3             | 3 errors on web-4
            note              | it is not here
            internet          | internal
            发票              | 发现了车票
            what is the plan  | what is the time
            """)
    void doesNotFind(String query, String text) {
        assertThat(Terms.of(query).foundIn(text).isEmpty()).isTrue();
    }

    @Test
    void readsPastColourCodes() {
        assertThat(Terms.of("error").foundIn("\033[31merror\033[0m").isEmpty()).isFalse();
    }

    @Test
    void aNameCountsWholeAndInParts() {
        Terms terms = Terms.of("Why did test_total fail?");
        assertThat(IntStream.range(0, terms.size()).mapToObj(terms::spelling))
                .containsExactlyInAnyOrder("test_total", "test", "total", "fail");
    }

    @Test
    void linesAreCopiesIfOnlyTheirTimesOfDayDiffer() {
        long first = fingerprint("2026-03-04T10:00:00.120Z ERROR order 17 failed");
        assertThat(fingerprint("2026-03-04T11:59:01.999Z ERROR order 17 failed"))
                .isEqualTo(first);
        assertThat(fingerprint("2026-03-04T10:00:00.120Z ERROR order 18 failed"))
                .isNotEqualTo(first);
        assertThat(fingerprint("meet at 10:30")).isNotEqualTo(fingerprint("meet at 11:30"));
    }

    @Test
    void aKeptIndexScoresAsAFreshOneWhileTheWindowSlides() {
        WordIndex kept = new WordIndex();
        Terms terms = Terms.of("note 300 w3");
        for (long first : new long[] {1, 200, 256, 700}) {
            List<Item> window = LongStream.range(first, first + 900)
                    .filter(seq -> first != 200 || seq % 97 != 0)
                    .mapToObj(seq -> new Item(seq, 0, Text.of("note " + seq + " w" + seq % 7), Attributes.NONE))
                    .toList();
            kept.forgetBefore(first);
            assertThat(new Bm25(terms, window, kept).scores())
                    .isEqualTo(new Bm25(terms, window, new WordIndex()).scores());
        }
        assertThat(kept.bytes()).isPositive();
        kept.forgetBefore(10_000);
        assertThat(kept.bytes()).isZero();
    }

    private static long fingerprint(String line) {
        return WordIndex.fingerprintOf(Item.of(Text.of(line)));
    }
}

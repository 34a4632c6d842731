package io.winnow.view.digest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.Settings;
import io.winnow.core.Summarizer;
import io.winnow.core.fixture.Logs;
import io.winnow.core.fixture.Seeds;
import io.winnow.core.model.Attributes;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.core.model.Item;
import io.winnow.core.model.Text;
import io.winnow.input.schema.InferredSchema;
import io.winnow.view.ReplyFormat;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DigestFormatTest {
    private static final DigestQuery ALL = DigestQuery.DEFAULT.withK(1000);
    private static final Pattern COLOUR = Pattern.compile("\\e\\[[0-9;]*m");

    @ParameterizedTest
    @EnumSource(ReplyFormat.class)
    void aReplyFillsItsLimitAndKeepsTheCommonestKindAndTheError(ReplyFormat form) {
        List<String> lines = new ArrayList<>(Logs.steady(Seeds.forCase("limit"), 5000, 200));
        lines.addAll(0, Collections.nCopies(2000, "INFO cart was read"));
        lines.add(2500, "ERROR ledger is damaged");
        DigestFormat format = of(lines);
        for (int limit = 1500; limit < 9000; limit += 977) {
            byte[] reply = format.render(form, ALL, limit);

            assertThat(reply.length).isBetween(limit - 450, limit);
            assertThat(new String(reply, StandardCharsets.UTF_8))
                    .contains("cart was read", "ledger is damaged")
                    .endsWith("\n");
        }
        assertThatThrownBy(() -> format.render(form, ALL, 20))
                .isInstanceOf(InvalidSettingException.class)
                .hasMessageStartingWith("maxBytes is 20");
    }

    @ParameterizedTest
    @ValueSource(ints = {40, 80, 120, 160})
    void everyLineFitsATerminalAndColourChangesNothingElse(int width) {
        DigestFormat format = of(List.of(
                "2024-03-04 10:00:00 FATAL " + "a long way ".repeat(40),
                "2024-03-05 10:00:00 WARN " + "磁盘已满".repeat(40),
                "2024-03-06 10:00:00 INFO cart 7 was read"));
        String plain = text(format, new TextStyle(width, false));
        String coloured = text(format, new TextStyle(width, true));

        assertThat(plain.lines())
                .allMatch(line ->
                        line.length() + line.replaceAll("\\P{IsHan}", "").length() <= width);
        assertThat(coloured).isNotEqualTo(plain);
        assertThat(COLOUR.matcher(coloured).replaceAll("")).isEqualTo(plain);
    }

    @Test
    void aSendersTextStaysText() {
        DigestFormat format = of(List.of("=cmd|calc now", "\u009b2J \u202eevil \033[2J\007", "1\033[2J\n\r7"));

        assertThat(text(format, TextStyle.PLAIN)).hasLineCount(5).doesNotContainPattern("[\\p{Cf}\\p{Cc}&&[^\\n]]");
        assertThat(new String(format.render(ReplyFormat.CSV, ALL, null), StandardCharsets.UTF_8))
                .contains(",'=cmd")
                .doesNotContain(",=cmd");
    }

    @Test
    void traitsAreFoundInNestedFields() {
        Summarizer summarizer = Summarizer.create(Settings.builder().build());
        for (int i = 0; i < 400; i++) {
            String payload = "{\"tags\": [1], \"pod\": {\"name\": \"web-" + (i % 20 == 0 ? 3 : i % 7) + "\"}}";
            summarizer.add(List.of(Item.of(
                    Text.of(i % 20 == 0 ? "ERROR no route" : "INFO all well"),
                    new Attributes(null, null, 1, Map.of(), payload))));
        }
        assertThat(text(
                        DigestFormat.ofInput(summarizer.census(), InferredSchema.UNKNOWN, List.of(), null, 0),
                        TextStyle.PLAIN))
                .contains("no route  (pod.name=web-3)\n", "all well\n");
    }

    private static String text(DigestFormat format, TextStyle style) {
        return new String(format.text(ALL, style, null), StandardCharsets.UTF_8);
    }

    private static DigestFormat of(List<String> lines) {
        Summarizer summarizer = Summarizer.create(Settings.builder().build());
        summarizer.add(Logs.items(lines));
        return DigestFormat.ofInput(summarizer.census(), InferredSchema.UNKNOWN, List.of(), null, 0);
    }
}

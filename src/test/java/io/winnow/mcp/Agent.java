package io.winnow.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.testing.ApiClient;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Calls tools as results name them, as in {@code show {"id":"5d4140"}}, and holds every result to its limit and form.
 * A call may have ' in place of ".
 *
 * @param server answers one message
 */
public record Agent(UnaryOperator<String> server) {
    private static final Pattern FORM = Pattern.compile("<(log-\\p{XDigit}{6})>\n(.*)</\\1>\n(.+\n)", Pattern.DOTALL);

    /** What stood between the tags, and the calls below them. */
    public record Said(String view, List<String> calls) {}

    public static Agent at(ApiClient api) {
        return new Agent(message -> api.post("/mcp", message).ok().text());
    }

    /** A shop's log. With an outage, payments fail from line 1,501 on. */
    public static String log(boolean hasOutage) {
        return IntStream.rangeClosed(1, 2000)
                .mapToObj(line -> "2026-03-04 10:%02d:%02d ".formatted(line / 60, line % 60)
                        + (hasOutage && line > 1500 && line % 20 == 1
                                ? "ERROR payment " + line + " refused by the bank"
                                : line % 3 == 0
                                        ? "INFO user u" + line + " signed in from Zürich"
                                        : "INFO GET /cart/" + line + " took 12 ms"))
                .collect(Collectors.joining("\n", "", "\n"));
    }

    public Said call(String call) {
        JsonNode result = send(call);
        String text = result.at("/content/0/text").asString();
        assertThat(result.path("isError").asBoolean(false)).as(text).isFalse();
        Matcher form = FORM.matcher(text);
        assertThat(form.matches()).as(text).isTrue();
        assertThat(form.group(2)).doesNotContain(form.group(1));
        return new Said(
                form.group(2),
                form.group(3)
                        .lines()
                        .filter(line -> line.endsWith("}"))
                        .map(line -> line.substring(line.indexOf(": ") + 2))
                        .toList());
    }

    /** Makes a call, and every call that its result names, so many levels deep. */
    public List<Said> explore(String call, int depth) {
        List<Said> all = new ArrayList<>(List.of(call(call)));
        if (depth > 0) {
            all.get(0).calls().forEach(next -> all.addAll(explore(next, depth - 1)));
        }
        return all;
    }

    public String mistake(String call) {
        JsonNode result = send(call);
        assertThat(result.path("isError").asBoolean(false)).as("%s", result).isTrue();
        return result.at("/content/0/text").asString();
    }

    /** The result, whether or not it is a mistake. */
    public JsonNode send(String call) {
        String[] parts = call.replace('\'', '"').split(" ", 2);
        JsonNode reply = JsonMapper.shared().readTree(server.apply("""
                {"jsonrpc": "2.0", "id": 1, "method": "tools/call", "params": {"name": "%s", "arguments": %s}}
                """.formatted(parts[0], parts[1])));
        assertThat(reply.has("result")).as("%s", reply).isTrue();
        int maxBytes = JsonMapper.shared().readTree(parts[1]).path("maxBytes").asInt(4000);
        assertThat(reply.at("/result/content/0/text").asString().getBytes(UTF_8))
                .as(call)
                .hasSizeLessThanOrEqualTo(Math.max(200, maxBytes));
        return reply.path("result");
    }
}

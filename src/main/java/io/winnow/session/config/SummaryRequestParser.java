package io.winnow.session.config;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.core.KernelType;
import io.winnow.core.ObjectiveType;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.input.schema.InputSettings;
import io.winnow.session.config.SessionConfig.BudgetConfig;
import io.winnow.session.config.SessionConfig.QuotaConfig;
import io.winnow.session.config.SummaryRequest.ObjectiveRequest;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Turns JSON into a {@link SummaryRequest}. Its items may be many, so they stay bytes, for the reader of bodies. */
final class SummaryRequestParser {
    private static final JsonMapper FIELDS = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();
    private static final JsonFactory SKIMMER = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build();

    private final byte[] body;
    private byte @Nullable [] items;

    private SummaryRequestParser(byte[] body) {
        this.body = body;
    }

    static SummaryRequest parse(byte[] sent) {
        SummaryRequestParser parser = new SummaryRequestParser(inUtf8(sent));
        try {
            return parser.request(ConfigParser.tree(parser::readAllButItems));
        } catch (InvalidSettingException e) {
            String problem =
                    String.valueOf(e.getMessage()).substring(e.setting().length() + 1);
            throw e.setting().equals("config") ? new InvalidSettingException("body", problem) : e;
        }
    }

    private static byte[] inUtf8(byte[] sent) {
        if (sent.length > 1 && (sent[0] & 0xFE) == 0xFE && (sent[1] & 0xFE) == 0xFE) {
            return new String(sent, UTF_16).getBytes(UTF_8);
        }
        boolean marked = sent.length > 2 && sent[0] == (byte) 0xEF && sent[1] == (byte) 0xBB;
        return marked ? Arrays.copyOfRange(sent, 3, sent.length) : sent;
    }

    private JsonNode readAllButItems() {
        byte[] rest = body;
        try (JsonParser parser = SKIMMER.createParser(ObjectReadContext.empty(), body)) {
            boolean isObject = parser.nextToken() == JsonToken.START_OBJECT;
            while (isObject && items == null && parser.nextToken() == JsonToken.PROPERTY_NAME) {
                boolean isItems = parser.currentName().equals("items");
                JsonToken value = parser.nextToken();
                int start = (int) parser.currentTokenLocation().getByteOffset();
                parser.skipChildren();
                if (isItems && start > 0 && (value.isStructStart() || value == JsonToken.VALUE_STRING)) {
                    byte[] text =
                            value.isStructStart() ? null : parser.getString().getBytes(UTF_8);
                    int end = (int) parser.currentLocation().getByteOffset();
                    items = text != null ? text : Arrays.copyOfRange(body, start, end);
                    rest = withZeroFor(start, end);
                }
            }
        }
        if (rest.length > SessionConfig.MAX_BYTES) {
            throw new InvalidSettingException(
                    "body", "is " + rest.length + " bytes without its items; the limit is " + SessionConfig.MAX_BYTES);
        }
        return FIELDS.readTree(rest);
    }

    private byte[] withZeroFor(int start, int end) {
        byte[] rest = new byte[start + 1 + body.length - end];
        System.arraycopy(body, 0, rest, 0, start);
        rest[start] = '0';
        System.arraycopy(body, end, rest, start + 1, body.length - end);
        return rest;
    }

    private SummaryRequest request(JsonNode tree) {
        JsonFields root = new JsonFields("", tree, SummaryRequest.class);
        if (items == null && tree.hasNonNull("items")) {
            throw new InvalidSettingException("items", "must be a list of items, or a string of lines");
        }
        JsonFields input = root.object("input", InputSettings.class);
        List<String> last = scalars("last", tree.path("last"));
        return new SummaryRequest(
                tree.hasNonNull("query") ? tree.get("query") : null,
                root.number("focus"),
                Boolean.TRUE.equals(root.flag("neighbours")),
                root.smallInteger("k"),
                ConfigParser.budget(root.object("budget", BudgetConfig.class)),
                objective(root.object("objective", ObjectiveRequest.class), tree.at("/objective/given")),
                tree.hasNonNull("constraints")
                        ? root.objects("constraints", QuotaConfig.class).stream()
                                .map(ConfigParser::quota)
                                .toList()
                        : null,
                tree.hasNonNull("last") ? String.join(",", last) : null,
                where(tree.path("where")),
                scalars("exclude", tree.path("exclude")),
                items,
                input.isGiven() ? InputConfig.parse(input) : null);
    }

    /** An empty list of given items lifts the session's. */
    private static ObjectiveRequest objective(JsonFields fields, JsonNode given) {
        String json = fields.listAsJson("given");
        return new ObjectiveRequest(
                fields.choice("type", ObjectiveType.values()),
                fields.choice("kernel", KernelType.values()),
                fields.number("bandwidth"),
                fields.number("sigma"),
                given.isArray() ? Objects.requireNonNullElse(json, "[]") : null);
    }

    private static Map<String, List<String>> where(JsonNode where) {
        Map<String, List<String>> wanted = new LinkedHashMap<>();
        if (where instanceof ObjectNode fields) {
            for (Map.Entry<String, JsonNode> field : fields.properties()) {
                String setting = "where."
                        + field.getKey()
                                .substring(0, Math.min(60, field.getKey().length()));
                if (field.getValue().isNull()) {
                    throw new InvalidSettingException(setting, "is null; it must be a value, or a list of values");
                }
                wanted.put(field.getKey(), scalars(setting, field.getValue()));
            }
        } else if (!where.isMissingNode() && !where.isNull()) {
            throw new InvalidSettingException("where", "must be an object, such as {\"user\": \"a17\"}");
        }
        return wanted;
    }

    /** A value or a list of values, each as its text. */
    private static List<String> scalars(String setting, JsonNode node) {
        if (node.isMissingNode() || node.isNull()) {
            return List.of();
        }
        List<JsonNode> values = node.isArray() ? node.valueStream().toList() : List.of(node);
        if (values.stream().anyMatch(value -> value.isContainer() || value.isNull())) {
            throw new InvalidSettingException(setting, "must be a string, a number, true or false, or a list of them");
        }
        return values.stream().map(JsonNode::asString).toList();
    }
}

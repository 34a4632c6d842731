package io.winnow.http.route;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.swagger.v3.oas.annotations.Hidden;
import io.winnow.http.reply.ErrorCode;
import io.winnow.testing.ApiClient;
import io.winnow.testing.Reply;
import io.winnow.testing.SharedService;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The OpenAPI document is complete and true, and its examples work. */
class ApiDescriptionTest {
    @RegisterExtension
    static final SharedService SERVICE = SharedService.OPEN;

    private final ApiClient api = SERVICE.client();
    private final JsonNode document = api.get("/v3/api-docs").ok().json();

    private record Route(String method, String path, JsonNode operation) {}

    @Test
    void theExamplesWorkTopToBottomUnedited() {
        List<String> tried = new ArrayList<>();
        for (Route route : routes()) {
            Map.Entry<String, JsonNode> body = route.operation()
                    .at("/requestBody/content")
                    .propertyStream()
                    .findFirst()
                    .orElse(null);
            Reply reply = body == null
                    ? api.send(route.method(), target(route), new byte[0])
                    : send(
                            route,
                            target(route),
                            body.getKey(),
                            examples(body.getValue()).get(0));

            assertThat(route.operation().path("responses").propertyNames())
                    .contains(String.valueOf(reply.ok().status()));
            if (reply.header("Content-Type").startsWith("application/json")) {
                JsonNode response = resolve(route.operation().at("/responses/" + reply.status()));
                assertFits(route.path(), reply.json(), response.at("/content/application~1json/schema"));
            }
            tried.add(route.method());
        }
        assertThat(tried).startsWith("PUT", "POST").endsWith("DELETE");
        api.delete("/v1/sessions/demo-copy").ok();
    }

    @Test
    void everyOtherExampleWorksInASessionOfItsOwn() {
        for (Route route : routes().subList(0, 2)) {
            route.operation().at("/requestBody/content").forEachEntry((type, media) -> {
                for (JsonNode example : examples(media)) {
                    send(route, route.path().replace("{name}", UUID.randomUUID().toString()), type, example)
                            .ok();
                }
            });
        }
    }

    @Test
    void describesExactlyTheRoutesAndParametersThatThereAre() {
        List<String> served = new ArrayList<>();
        for (Class<?> controller : controllers()) {
            RequestMapping shared = controller.getAnnotation(RequestMapping.class);
            String prefix = shared == null ? "" : shared.value()[0];
            for (Method handler : controller.getDeclaredMethods()) {
                RequestMapping mapping = AnnotatedElementUtils.findMergedAnnotation(handler, RequestMapping.class);
                if (mapping != null) {
                    served.add(mapping.method()[0] + " " + prefix + String.join("", mapping.path())
                            + Parameters.of(handler));
                }
            }
        }

        assertThat(routes())
                .map(route -> route.method() + " " + route.path()
                        + parameters(route)
                                .filter(parameter ->
                                        parameter.path("in").asString().equals("query"))
                                .map(parameter -> parameter.path("name").asString())
                                .toList())
                .containsExactlyInAnyOrderElementsOf(served);
    }

    @Test
    void everyFieldIsDescribedAndEveryReferenceResolves() {
        assertThat(document.findValuesAsString("$ref"))
                .allMatch(ref -> document.at(ref.substring(1)).isObject());
        document.at("/components/schemas")
                .forEachEntry((name, schema) -> schema.path("properties")
                        .forEachEntry((field, property) -> assertThat(property.has("description")
                                        || resolve(property).has("description"))
                                .as(name + "." + field)
                                .isTrue()));
        assertThat(document.at("/components/securitySchemes/key/scheme").asString())
                .isEqualTo("bearer");
    }

    @Test
    void anEmptySessionsRepliesFitTheirSchemas() {
        String path = "/v1/sessions/" + UUID.randomUUID();
        assertFits("session", api.put(path, "").ok().json(), schema("Session"));
        assertFits("summary", api.get(path + "/summary").ok().json(), schema("Summary"));
        assertFits("problem", api.get(path + "/sample?k=1").json(), schema("Problem"));
    }

    @Test
    void saysWhatEveryReplyHas() {
        assertThat(required("Summary")).contains("value", "items", "stats", "guarantee");
        assertThat(required("Item")).containsExactlyInAnyOrder("seq", "fields");
        assertThat(required("Resolved")).containsExactlyInAnyOrder("kind", "objective", "input");
        assertThat(schema("Item").at("/properties/fields/additionalProperties").asBoolean())
                .isTrue();
    }

    /** Generators make a field mandatory if it has a default, and forbid fields that a schema does not allow. */
    @Test
    void asksOfASenderNoMoreThanTheServiceDoes() {
        JsonNode item = JsonMapper.shared().readTree("{\"id\": 7, \"time\": 1767225600, \"host\": \"web-1\"}");
        JsonNode settings = JsonMapper.shared().readTree("{\"objective\": {\"type\": \"exemplar\"}}");

        assertFits("item", item, schema("NewItem"));
        assertFits("settings", settings, schema("SessionConfig"));
        assertThat(document.at("/components/schemas").findValues("default")).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"NOT_FOUND", "METHOD_NOT_ALLOWED", "INTERNAL_ERROR"})
    void everyErrorOfARouteIsDescribed(ErrorCode code) {
        assertThat(routes())
                .anyMatch(route -> route.operation()
                        .at("/responses/" + code.status() + "/description")
                        .asString()
                        .contains("`" + code + "`"));
    }

    /** Checks types and required fields, and that no field is undescribed. */
    private void assertFits(String place, JsonNode value, JsonNode reference) {
        // The only choice in a reply is between an object and null.
        JsonNode schema =
                resolve(reference.has("anyOf") ? reference.path("anyOf").get(value.isNull() ? 1 : 0) : reference);
        JsonNode type = schema.path("type");
        if (!type.isMissingNode()) {
            assertThat(type.toString().replace("integer", "number"))
                    .as(place)
                    .contains(value.getNodeType().name().toLowerCase(Locale.ROOT));
        }
        if (value.isArray()) {
            value.forEach(element -> assertFits(place + "[]", element, schema.path("items")));
        } else if (value.isObject() && schema.has("properties")) {
            schema.path("required")
                    .forEach(
                            field -> assertThat(value.propertyNames()).as(place).contains(field.asString()));
            value.forEachEntry((field, inner) -> {
                JsonNode described = schema.path("properties").path(field);
                assertThat(described.isObject()
                                || schema.path("additionalProperties").asBoolean(false))
                        .as(place + "." + field + " is described")
                        .isTrue();
                assertFits(place + "." + field, inner, described);
            });
        }
    }

    /** Those that only nodes of a cluster call are hidden. */
    private static List<Class<?>> controllers() {
        return new ClassFileImporter()
                .importPackagesOf(ApiDescription.class).stream()
                        .filter(type ->
                                type.isAnnotatedWith(RestController.class) && !type.isAnnotatedWith(Hidden.class))
                        .<Class<?>>map(JavaClass::reflect)
                        .toList();
    }

    private JsonNode schema(String name) {
        return document.at("/components/schemas/" + name);
    }

    private Stream<String> required(String name) {
        return schema(name).path("required").valueStream().map(JsonNode::asString);
    }

    /** In the order in which Swagger UI shows them. */
    private List<Route> routes() {
        List<String> tags = document.path("tags").findValuesAsString("name");
        List<Route> routes = new ArrayList<>();
        document.path("paths")
                .forEachEntry((path, item) -> item.forEachEntry((method, operation) ->
                        routes.add(new Route(method.toUpperCase(Locale.ROOT), path, operation))));
        routes.sort(Comparator.comparingInt(
                route -> tags.indexOf(route.operation().at("/tags/0").asString())));
        return routes;
    }

    private String target(Route route) {
        String target = route.path();
        for (JsonNode parameter : parameters(route).toList()) {
            String name = parameter.path("name").asString();
            for (JsonNode example : examples(parameter).stream().limit(1).toList()) {
                target = parameter.path("in").asString().equals("path")
                        ? target.replace("{" + name + "}", example.asString())
                        : target + (target.contains("?") ? "&" : "?") + name + "=" + example.asString();
            }
        }
        return target;
    }

    private Reply send(Route route, String target, String type, JsonNode example) {
        String body = example.isString() ? example.asString() : example.toString();
        return api.withType(type).send(route.method(), target, body.getBytes(UTF_8));
    }

    private Stream<JsonNode> parameters(Route route) {
        return route.operation().path("parameters").valueStream().map(this::resolve);
    }

    private JsonNode resolve(JsonNode node) {
        return node.has("$ref") ? document.at(node.path("$ref").asString().substring(1)) : node;
    }

    private static List<JsonNode> examples(JsonNode holder) {
        return holder.has("example")
                ? List.of(holder.path("example"))
                : holder.path("examples")
                        .valueStream()
                        .map(example -> example.path("value"))
                        .toList();
    }
}

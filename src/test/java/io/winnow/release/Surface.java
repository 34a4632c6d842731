package io.winnow.release;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.winnow.cli.Main;
import io.winnow.http.reply.ErrorCode;
import io.winnow.testing.ApiClient;
import java.lang.reflect.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import picocli.CommandLine.Model.CommandSpec;
import tools.jackson.databind.JsonNode;

/** What a program may rely on outside the library, as one line for each fact. */
enum Surface {
    ROUTES(api -> new Described(api).routes()),
    FIELDS(api -> new Described(api).fields()),
    ERRORS(api -> Arrays.stream(ErrorCode.values()).map(code -> code + " " + code.status())),
    FLAGS(api -> flags()),
    OPTIONS(api -> options(Main.commands().getCommandSpec())),
    METRICS(Surface::metrics);

    private static final Pattern LABEL = Pattern.compile("\\w+(?==\")");

    private final Function<ApiClient, Stream<String>> finder;

    Surface(Function<ApiClient, Stream<String>> finder) {
        this.finder = finder;
    }

    List<String> facts(ApiClient api) {
        return finder.apply(api).distinct().sorted().toList();
    }

    String fileName() {
        return name().toLowerCase(Locale.ROOT) + ".txt";
    }

    private static Stream<String> flags() {
        return new ClassFileImporter()
                .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS).importPackages("io.winnow").stream()
                        .filter(type -> type.isAnnotatedWith(ConfigurationProperties.class))
                        .map(JavaClass::reflect)
                        .flatMap(type -> {
                            ConfigurationProperties bound = type.getAnnotation(ConfigurationProperties.class);
                            return flags(bound.value() + bound.prefix(), type);
                        });
    }

    private static Stream<String> flags(String prefix, Class<?> properties) {
        return Arrays.stream(properties.getDeclaredConstructors()[0].getParameters())
                .flatMap(flag -> {
                    String name = prefix + "."
                            + flag.getName().replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
                    return flag.getType().isRecord() ? flags(name, flag.getType()) : Stream.of(name + defaultOf(flag));
                });
    }

    private static String defaultOf(Parameter flag) {
        DefaultValue value = flag.getAnnotation(DefaultValue.class);
        return value == null ? "" : "=" + String.join(",", value.value());
    }

    private static Stream<String> options(CommandSpec command) {
        String name = command.qualifiedName() + " ";
        return Stream.of(
                        command.options().stream()
                                .flatMap(option -> Arrays.stream(option.names())
                                        .map(spelling -> name + spelling + " takes " + option.arity())),
                        command.positionalParameters().stream().map(place -> name + "argument " + place.index()),
                        command.subcommands().values().stream().flatMap(sub -> options(sub.getCommandSpec())))
                .flatMap(Function.identity());
    }

    private static Stream<String> metrics(ApiClient api) {
        // Some series appear only with a session's first summary.
        api.post("/v1/sessions/measured/items", "[[1, 2]]").ok();
        api.get("/v1/sessions/measured/summary").ok();
        return api.get("/actuator/prometheus")
                .ok()
                .text()
                .lines()
                .filter(line -> line.startsWith("winnow_"))
                .flatMap(line -> {
                    String name = line.split("[{ ]", 2)[0];
                    Stream<String> labels = LABEL.matcher(line).results().map(MatchResult::group);
                    return Stream.concat(Stream.of(name), labels.map(label -> name + " by " + label));
                });
    }

    /** The OpenAPI document, whose schemas come from the records that replies are written from. */
    private record Described(JsonNode document) {
        Described(ApiClient api) {
            this(api.get("/v3/api-docs").ok().json());
        }

        private record Route(String name, JsonNode pathItem, JsonNode operation) {}

        Stream<String> routes() {
            return all().flatMap(route -> Stream.of(
                            Stream.of(""),
                            Stream.of(route.pathItem(), route.operation())
                                    .flatMap(owner -> owner.path("parameters").valueStream())
                                    .map(given -> " with "
                                            + resolved(given).path("name").asString()),
                            route.operation().at("/requestBody/content").propertyNames().stream()
                                    .map(type -> " takes " + type),
                            route.operation()
                                    .path("responses")
                                    .propertyStream()
                                    .filter(reply -> reply.getKey().compareTo("400") < 0)
                                    .flatMap(reply -> Stream.concat(
                                            Stream.of(" gives " + reply.getKey()),
                                            reply.getValue().path("content").propertyNames().stream()
                                                    .map(type -> " gives " + reply.getKey() + " " + type))))
                    .flatMap(Function.identity())
                    .map(fact -> route.name() + fact));
        }

        Stream<String> fields() {
            Stream<String> replies = all().flatMap(route -> route.operation()
                    .path("responses")
                    .propertyStream()
                    .filter(reply -> reply.getKey().equals("200"))
                    .flatMap(reply -> fields(
                            route.name() + " ",
                            reply.getValue()
                                    .path("content")
                                    .path("application/json")
                                    .path("schema"))));
            return Stream.concat(replies, fields("problem ", document.at("/components/schemas/Problem")));
        }

        /** Fields go by their path, so that a schema may be renamed or split. */
        private Stream<String> fields(String path, JsonNode given) {
            JsonNode schema = resolved(given);
            JsonNode type = schema.path("type");
            Stream<String> own = (type.isArray() ? type.valueStream() : Stream.of(type))
                    .filter(JsonNode::isString)
                    .map(JsonNode::asString)
                    .filter(name -> !name.equals("null") && !name.equals("object"))
                    .map(name -> path + " is " + name);
            return Stream.of(
                            own,
                            schema.path("enum")
                                    .valueStream()
                                    .filter(JsonNode::isString)
                                    .map(choice -> path + " may be " + choice.asString()),
                            Stream.of("allOf", "anyOf", "oneOf")
                                    .flatMap(keyword -> schema.path(keyword).valueStream())
                                    .flatMap(part -> fields(path, part)),
                            schema.has("items") ? fields(path + "[]", schema.get("items")) : Stream.<String>of(),
                            schema.path("properties").propertyStream().flatMap(field -> {
                                String inner = path + "." + field.getKey();
                                return Stream.concat(Stream.of(inner), fields(inner, field.getValue()));
                            }))
                    .flatMap(Function.identity());
        }

        private Stream<Route> all() {
            return document.path("paths")
                    .propertyStream()
                    .flatMap(path -> path.getValue()
                            .propertyStream()
                            .filter(method -> method.getValue().has("responses"))
                            .map(method -> new Route(
                                    method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey(),
                                    path.getValue(),
                                    method.getValue())));
        }

        private JsonNode resolved(JsonNode node) {
            return node.has("$ref") ? document.at(node.get("$ref").asString().substring(1)) : node;
        }
    }
}

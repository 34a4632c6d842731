package io.winnow.http.route;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swagger.v3.core.util.Yaml31;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.headers.Header;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.IntegerSchema;
import io.swagger.v3.oas.models.media.JsonSchema;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.parameters.QueryParameter;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.winnow.http.reply.ErrorCode;
import io.winnow.http.reply.OtlpReplies;
import io.winnow.http.reply.ProblemDetails;
import io.winnow.input.fault.Place;
import io.winnow.session.config.InputParameters;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.stereotype.Component;
import org.springframework.util.ClassUtils;

/**
 * Builds the OpenAPI document. The routes' prose and examples come from the files in openapi/, one for each
 * subject; the schemas and errors come from the types that the service really uses.
 */
@Component
final class ApiDescription implements OpenApiCustomizer {
    private static final String ERRORS = "x-errors";
    private static final String TAKES_INPUT = "x-takes-input";
    private static final Set<ErrorCode> OF_EVERY_ROUTE = EnumSet.of(
            ErrorCode.BAD_REQUEST,
            ErrorCode.INVALID_PARAMETER,
            ErrorCode.UNAUTHORIZED,
            ErrorCode.HOST_NOT_ALLOWED,
            ErrorCode.UNAVAILABLE);
    private static final Set<ErrorCode> OF_EVERY_BODY = EnumSet.of(
            ErrorCode.MALFORMED_BODY,
            ErrorCode.REQUEST_TIMEOUT,
            ErrorCode.BODY_TOO_LARGE,
            ErrorCode.UNSUPPORTED_MEDIA_TYPE,
            ErrorCode.OVERLOADED,
            ErrorCode.BATCH_OVER_BUDGET);

    private final String version;

    /** Spring Boot reads the version from the jar's manifest. */
    ApiDescription(@Value("${spring.application.version:(unpackaged)}") String version) {
        this.version = version;
    }

    @Override
    public void customise(OpenAPI api) {
        OpenAPI written = read();
        api.info(written.getInfo().version(version))
                .servers(written.getServers())
                .security(written.getSecurity())
                .tags(written.getTags())
                .paths(written.getPaths())
                .components(written.getComponents());
        ReplySchemas.addTo(api.getComponents(), records(written, "x-requests"), records(written, "x-replies"));
        api.getPaths()
                .forEach((path, item) -> item.readOperationsMap().forEach((method, operation) -> {
                    if (operation.getExtensions() != null
                            && operation.getExtensions().remove(TAKES_INPUT) != null) {
                        addInputParameters(operation, api.getComponents());
                    }
                    Set<ErrorCode> codes = errorsOf(operation);
                    if (path.contains("{name}")) {
                        codes.add(ErrorCode.INVALID_NAME);
                    }
                    if (!method.name().equals("GET")) {
                        codes.addAll(List.of(ErrorCode.FORBIDDEN, ErrorCode.ORIGIN_NOT_ALLOWED));
                    }
                    boolean isOtlp = OtlpReplies.isRoute(path);
                    codes.stream()
                            .collect(Collectors.groupingBy(
                                    code -> isOtlp ? OtlpReplies.statusOf(code) : code.status(),
                                    TreeMap::new,
                                    Collectors.toList()))
                            .forEach((status, same) ->
                                    operation.getResponses().addApiResponse(status.toString(), response(same, isOtlp)));
                }));
    }

    private static void addInputParameters(Operation operation, Components components) {
        Schema<?> settings = requireNonNull(components.getSchemas().get("InputConfig"));
        for (String name : InputParameters.names()) {
            Schema<?> setting = requireNonNull(settings.getProperties().get(name.substring(name.indexOf('.') + 1)));
            operation.addParametersItem(new QueryParameter()
                    .name(name)
                    .description(setting.getDescription())
                    .schema(setting));
        }
    }

    private static OpenAPI read() {
        try {
            Resource[] files = new PathMatchingResourcePatternResolver().getResources("classpath*:openapi/*.yaml");
            Arrays.sort(files, Comparator.comparing(file -> String.valueOf(file.getFilename())));
            ObjectNode whole = Yaml31.mapper().createObjectNode();
            for (Resource file : files) {
                // Updating a tree merges its objects, and joins its arrays.
                Yaml31.mapper().readerForUpdating(whole).readValue(file.getContentAsByteArray());
            }
            return Yaml31.mapper().treeToValue(whole, OpenAPI.class);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<Class<?>> records(OpenAPI written, String extension) {
        return written.getExtensions().get(extension) instanceof List<?> names
                ? names.stream()
                        .<Class<?>>map(name -> ClassUtils.resolveClassName(name.toString(), null))
                        .toList()
                : List.of();
    }

    private static Set<ErrorCode> errorsOf(Operation operation) {
        Set<ErrorCode> codes = EnumSet.copyOf(OF_EVERY_ROUTE);
        if (operation.getRequestBody() != null) {
            codes.addAll(OF_EVERY_BODY);
        }
        if (operation.getExtensions() != null && operation.getExtensions().remove(ERRORS) instanceof List<?> listed) {
            listed.forEach(code -> codes.add(ErrorCode.parse(code.toString())));
        }
        return codes;
    }

    private static ApiResponse response(List<ErrorCode> codes, boolean isOtlp) {
        ErrorCode first = codes.get(0);
        MediaType body = new MediaType()
                .schema(new JsonSchema().$ref("Problem"))
                .example(ProblemDetails.of(first, first.meaning(), null, Place.NOWHERE, null));
        ApiResponse response = new ApiResponse()
                .description(codes.stream()
                        .map(code -> "- `" + code + "`: " + code.meaning())
                        .collect(Collectors.joining("\n")))
                .content(
                        isOtlp
                                ? new Content()
                                        .addMediaType(
                                                "application/json",
                                                new MediaType().schema(new JsonSchema().$ref("OtlpStatus")))
                                : new Content().addMediaType("application/problem+json", body));
        if (codes.stream().anyMatch(ErrorCode::isWorthRetrying)) {
            response.addHeaderObject(
                    "Retry-After",
                    new Header()
                            .description("Seconds to wait, where waiting helps.")
                            .schema(new IntegerSchema()));
        }
        return response;
    }
}

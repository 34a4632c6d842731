package io.winnow.http.route;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.swagger.v3.core.converter.ModelConverters;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.media.JsonSchema;
import io.swagger.v3.oas.models.media.Schema;
import io.winnow.session.config.SessionConfig;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Derives the schemas of replies from their records, marking as required each field that is always written. */
final class ReplySchemas {
    private ReplySchemas() {}

    static void addTo(Components components, List<Class<?>> requests, List<Class<?>> replies) {
        Stream.concat(requests.stream(), replies.stream())
                .forEach(type -> ModelConverters.getInstance(true).readAll(type).forEach(components::addSchemas));
        Set<Type> seen = new HashSet<>();
        replies.forEach(reply -> markRequired(components, reply, seen));
    }

    private static void markRequired(Components components, Type type, Set<Type> seen) {
        if (!seen.add(type)) {
            return;
        }
        if (type instanceof ParameterizedType container) {
            Arrays.stream(container.getActualTypeArguments())
                    .forEach(element -> markRequired(components, element, seen));
        }
        // Settings are sent too, and a sender may leave any of them out.
        if (type instanceof Class<?> reply && reply.isRecord() && reply != SessionConfig.class) {
            Schema<?> schema = requireNonNull(components.getSchemas().get(schemaName(reply)), reply.getName());
            for (RecordComponent field : reply.getRecordComponents()) {
                markRequired(components, field.getGenericType(), seen);
            }
            requireFields(schema, reply);
        }
    }

    private static void requireFields(Schema<?> schema, Class<?> reply) {
        for (RecordComponent field : reply.getRecordComponents()) {
            if (field.getAccessor().isAnnotationPresent(JsonUnwrapped.class)) {
                requireFields(schema, field.getType());
            } else if (isAlwaysWritten(field)) {
                schema.addRequiredItem(field.getName());
                if (isNullable(field)) {
                    allowNull(requireNonNull(schema.getProperties().get(field.getName())));
                }
            }
        }
    }

    private static String schemaName(Class<?> reply) {
        var declared = reply.getAnnotation(io.swagger.v3.oas.annotations.media.Schema.class);
        return declared == null || declared.name().isEmpty() ? reply.getSimpleName() : declared.name();
    }

    private static void allowNull(Schema<?> property) {
        if (property.get$ref() == null) {
            property.addType("null");
        } else {
            JsonSchema nothing = new JsonSchema();
            nothing.addType("null");
            property.addAnyOfItem(new JsonSchema().$ref(property.get$ref()));
            property.addAnyOfItem(nothing);
            property.set$ref(null);
            property.setTypes(null);
        }
    }

    private static boolean isNullable(RecordComponent field) {
        return field.getAnnotatedType().isAnnotationPresent(Nullable.class);
    }

    private static boolean isAlwaysWritten(RecordComponent field) {
        JsonInclude own = field.getAccessor().getAnnotation(JsonInclude.class);
        JsonInclude rule = own != null ? own : field.getDeclaringRecord().getAnnotation(JsonInclude.class);
        if (rule == null || rule.value() == Include.ALWAYS) {
            return true;
        }
        boolean mayBeEmpty = field.getType() == List.class || field.getType() == Map.class;
        return !isNullable(field) && !(mayBeEmpty && rule.value() == Include.NON_EMPTY);
    }
}

package io.winnow.http.route;

import io.winnow.core.model.Window;
import io.winnow.http.reply.ApiException;
import io.winnow.session.config.InputParameters;
import io.winnow.session.config.SessionConfig;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.MethodParameter;
import org.springframework.stereotype.Component;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Reads query parameters strictly. A misspelt one is refused, since ignoring it would answer another question. */
@Component
final class Parameters implements HandlerInterceptor, HandlerMethodArgumentResolver, WebMvcConfigurer {
    private static final String CACHE_BUSTER = "_";
    static final int MAX_COUNT = 999_999_999;
    private static final Pattern COUNT = Pattern.compile("[1-9]\\d{0,8}");

    /** A record of optional query parameters that several routes take together. Each component is a string. */
    interface Bundle {}

    /** A whole number from 1 to {@code max}. */
    static int count(String name, String value, int max) {
        if (!COUNT.matcher(value).matches() || Integer.parseInt(value) > max) {
            throw ApiException.invalidParameter(
                    name, "is " + ApiException.quote(value) + "; it must be a whole number from 1 to " + max);
        }
        return Integer.parseInt(value);
    }

    static boolean skipsBadItems(String onError) {
        return choice("onError", onError, List.of("skip", "fail")).equals("skip");
    }

    static String choice(String name, String value, List<String> choices) {
        if (!choices.contains(value)) {
            throw ApiException.invalidParameter(
                    name, "is " + ApiException.quote(value) + "; it must be " + String.join(" or ", choices));
        }
        return value;
    }

    static @Nullable Window last(@Nullable String value) {
        return value == null ? null : SessionConfig.parseLast(value);
    }

    /** The names of the query parameters that a route takes. A map of them stands for the input settings. */
    static List<String> of(Method route) {
        return Arrays.stream(route.getParameters()).flatMap(Parameters::names).toList();
    }

    private static Stream<String> names(Parameter parameter) {
        Class<?> type = parameter.getType();
        if (Bundle.class.isAssignableFrom(type)) {
            return Arrays.stream(type.getRecordComponents()).map(RecordComponent::getName);
        }
        if (!parameter.isAnnotationPresent(RequestParam.class)) {
            return Stream.empty();
        }
        return type == MultiValueMap.class ? InputParameters.names().stream() : Stream.of(parameter.getName());
    }

    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        resolvers.add(this);
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return Bundle.class.isAssignableFrom(parameter.getParameterType());
    }

    /** Spring's own binding would also take values from headers, such as From. */
    @Override
    public Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer model,
            NativeWebRequest request,
            @Nullable WebDataBinderFactory binders) {
        return BeanUtils.instantiateClass(
                BeanUtils.getResolvableConstructor(parameter.getParameterType()),
                names(parameter.getParameter()).map(request::getParameter).toArray());
    }

    @Override
    public void addInterceptors(InterceptorRegistry interceptors) {
        interceptors.addInterceptor(this).addPathPatterns("/v1/**");
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (request.getQueryString() != null
                && !request.getMethod().equals("OPTIONS")
                && handler instanceof HandlerMethod route) {
            List<String> known = of(route.getMethod());
            request.getParameterMap().forEach((name, values) -> {
                if (!known.contains(name) && !name.equals(CACHE_BUSTER)) {
                    throw ApiException.invalidParameter(
                            name,
                            "is unknown; this route takes " + (known.isEmpty() ? "none" : String.join(", ", known)));
                }
                if (values.length > 1 && !InputParameters.takesList(name)) {
                    throw ApiException.invalidParameter(name, "is given more than once");
                }
            });
        }
        return true;
    }
}

package io.winnow.http.security;

import io.winnow.http.reply.ApiException;
import io.winnow.http.reply.ErrorCode;
import io.winnow.http.reply.Problems;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.List;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authorization.AuthorizationDeniedException;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.authorization.AuthorizationResult;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.observation.SecurityObservationSettings;
import org.springframework.security.core.Authentication;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.intercept.RequestAuthorizationContext;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.security.web.firewall.RequestRejectedHandler;
import org.springframework.security.web.header.writers.ReferrerPolicyHeaderWriter.ReferrerPolicy;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.filter.CorsFilter;

/** Which key each route needs, and the headers that confine a browser. There are no cookies and no logins. */
@Configuration(proxyBeanMethods = false)
class SecurityConfiguration {
    private static final String[] OPEN_PATHS = {
        "/",
        "/index.html",
        "/favicon.ico",
        "/page/**",
        "/webjars/**",
        "/swagger-ui.html",
        "/swagger-ui/**",
        "/v3/api-docs/**",
        "/v3/api-docs.yaml",
        "/actuator/health/**"
    };
    private static final String[] READING_POSTS = {
        "/v1/digest",
        "/v1/digest/*",
        "/v1/excerpt",
        "/v1/summary",
        "/v1/sessions/*/summary",
        "/v1/sessions/*/score",
        "/mcp"
    };
    private static final String POLICY = "default-src 'none'; script-src 'self'; connect-src 'self'; base-uri 'none';"
            + " form-action 'none'; frame-ancestors 'none';";
    private static final String STRICT_POLICY = POLICY + " style-src 'self'; img-src 'self'";
    private static final String SWAGGER_POLICY = POLICY + " style-src 'self' 'unsafe-inline'; img-src 'self' data:";

    @Bean
    SecurityFilterChain filterChain(HttpSecurity http, AccessProperties access, Problems problems) {
        SiteGuard guard = new SiteGuard(access, problems);
        CorsConfiguration invited = corsForInvited();
        http.csrf(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .requestCache(AbstractHttpConfigurer::disable)
                .securityContext(AbstractHttpConfigurer::disable)
                .servletApi(AbstractHttpConfigurer::disable)
                .sessionManagement(AbstractHttpConfigurer::disable)
                .addFilterBefore(guard, CorsFilter.class)
                .cors(cors -> cors.configurationSource(request -> guard.isInvited(request) ? invited : null))
                .headers(headers -> headers.referrerPolicy(referrer -> referrer.policy(ReferrerPolicy.SAME_ORIGIN))
                        .addHeaderWriter((request, response) -> response.setHeader(
                                "Content-Security-Policy",
                                request.getRequestURI().contains("/swagger-ui/") ? SWAGGER_POLICY : STRICT_POLICY)));
        if (!access.keys().isEmpty()) {
            requireKeys(http, access.keys(), problems);
        }
        return http.build();
    }

    @Bean
    RequestRejectedHandler firewallProblems(Problems problems) {
        return problems::send;
    }

    /** Timing each filter would cost more than the filters do. */
    @Bean
    SecurityObservationSettings securityObservations() {
        return SecurityObservationSettings.noObservations();
    }

    private static void requireKeys(HttpSecurity http, AccessProperties.Keys keys, Problems problems) {
        http.addFilterBefore(new KeyFilter(keys), AnonymousAuthenticationFilter.class)
                .authorizeHttpRequests(routes -> {
                    routes.requestMatchers(
                                    HttpMethod.POST, "/v1/sessions/*/items", "/v1/sessions/*/v1/logs", "/v1/logs")
                            .access(needs(Role.WRITE));
                    routes.requestMatchers(HttpMethod.POST, READING_POSTS).access(needs(Role.READ));
                    for (HttpMethod read : List.of(HttpMethod.GET, HttpMethod.HEAD)) {
                        routes.requestMatchers(read, OPEN_PATHS).permitAll();
                        routes.requestMatchers(read).access(needs(Role.READ));
                    }
                    routes.anyRequest().access(needs(Role.ADMIN));
                })
                .exceptionHandling(refusals -> refusals.authenticationEntryPoint(
                                (request, response, cause) -> problems.send(request, response, unauthorized(request)))
                        .accessDeniedHandler(
                                (request, response, cause) -> problems.send(request, response, forbidden(cause))));
    }

    private static AuthorizationManager<RequestAuthorizationContext> needs(Role needed) {
        return (authentication, context) -> {
            Authentication caller = authentication.get();
            return new Verdict(
                    caller != null && caller.getPrincipal() instanceof Role held && held.includes(needed), needed);
        };
    }

    private static ApiException unauthorized(HttpServletRequest request) {
        String found = request.getHeader(HttpHeaders.AUTHORIZATION) == null
                ? "this service needs a key"
                : "the Authorization header holds none of this service's keys";
        return new ApiException(ErrorCode.UNAUTHORIZED, found + "; send one as Authorization: Bearer KEY");
    }

    private static ApiException forbidden(AccessDeniedException cause) {
        Role needed = cause instanceof AuthorizationDeniedException denied
                        && denied.getAuthorizationResult() instanceof Verdict verdict
                ? verdict.needed()
                : Role.ADMIN;
        return new ApiException(ErrorCode.FORBIDDEN, "this key is too weak; the request needs the " + needed + " key");
    }

    private static CorsConfiguration corsForInvited() {
        CorsConfiguration cors = new CorsConfiguration();
        cors.addAllowedOriginPattern(CorsConfiguration.ALL);
        cors.addAllowedMethod(CorsConfiguration.ALL);
        cors.addAllowedHeader(CorsConfiguration.ALL);
        cors.setExposedHeaders(List.of(
                HttpHeaders.ETAG, HttpHeaders.RETRY_AFTER, HttpHeaders.LOCATION, HttpHeaders.CONTENT_DISPOSITION));
        cors.setMaxAge(Duration.ofMinutes(30));
        return cors;
    }

    /** A decision that remembers the role it asked for, so that a refusal can name it. */
    private record Verdict(boolean isGranted, Role needed) implements AuthorizationResult {}
}

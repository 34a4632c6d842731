package io.winnow.http.security;

import io.winnow.http.reply.ApiException;
import io.winnow.http.reply.ErrorCode;
import io.winnow.http.reply.Problems;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.http.HttpHeaders;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Keeps other sites' pages from using a visitor's browser against the service. Such a page can post here without
 * asking, which its Origin gives away. It can also point its own host name at this machine, and so read as if it were
 * at home, which its Host gives away.
 */
final class SiteGuard extends OncePerRequestFilter {
    private static final String ANY = "*";
    private static final Pattern NOT_REBINDABLE =
            Pattern.compile("(.+\\.)?localhost\\.?|\\d{1,3}(\\.\\d{1,3}){3}|\\[[0-9a-f:.]+]");

    private final Set<String> origins;
    private final Set<String> hosts;
    private final boolean checksHosts;
    private final Problems problems;

    SiteGuard(AccessProperties access, Problems problems) {
        this.origins = normalise(access.allowedOrigins().stream().map(origin -> origin.replaceFirst("/$", "")));
        this.hosts = normalise(access.allowedHosts().stream().map(host -> host.replaceFirst(":\\d+$", "")));
        // A rebound page has no key; and a service opened to all on purpose is reached by names that it cannot know.
        boolean openToAll = hosts.contains(ANY) || (access.allowUnauthenticated() && hosts.isEmpty());
        this.checksHosts = access.keys().isEmpty() && !openToAll;
        this.problems = problems;
    }

    /** Whether the request comes from a page of an origin that was let in by name. */
    boolean isInvited(HttpServletRequest request) {
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        return origin != null && (origins.contains(ANY) || origins.contains(origin.toLowerCase(Locale.ROOT)));
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        if (checksHosts && !isKnownHost(request.getServerName().toLowerCase(Locale.ROOT))) {
            String detail = "a service without keys does not answer to the host name "
                    + ApiException.quote(request.getServerName())
                    + "; use localhost, set a key, or add the name to winnow.allowed-hosts";
            problems.send(request, response, new ApiException(ErrorCode.HOST_NOT_ALLOWED, detail));
        } else if (!onlyReads(request) && isFromAnotherSite(request) && !isInvited(request)) {
            String detail = "pages of " + ApiException.quote(request.getHeader(HttpHeaders.ORIGIN))
                    + " may not call this service; to let them, add that origin to winnow.allowed-origins";
            problems.send(request, response, new ApiException(ErrorCode.ORIGIN_NOT_ALLOWED, detail));
        } else {
            chain.doFilter(request, response);
        }
    }

    private boolean isKnownHost(String host) {
        return hosts.contains(host) || NOT_REBINDABLE.matcher(host).matches();
    }

    // A browser hides the answer to these from a page that was not invited.
    private static boolean onlyReads(HttpServletRequest request) {
        return request.getMethod().equals("GET") || request.getMethod().equals("HEAD");
    }

    private static boolean isFromAnotherSite(HttpServletRequest request) {
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        if (origin == null) {
            return false;
        }
        // A proxy in front may end TLS or rewrite Host, so the browser's own verdict comes first where it gives one.
        String verdict = request.getHeader("Sec-Fetch-Site");
        if (verdict != null) {
            return !verdict.equals("same-origin");
        }
        String host = request.getHeader(HttpHeaders.HOST);
        return !origin.equalsIgnoreCase("http://" + host) && !origin.equalsIgnoreCase("https://" + host);
    }

    private static Set<String> normalise(Stream<String> names) {
        return names.map(name -> name.toLowerCase(Locale.ROOT)).collect(Collectors.toUnmodifiableSet());
    }
}

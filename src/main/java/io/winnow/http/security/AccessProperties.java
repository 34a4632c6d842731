package io.winnow.http.security;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;

/**
 * Who may use the service.
 *
 * @param allowUnauthenticated whether to listen beyond loopback although no key is set
 * @param allowedOrigins the web origins whose pages may call the API, or {@code *} for all
 * @param allowedHosts the host names, besides localhost, that a service without keys answers to, or {@code *} for all
 */
@ConfigurationProperties("winnow")
public record AccessProperties(
        @DefaultValue Keys keys,
        boolean allowUnauthenticated,
        @DefaultValue List<String> allowedOrigins,
        @DefaultValue List<String> allowedHosts) {

    /** Whether the request on this thread may do what needs this role, where its route alone does not decide. */
    public boolean allows(Role needed) {
        Authentication caller = SecurityContextHolder.getContext().getAuthentication();
        return keys.isEmpty()
                || (caller != null && caller.getPrincipal() instanceof Role held && held.includes(needed));
    }

    /** One key for each role. A blank one is not set, and blanks around one are dropped, as files tend to add them. */
    record Keys(
            @DefaultValue("") String read,
            @DefaultValue("") String write,
            @DefaultValue("") String admin) {

        Map<Role, String> byRole() {
            Map<Role, String> keys = new EnumMap<>(
                    Map.of(Role.READ, read.strip(), Role.WRITE, write.strip(), Role.ADMIN, admin.strip()));
            keys.values().removeIf(String::isEmpty);
            return keys;
        }

        boolean isEmpty() {
            return byRole().isEmpty();
        }

        @Override
        public String toString() {
            return "keys for " + byRole().keySet();
        }
    }
}

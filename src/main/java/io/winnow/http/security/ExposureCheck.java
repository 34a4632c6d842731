package io.winnow.http.security;

import java.net.InetAddress;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.actuate.autoconfigure.web.server.ManagementPortType;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.diagnostics.FailureAnalyzedException;
import org.springframework.core.env.Environment;

/** Stops a service that would be open to the network by mistake, before it touches a port or its data. */
public final class ExposureCheck {
    private static final Pattern SENDABLE_KEY = Pattern.compile("\\p{Graph}+");
    private static final Pattern ORIGIN = Pattern.compile("\\*|[A-Za-z][A-Za-z0-9+.-]*://[^/?#*\\s]+/?");

    private ExposureCheck() {}

    public static void run(Environment environment) {
        Binder binder = Binder.get(environment);
        AccessProperties access = binder.bindOrCreate("winnow", AccessProperties.class);
        access.keys().byRole().forEach((role, key) -> {
            if (!SENDABLE_KEY.matcher(key).matches()) {
                throw new FailureAnalyzedException(
                        "winnow.keys." + role + " holds a character that an Authorization header cannot carry.",
                        "Use ASCII letters, digits and punctuation, without blanks.");
            }
        });
        for (String origin : access.allowedOrigins()) {
            if (!ORIGIN.matcher(origin).matches()) {
                throw new FailureAnalyzedException(
                        "winnow.allowed-origins holds \"" + origin + "\", which is not an origin.",
                        "Give a scheme, a host and perhaps a port, as in https://app.example.com, or * for all.");
            }
        }
        if (access.keys().isEmpty() && !access.allowUnauthenticated()) {
            requireLoopback(environment, "server.address");
            if (ManagementPortType.get(environment) == ManagementPortType.DIFFERENT) {
                requireLoopback(environment, "management.server.address");
            }
        }
    }

    /** The address that a property names, or null if it is empty, which stands for every interface. */
    public static @Nullable InetAddress address(Environment environment, String property) {
        return Binder.get(environment).bind(property, InetAddress.class).orElse(null);
    }

    private static void requireLoopback(Environment environment, String property) {
        InetAddress address = address(environment, property);
        if (address == null || !address.isLoopbackAddress()) {
            throw new FailureAnalyzedException(
                    property + " is " + (address == null ? "empty" : address.getHostAddress())
                            + ", which other machines can reach, and no key is set.",
                    "Set a key with --winnow.keys.admin=KEY or WINNOW_KEYS_ADMIN. To let anyone who can reach the port"
                            + " read, write and delete, pass --winnow.allow-unauthenticated=true.");
        }
    }
}

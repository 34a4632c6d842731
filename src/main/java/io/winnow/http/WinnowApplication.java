package io.winnow.http;

import static java.util.Objects.requireNonNullElse;

import io.winnow.http.body.TrafficProperties;
import io.winnow.http.security.AccessProperties;
import io.winnow.http.security.ExposureCheck;
import java.net.InetAddress;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.actuate.info.InfoContributor;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.event.ApplicationEnvironmentPreparedEvent;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.security.autoconfigure.UserDetailsServiceAutoConfiguration;
import org.springframework.boot.web.server.autoconfigure.ServerProperties;
import org.springframework.boot.webmvc.autoconfigure.error.ErrorMvcAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.event.EventListener;
import org.springframework.core.env.Environment;

/** The service. Boot's error page is left out, so that whatever no controller answers reaches {@link ProblemValve}. */
@SpringBootApplication(
        scanBasePackages = {"io.winnow.session", "io.winnow.store", "io.winnow.cluster", "io.winnow.http"},
        exclude = {ErrorMvcAutoConfiguration.class, UserDetailsServiceAutoConfiguration.class},
        proxyBeanMethods = false)
@EnableConfigurationProperties({AccessProperties.class, TrafficProperties.class})
public final class WinnowApplication {
    private static final Logger LOG = LoggerFactory.getLogger(WinnowApplication.class);

    private WinnowApplication() {}

    /** Starts the service with flags such as {@code --server.port=0}, and returns once it is ready. */
    public static ConfigurableApplicationContext start(String... flags) {
        SpringApplication application = new SpringApplication(WinnowApplication.class);
        // Without an order of its own, this runs after the listener that sets up logging.
        application.addListeners(event -> {
            if (event instanceof ApplicationEnvironmentPreparedEvent prepared) {
                LogRedaction.install(prepared.getEnvironment());
            }
        });
        application.addInitializers(context -> ExposureCheck.run(context.getEnvironment()));
        return application.run(flags);
    }

    /** The release, which only a packaged jar knows. */
    private static String version() {
        return requireNonNullElse(WinnowApplication.class.getPackage().getImplementationVersion(), "(unpackaged)");
    }

    @Bean
    InfoContributor release() {
        return info -> info.withDetail("name", "winnow").withDetail("version", version());
    }

    @EventListener
    void announce(ApplicationReadyEvent ready) {
        Environment environment = ready.getApplicationContext().getEnvironment();
        InetAddress bound = ExposureCheck.address(environment, "server.address");
        String host = bound == null || bound.isAnyLocalAddress() ? "localhost" : bound.getHostAddress();
        LOG.info(
                "Winnow {} is ready at {}://{}:{}/",
                version(),
                ready.getApplicationContext().getBean(ServerProperties.class).getSsl() == null ? "http" : "https",
                host.contains(":") ? "[" + host + "]" : host,
                environment.getProperty("local.server.port"));
    }
}

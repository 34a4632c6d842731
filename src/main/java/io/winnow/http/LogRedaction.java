package io.winnow.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.OutputStreamAppender;
import ch.qos.logback.core.encoder.Encoder;
import ch.qos.logback.core.encoder.EncoderBase;
import java.util.Comparator;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;

/**
 * Takes keys and passwords out of every log line. Winnow never logs one, but libraries do: Tomcat quotes a request that
 * it cannot parse, and Spring the value of a misspelt setting.
 */
final class LogRedaction extends EncoderBase<ILoggingEvent> {
    private static final Pattern SECRET_SETTING = Pattern.compile("keys?(\\..*)?|.*(password|secret|jaas|\\.key$).*");
    private static final String IN_A_HEADER = "(?<=[Bb]earer |BEARER )[!-~&&[^\"\\\\]]+";

    /** Shorter ones would also match ordinary words, and give themselves away by the gaps. */
    private static final int SHORTEST_SECRET = 8;

    private final Encoder<ILoggingEvent> plain;
    private final Pattern secrets;

    private LogRedaction(Encoder<ILoggingEvent> plain, Pattern secrets) {
        this.plain = plain;
        this.secrets = secrets;
    }

    /** Covers the console and the log file, in whatever format they are written. */
    static void install(Environment environment) {
        Pattern secrets = secrets(environment);
        if (LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME) instanceof Logger root) {
            root.iteratorForAppenders().forEachRemaining(appender -> {
                if (appender instanceof OutputStreamAppender<ILoggingEvent> stream) {
                    stream.setEncoder(new LogRedaction(stream.getEncoder(), secrets));
                }
            });
        }
    }

    @Override
    public byte[] encode(ILoggingEvent event) {
        // Latin-1 keeps every byte as it is, whatever the log's own encoding.
        String line = new String(plain.encode(event), ISO_8859_1);
        return secrets.matcher(line).replaceAll("[hidden]").getBytes(ISO_8859_1);
    }

    @Override
    public byte[] headerBytes() {
        return plain.headerBytes();
    }

    @Override
    public byte[] footerBytes() {
        return plain.footerBytes();
    }

    private static Pattern secrets(Environment environment) {
        Stream<String> configured = Binder.get(environment)
                .bind("winnow", Bindable.mapOf(String.class, String.class))
                .orElseGet(Map::of)
                .entrySet()
                .stream()
                .filter(setting -> SECRET_SETTING.matcher(setting.getKey()).matches())
                .flatMap(setting -> setting.getValue().lines())
                .map(secret -> new String(secret.strip().getBytes(UTF_8), ISO_8859_1))
                .filter(secret -> secret.length() >= SHORTEST_SECRET)
                .sorted(Comparator.comparing(String::length).reversed())
                .map(Pattern::quote);
        return Pattern.compile(Stream.concat(configured, Stream.of(IN_A_HEADER)).collect(Collectors.joining("|")));
    }
}

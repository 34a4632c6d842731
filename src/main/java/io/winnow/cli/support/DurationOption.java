package io.winnow.cli.support;

import io.winnow.core.model.InvalidSettingException;
import io.winnow.session.config.Durations;
import java.time.Duration;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads an option such as 500ms, 10s or 1h30m, as settings spell it. */
public final class DurationOption implements ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
        try {
            return Durations.parse("option", text);
        } catch (InvalidSettingException e) {
            throw new TypeConversionException("'" + text + "' is not a duration such as 500ms, 10s, 5m, 2h or 1d");
        }
    }
}

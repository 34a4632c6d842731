package io.winnow.session.config;

import io.winnow.input.schema.InputSettings;

/** Parses the {@code input} part of a session's settings. */
final class InputConfig {
    private InputConfig() {}

    static InputSettings parse(JsonFields fields) {
        return new InputSettings(
                fields.string("id"),
                fields.string("time"),
                fields.string("weight"),
                fields.strings("vector"),
                fields.string("tokens"),
                fields.string("text"),
                fields.string("separator"),
                fields.flag("header"),
                fields.string("decimal"),
                fields.string("dateOrder"),
                fields.string("encoding"),
                fields.string("level"),
                fields.flag("multiline"),
                fields.strings("masks"),
                fields.strings("drop"),
                fields.string("missing"),
                fields.strings("missingValues"));
    }
}

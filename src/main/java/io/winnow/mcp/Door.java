package io.winnow.mcp;

import java.util.List;

/** Where the logs are, which decides how a call names one. */
enum Door {
    FILES("path"),
    SESSIONS("session");

    private final String argument;

    Door(String argument) {
        this.argument = argument;
    }

    /** The argument that names the log. */
    String argument() {
        return argument;
    }

    <T> T either(T forFiles, T forSessions) {
        return this == FILES ? forFiles : forSessions;
    }

    /** @param several whether the tool can read many sessions as one */
    Parameter log(boolean several) {
        String sessions = several ? "A session, or several as in api,web-*" : "A session's name";
        return Parameter.text(argument, either("A file, compressed or not", sessions));
    }

    /** The parameters that narrow a log, and say how to read it. */
    List<Parameter> scope() {
        Parameter match = Parameter.text("match", "Only items that hold this text, in any case, or FIELD=VALUE");
        return either(List.of(match, Parameter.LAST, Parameter.FORMAT), List.of(match, Parameter.LAST));
    }
}

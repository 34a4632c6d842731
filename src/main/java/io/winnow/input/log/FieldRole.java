package io.winnow.input.log;

import java.util.List;

/**
 * What a field of a log's record may be, with the names that loggers and platforms give it, most telling first. A dot
 * leads into an object, or is part of a flat name.
 */
enum FieldRole {
    /** Names of a message that only logs use. */
    SURE_MESSAGE(Names.OF_A_LOGS_MESSAGE),
    MESSAGE("text " + Names.OF_A_LOGS_MESSAGE + " content body event line description eventName properties.message"
            + " properties.log protoPayload.methodName error.message err.message exception.message error err"),
    /** Names that make a record a log's if they hold a level's word. */
    SURE_LEVEL(Names.OF_A_LOGS_LEVEL),
    LEVEL(Names.OF_A_LOGS_LEVEL + " severityNumber levelno syslog.severity log.syslog.severity.code Event.System.Level"
            + " System.Level priority s status"),
    TIME("time timestamp datetime ts @t eventTime timeUnixNano _SOURCE_REALTIME_TIMESTAMP __REALTIME_TIMESTAMP asctime"
            + " TimeCreated TimeGenerated DateAndTime timeMillis time_iso8601 time_local ISODATE logTime created_at"
            + " epoch unixTime date datum t.$date instant.epochSecond timestamp.seconds record.time.timestamp"
            + " StartUTC start_time EdgeStartTimestamp requestTime created dt t"
            + " Event.System.TimeCreated.#attributes.SystemTime"
            + " Event.System.TimeCreated.SystemTime System.TimeCreated.SystemTime"),
    /** The day, where the time's field holds only the time of day. */
    DATE("date datum day"),
    ID("id uuid guid lineId rowId row rowName rowNames Unnamed:0"),
    WEIGHT("weight"),
    METHOD("method http.method request.method req.method http.request.method httpRequest.requestMethod cs-method verb"
            + " ClientRequestMethod meta.req.method fields.method properties.requestMethod"),
    PATH("path url uri request.path request.uri request.url req.url req.path url.path url.original http.target"
            + " http.path http.url httpRequest.requestUrl cs-uri-stem cs-uri ClientRequestPath ClientRequestURI"
            + " meta.req.url fields.uri properties.requestPath resourcePath route http.route endpoint"),
    /** Such as "GET /cart HTTP/1.1". */
    REQUEST_LINE("request request_line"),
    STATUS("status status_code code response.code response.status response.statusCode res.statusCode http.status"
            + " http.status_code http.response.status_code httpRequest.status sc-status DownstreamStatus"
            + " EdgeResponseStatus meta.res.statusCode fields.status properties.statusCode response"),
    STACK("stack stack_trace exception exc_info @x err.stack error.stack error.stack_trace exception.stacktrace"),
    /** Says who wrote a record. */
    ORIGIN("pid hostname"),
    /** Says nothing of what kind of record it is. */
    BOILERPLATE("pid hostname uid"),
    /** Found only in journald's, Serilog's, Zeek's and CloudTrail's records. */
    SIGNATURE("__REALTIME_TIMESTAMP @t id.orig_h eventSource"),
    WINDOWS("ProviderName LogName EventRecordID Event.System System.Provider");

    @SuppressWarnings("ImmutableEnumChecker") // The list cannot be changed.
    private final List<FieldPath> paths;

    FieldRole(String names) {
        paths = List.of(names.split(" ")).stream().map(FieldPath::of).toList();
    }

    List<FieldPath> paths() {
        return paths;
    }

    private static final class Names {
        static final String OF_A_LOGS_MESSAGE = "message msg log short_message @m RenderedMessage @mt MessageTemplate"
                + " textPayload jsonPayload.message jsonPayload.msg fields.message fields.msg record.message"
                + " event.message log.message formattedMessage Event.RenderingInfo.Message RenderedDescription _raw";
        static final String OF_A_LOGS_LEVEL = "level_name LevelDisplayName EntryType severityText level log.level lvl"
                + " severity @l error_severity record.level.name jsonPayload.level fields.level event.level";
    }
}

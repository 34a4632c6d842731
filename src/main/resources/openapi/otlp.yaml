paths:
  /v1/sessions/{name}/v1/logs:
    post:
      tags: [OpenTelemetry]
      operationId: exportLogs
      summary: Take OTLP logs into this session
      description: |
        An exporter whose endpoint is the session's URL posts here. A repeat of the same body adds nothing. Needs the
        write key.
      parameters:
        - $ref: "#/components/parameters/name"
      requestBody:
        required: true
        description: An ExportLogsServiceRequest, compressed or not.
        content:
          application/json:
            schema: {type: object, additionalProperties: true}
            example:
              resourceLogs:
                - resource: {attributes: [{key: service.name, value: {stringValue: demo}}]}
                  scopeLogs: [{logRecords: [{severityNumber: 17, body: {stringValue: disk full on /dev/sda1}}]}]
          application/x-protobuf:
            schema: {type: string, format: binary}
      responses:
        "200":
          description: The records are on disk, but for those that `partialSuccess` counts. Protobuf is answered in protobuf.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/OtlpReply"}
      x-errors: [limit_exceeded, session_not_found, too_many_sessions, session_damaged, newer_format, memory_full, disk_full]

  /v1/logs:
    post:
      tags: [OpenTelemetry]
      operationId: exportLogsByService
      summary: Take OTLP logs into a session for each service
      description: |
        The session is the `service.name`, with `-` for each character that a name may not have, or `unknown_service`.
        A name that is too long or goes beyond ASCII ends in a hash of itself.
        A repeat of the same body adds nothing. Needs the write key.
      requestBody:
        required: true
        description: An ExportLogsServiceRequest, compressed or not.
        content:
          application/json:
            schema: {type: object, additionalProperties: true}
            example:
              resourceLogs:
                - resource: {attributes: [{key: service.name, value: {stringValue: demo}}]}
                  scopeLogs: [{logRecords: [{severityNumber: 17, body: {stringValue: disk full on /dev/sda1}}]}]
          application/x-protobuf:
            schema: {type: string, format: binary}
      responses:
        "200":
          description: The records are on disk, but for those that `partialSuccess` counts. Protobuf is answered in protobuf.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/OtlpReply"}
      x-errors: [limit_exceeded, session_not_found, too_many_sessions, session_damaged, newer_format, memory_full, disk_full]

components:
  schemas:
    OtlpReply:
      type: object
      description: OTLP's ExportLogsServiceResponse.
      properties:
        partialSuccess:
          type: object
          description: Present if some records were dropped, or there is a warning.
          properties:
            rejectedLogRecords: {type: string, description: How many were dropped.}
            errorMessage: {type: string, description: "Why, for each session."}
    OtlpStatus:
      type: object
      description: A failure, as OTLP has it.
      properties:
        message: {type: string, description: "The error's code, a colon, and the cause."}

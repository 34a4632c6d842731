# The routes, in the order in which their examples work. ApiDescription adds the schemas, from the records that the
# routes read and write, and a response for each code under x-errors.
openapi: 3.1.0
info:
  title: Winnow
  description: |
    Push vectors, token sets or lines of text into a named session. Read back a digest of its sliding window: the kinds
    of item in it, with their counts. Or read a summary: the k items that best represent it, with a proven bound.

    For a tour, press **Try it out** and **Execute** on each operation, top to bottom. If the service has keys, enter
    the admin key under **Authorize** first.
servers:
  - url: /
security:
  - key: []
  - {}
tags:
  - name: Write
    description: Create a session and push items into it.
  - name: Read
    description: Ask what is going on.
  - name: OpenTelemetry
    description: Take logs from an OTLP/HTTP exporter.
  - name: Move
    description: Back a session up, or copy it.
  - name: Delete
    description: Clean up.

paths:
  /v1/sessions/{name}:
    put:
      tags: [Write]
      operationId: createSession
      summary: Create a session
      description: Optional, as a push creates a missing session with `winnow.session-defaults`. Needs the admin key.
      parameters:
        - $ref: "#/components/parameters/name"
      requestBody:
        description: The settings. An empty body means all defaults.
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SessionConfig"}
            examples:
              small:
                summary: Three picks from the last 1,000 items
                value: {k: 3, window: {items: 1000}}
              quota:
                summary: The last five minutes, at most two picks a host
                value: {k: 10, window: {duration: 5m}, constraints: [{fields: [host], max: 2}]}
              budget:
                summary: As many lines as fit in 4,000 bytes, and add to one that is known
                value: {budget: {max: 4000}, objective: {given: [disk full on /dev/sda1]}}
              paper:
                summary: The paper's algorithm and kernel, for vectors
                value: {k: 5, objective: {type: log-det, kernel: rbf, bandwidth: 0.75}, algorithm: {type: sw-rd}}
      responses:
        "201": {$ref: "#/components/responses/Created"}
        "200":
          description: The session was there already, with the same settings.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Session"}
      x-errors: [invalid_setting, too_many_sessions, session_exists, memory_full, disk_full]
    get:
      tags: [Read]
      operationId: showSession
      summary: Show a session
      description: Its settings, all that it has inferred from its items, and what it has cost. Needs the read key.
      parameters:
        - $ref: "#/components/parameters/name"
      responses:
        "200":
          description: The session.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Session"}
      x-errors: [session_not_found, session_damaged, newer_format]
    delete:
      tags: [Delete]
      operationId: deleteSession
      summary: Delete a session
      description: Its data and its metrics go with it. Needs the admin key.
      parameters:
        - name: name
          in: path
          required: true
          description: The session's name.
          schema: {type: string}
          examples:
            demo: {value: demo}
            demo-copy: {value: demo-copy}
      responses:
        "204": {description: The session is gone.}
      x-errors: [session_not_found]

  /v1/sessions/{name}/items:
    post:
      tags: [Write]
      operationId: pushItems
      summary: Push a batch of items
      description: |
        Appends all of the batch or none of it. A missing session is created, unless the batch is
        refused. Needs the write key.
      parameters:
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/onError"
        - name: Idempotency-Key
          in: header
          description: |
            Makes a retry safe: the same key and body get the first reply again, and are not applied twice. A session
            remembers its last 1,000 keys.
          schema: {type: string}
      requestBody:
        required: true
        description: |
          The items, compressed or not. Without a Content-Type, or with curl's default one, the format is recognised from
          the bytes. All items of a session are of one kind: vectors, token sets or texts.
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Batch"}
            examples:
              texts:
                summary: Log lines, with ids and a field
                value:
                  - {id: a1, text: GET /cart returned 200 in 12 ms, host: web-1}
                  - {id: a2, text: GET /cart returned 200 in 15 ms, host: web-2}
                  - {id: a3, text: disk full on /dev/sda1, host: db-1}
                  - {id: a4, text: GET /cart returned 200 in 11 ms, host: web-1}
                  - {id: a5, text: login failed for user 4711, host: web-2}
              vectors:
                summary: Vectors (for a session of another name)
                value: [[0.1, 0.2], [0.1, 0.3], [5, 7]]
              tokens:
                summary: Token sets (for a session of another name)
                value: [[milk, bread], [bread, jam], [tea]]
          application/x-ndjson:
            schema: {type: string, description: One JSON item a line.}
            example: |
              {"text": "cache warmed in 80 ms", "host": "web-1"}
              {"text": "certificate expires in 3 days", "host": "web-2"}
          text/plain:
            schema: {type: string, description: "One text a line; in a coverage session, tokens between blanks."}
            example: |
              cache warmed in 80 ms
              certificate expires in 3 days
          text/csv:
            schema: {type: string, description: "One item a row, in any common encoding, separator and decimal mark."}
            example: |
              id,text,host
              b1,cache warmed in 80 ms,web-1
              b2,certificate expires in 3 days,web-2
          text/tab-separated-values:
            schema: {type: string, description: One item a row.}
            example: "id\ttext\thost\nc1\tcache warmed in 80 ms\tweb-1\nc2\tcertificate expires in 3 days\tweb-2\n"
      responses:
        "200":
          description: The batch is applied.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Receipt"}
      x-errors: [invalid_item, ambiguous_input, limit_exceeded, invalid_idempotency_key, too_many_sessions,
                 session_not_found, session_damaged, newer_format, idempotency_key_reused, memory_full, disk_full]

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

  /v1/sessions/{name}/digest:
    get:
      tags: [Read]
      operationId: readDigest
      summary: Read the digest
      description: |
        What the window is made of: its kinds of item, each with its own count, in the format that Accept asks for.
        Needs the read key.
      parameters:
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/k"
        - $ref: "#/components/parameters/last"
        - $ref: "#/components/parameters/level"
        - $ref: "#/components/parameters/maxBytes"
        - $ref: "#/components/parameters/ifNoneMatch"
      responses:
        "200": {$ref: "#/components/responses/Digest"}
        "304": {$ref: "#/components/responses/NotModified"}
      x-errors: [invalid_setting, session_not_found, not_acceptable, session_damaged, newer_format, overloaded,
                 batch_over_budget]

  /v1/sessions/{name}/digest/{id}:
    get:
      tags: [Read]
      operationId: readGroup
      summary: Read one group of the digest
      description: With several examples, and the commonest values at each `<*>`. Needs the read key.
      parameters:
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/id"
        - $ref: "#/components/parameters/k"
        - $ref: "#/components/parameters/last"
      responses:
        "200": {$ref: "#/components/responses/Group"}
      x-errors: [invalid_setting, session_not_found, group_not_found, session_damaged, newer_format, overloaded,
                 batch_over_budget]

  /v1/sessions/{name}/summary:
    get:
      tags: [Read]
      operationId: readSummary
      summary: Read the summary
      description: The k items that best represent the window now, in the format that Accept asks for. Needs the read key.
      parameters:
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/last"
        - $ref: "#/components/parameters/ifNoneMatch"
      responses:
        "200":
          description: The summary.
          headers:
            ETag: {$ref: "#/components/headers/ETag"}
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Summary"}
            text/csv:
              schema: {type: string, description: One pick a row. Text that starts like a formula gets an apostrophe.}
            text/plain:
              schema: {type: string, description: The content of one pick a line.}
        "304": {$ref: "#/components/responses/NotModified"}
      x-errors: [invalid_setting, session_not_found, not_acceptable, session_damaged, newer_format]

  /v1/sessions/{name}/sample:
    get:
      tags: [Read]
      operationId: readSample
      summary: Read the window's sample
      description: The uniform sample from which shares are estimated. Needs the read key.
      parameters:
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/last"
      responses:
        "200":
          description: The sample.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Sample"}
      x-errors: [invalid_setting, session_not_found, session_damaged, newer_format]

  /v1/sessions/{name}/score:
    post:
      tags: [Read]
      operationId: scoreItems
      summary: Ask how new some items are
      description: Compares each item with the current summary, and changes nothing. Needs the read key.
      parameters:
        - $ref: "#/components/parameters/name"
      requestBody:
        required: true
        description: The items, in any format that a push takes.
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Batch"}
            example: [kernel panic, GET /cart returned 200 in 40 ms]
      responses:
        "200":
          description: The scores.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Scores"}
      x-errors: [invalid_item, ambiguous_input, limit_exceeded, session_not_found, session_damaged, newer_format]

  /v1/sessions/{name}/events:
    get:
      tags: [Read]
      operationId: followSummary
      summary: Follow the summary or the digest
      description: |
        Server-sent events. A `summary` or `digest` event comes at once, and then on change, at most four a second; its
        one `data` line is a Summary or a Digest. A comment line follows five quiet seconds. If the session goes away, a
        `problem` event ends the stream. Needs the read key.
      parameters:
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/last"
        - name: limit
          in: query
          description: Ends the stream after so many events. This page shows nothing until a stream has ended.
          schema: {type: integer, minimum: 1, maximum: 1000000}
          example: 1
        - name: view
          in: query
          description: What to follow. Only the digest takes k, level and maxBytes.
          schema: {type: string, enum: [summary, digest], default: summary}
        - $ref: "#/components/parameters/k"
        - $ref: "#/components/parameters/level"
        - $ref: "#/components/parameters/maxBytes"
      responses:
        "200":
          description: The stream.
          content:
            text/event-stream:
              schema: {type: string}
      x-errors: [invalid_setting, session_not_found, session_damaged, newer_format, too_many_subscribers, overloaded,
                 batch_over_budget]

  /v1/digest:
    get:
      tags: [Read]
      operationId: readCombinedDigest
      summary: Read one digest of several sessions
      description: |
        They need the same kind of item. Each example names its session. If one cannot be reached the answer is 503,
        never a part. Needs the read key.
      parameters:
        - $ref: "#/components/parameters/sessions"
        - $ref: "#/components/parameters/k"
        - $ref: "#/components/parameters/last"
        - $ref: "#/components/parameters/level"
        - $ref: "#/components/parameters/maxBytes"
        - $ref: "#/components/parameters/ifNoneMatch"
      responses:
        "200": {$ref: "#/components/responses/Digest"}
        "304": {$ref: "#/components/responses/NotModified"}
      x-errors: [invalid_setting, session_not_found, not_acceptable, session_damaged, newer_format, overloaded,
                 batch_over_budget]
    post:
      tags: [Read]
      operationId: digestBody
      summary: Make the digest of one body
      description: |
        All of the body is the window, and nothing is stored. A duration in `last` is measured on the items' own times.
        Needs the read key.
      parameters:
        - $ref: "#/components/parameters/k"
        - $ref: "#/components/parameters/last"
        - $ref: "#/components/parameters/level"
        - $ref: "#/components/parameters/maxBytes"
        - $ref: "#/components/parameters/onError"
      requestBody:
        required: true
        description: The items, in any format that a push takes.
        content:
          text/plain:
            schema: {type: string}
            example: |
              10:00:01 INFO GET /cart took 12 ms
              10:00:02 INFO GET /cart took 15 ms
              10:00:04 ERROR disk full on /dev/sda1
          application/json:
            schema: {$ref: "#/components/schemas/Batch"}
            example: [GET /cart took 12 ms, GET /cart took 15 ms, disk full on /dev/sda1]
      responses:
        "200":
          description: The digest.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Digest"}
            text/csv:
              schema: {type: string, description: One group a row.}
            text/plain:
              schema: {type: string, description: "A heading, one group a line, and the rest."}
      x-errors: [invalid_setting, invalid_item, ambiguous_input, limit_exceeded, not_acceptable]

  /v1/digest/{id}:
    get:
      tags: [Read]
      operationId: readCombinedGroup
      summary: Read one group of several sessions' digest
      description: With examples from any of them. Needs the read key.
      parameters:
        - $ref: "#/components/parameters/id"
        - $ref: "#/components/parameters/sessions"
        - $ref: "#/components/parameters/k"
        - $ref: "#/components/parameters/last"
      responses:
        "200": {$ref: "#/components/responses/Group"}
      x-errors: [invalid_setting, session_not_found, group_not_found, session_damaged, newer_format, overloaded,
                 batch_over_budget]

  /v1/summary:
    get:
      tags: [Read]
      operationId: readCombinedSummary
      summary: Read one summary of several sessions
      description: |
        They need the same kind of item, objective, k, budget and constraints. If one cannot be reached the answer is
        503, never a part. Needs the read key.
      parameters:
        - $ref: "#/components/parameters/sessions"
        - $ref: "#/components/parameters/last"
        - $ref: "#/components/parameters/ifNoneMatch"
      responses:
        "200":
          description: The summary.
          headers:
            ETag: {$ref: "#/components/headers/ETag"}
          content:
            application/json:
              schema: {$ref: "#/components/schemas/CombinedSummary"}
            text/csv:
              schema: {type: string, description: "One pick a row, with its session."}
            text/plain:
              schema: {type: string, description: The content of one pick a line.}
        "304": {$ref: "#/components/responses/NotModified"}
      x-errors: [invalid_setting, session_not_found, not_acceptable, session_damaged, newer_format, overloaded,
                 batch_over_budget]

  /v1/sessions:
    get:
      tags: [Read]
      operationId: listSessions
      summary: List the sessions
      description: In the order of their names, a page at a time. Needs the read key.
      parameters:
        - name: limit
          in: query
          description: The most sessions on the page.
          schema: {type: integer, minimum: 1, maximum: 1000, default: 100}
        - name: after
          in: query
          description: The `next` of the page before.
          schema: {type: string}
        - name: view
          in: query
          description: With `digest`, each session of text has its errors and new kinds, at the cost of a digest.
          schema: {type: string, enum: [digest]}
      responses:
        "200":
          description: One page.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/SessionList"}

  /v1/sessions/{name}/snapshot:
    get:
      tags: [Move]
      operationId: exportSession
      summary: Export a session
      description: The whole session as one versioned, checksummed file. Needs the read key.
      parameters:
        - $ref: "#/components/parameters/name"
      responses:
        "200":
          description: The file.
          content:
            application/octet-stream:
              schema: {type: string, format: binary}
      x-errors: [session_not_found, session_damaged, newer_format, overloaded, batch_over_budget]
    put:
      tags: [Move]
      operationId: importSession
      summary: Import a session
      description: Creates a session that goes on exactly where the exported one stood. Needs the admin key.
      parameters:
        - name: name
          in: path
          required: true
          description: A name that is not taken.
          schema: {type: string}
          example: demo-copy
      requestBody:
        required: true
        description: An exported file, as it is or in Base64.
        content:
          text/plain:
            schema: {type: string, description: The file in Base64.}
            # The session of the first example in docs/api.md: curl $S/snapshot | base64 -w0
            example: V0lOTk9XAVOWAnsiayI6Miwid2luZG93Ijp7Iml0ZW1zIjoxMDAwMH0sIm9iamVjdGl2ZSI6eyJzaWdtYSI6MS4wfSwiYWxnb3JpdGhtIjp7InR5cGUiOiJ3aW5ub3ciLCJlcHNpbG9uIjowLjIsInNlZWQiOjB9LCJjb25zdHJhaW50cyI6W10sImlucHV0Ijp7fX24AnsiZm9ybWF0IjoianNvbiIsImNvbnRlbnQiOiJ0ZXh0IiwiaWQiOm51bGwsInRpbWUiOltdLCJ3ZWlnaHQiOm51bGwsImZyb20iOltdLCJjb2x1bW5zIjpbXSwic2VwYXJhdG9yIjpudWxsLCJkZWNpbWFsIjpudWxsLCJkYXRlT3JkZXIiOm51bGwsImVuY29kaW5nIjpudWxsfbr2wQUAAwHepsr71MmxBgIoR0VUIC9jYXJ0IHRvb2sgMTIgbXMEBmdldAhjYXJ0CHRvb2sEbXMAAt6myvvUybEGAihHRVQgL2NhcnQgdG9vayAxNSBtcwQGZ2V0CGNhcnQIdG9vawRtcwAD3qbK+9TJsQYCImRpc2sgZnVsbCBvbiBzZGExAwhkaXNrCGZ1bGwEb24AAwD///////////8BAAAEBALepsr71MmxBgbepsr71MmxBgAAAAACAAMAAQIAAAMAAQIAAAAABQAAAAbkCQAEAAMAAQIAAAAAAQAAAAAAAPs2430=
          application/octet-stream:
            schema: {type: string, format: binary}
      responses:
        "201": {$ref: "#/components/responses/Created"}
      x-errors: [invalid_snapshot, invalid_setting, too_many_sessions, session_exists, newer_format, memory_full,
                 disk_full]

components:
  securitySchemes:
    key:
      type: http
      scheme: bearer
      description: A read, write or admin key. A service that has no keys needs none.
  parameters:
    name:
      name: name
      in: path
      required: true
      description: The session's name. Up to 128 letters, digits, dots, underscores and hyphens, the first a letter or digit.
      schema: {type: string, pattern: "^[A-Za-z0-9][A-Za-z0-9._-]{0,127}$"}
      example: demo
    last:
      name: last
      in: query
      description: Narrows the window to so many items (`500`) or so much time (`5m`). A summary needs winnow, sw-rd or greedy.
      schema: {type: string}
    onError:
      name: onError
      in: query
      description: With `skip`, a bad item is dropped, counted and named in the warnings, and the rest are taken.
      schema: {type: string, enum: [fail, skip], default: fail}
    id:
      name: id
      in: path
      required: true
      description: The id of a group of the digest.
      schema: {type: string}
      example: "5a45b0bbfb41"
    k:
      name: k
      in: query
      description: The most groups; 20 if not given.
      schema: {type: integer, minimum: 1, maximum: 1000}
    level:
      name: level
      in: query
      description: Only groups of this level or worse. The rest count as `other`.
      schema: {type: string, enum: [trace, debug, info, warn, error, fatal]}
    maxBytes:
      name: maxBytes
      in: query
      description: The reply fits in so many bytes, and is the most useful that does. No group is cut in half.
      schema: {type: integer, minimum: 1}
    sessions:
      name: sessions
      in: query
      required: true
      description: Names, and patterns in which `*` is any text, between commas. They may select 100 sessions, by default.
      schema: {type: string}
      example: demo*
    ifNoneMatch:
      name: If-None-Match
      in: header
      description: The ETag of an earlier reply.
      schema: {type: string}
  headers:
    ETag:
      description: Changes when the reply does.
      schema: {type: string}
  responses:
    Digest:
      description: The digest.
      headers:
        ETag: {$ref: "#/components/headers/ETag"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Digest"}
        text/csv:
          schema: {type: string, description: One group a row. Text that starts like a formula gets an apostrophe.}
        text/plain:
          schema: {type: string, description: "A heading, one group a line, and the rest: for a terminal or a prompt."}
    Group:
      description: The group.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/DigestGroup"}
    NotModified:
      description: The reply is still the one that If-None-Match names.
    Created:
      description: The session is created.
      headers:
        Location:
          description: The session's path.
          schema: {type: string}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Session"}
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
    Batch:
      description: One item, or an array of items. An item may be just its vector, its tokens or its text.
      anyOf:
        - $ref: "#/components/schemas/NewItem"
        - {type: array, items: {$ref: "#/components/schemas/NewItem"}}
        - {type: array, description: One vector., items: {type: number}}
        - {type: array, description: Vectors., items: {type: array, items: {type: number}}}
        - {type: array, description: Token sets., items: {type: array, items: {type: string}}}
        - {type: array, description: Texts., items: {type: string}}
    NewItem:
      type: object
      description: |
        An item, with one of vector, tokens and text. The session's `input` settings may name other fields for these,
        and usual names such as message and embedding are recognised. All other fields come back under `fields`.
      additionalProperties: true
      properties:
        id: {type: [string, number], description: Your name for the item. A number is kept as its digits.}
        time:
          type: [string, number]
          description: "When it happened: ISO 8601, UTC unless it has a zone, or epoch seconds or milliseconds."
        weight: {type: number, minimum: 0, description: How much it counts under log-det; 1 if not given.}
        vector: {type: array, items: {type: number}, description: "Finite numbers, as many as every other item has."}
        tokens: {type: array, items: {type: string}, description: "A set of strings, compared exactly."}
        text: {type: string, description: "A line, compared by its words without the variable parts."}

paths:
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
          description: What to follow. Only the digest takes the parameters after this one.
          schema: {type: string, enum: [summary, digest], default: summary}
        - $ref: "#/components/parameters/k"
        - $ref: "#/components/parameters/level"
        - $ref: "#/components/parameters/maxBytes"
        - $ref: "#/components/parameters/match"
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/to"
      responses:
        "200":
          description: The stream.
          content:
            text/event-stream:
              schema: {type: string}
      x-errors: [invalid_setting, session_not_found, session_damaged, newer_format, too_many_subscribers, overloaded,
                 batch_over_budget]

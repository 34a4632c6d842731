x-replies:
  - io.winnow.view.summary.SummaryView
  - io.winnow.view.summary.CombinedSummaryView
  - io.winnow.view.summary.AnswerView
  - io.winnow.http.route.QueryController$Sample
x-requests:
  - io.winnow.session.config.SummaryRequest

paths:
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
              schema: {type: string, description: "One pick a line; for a vector, the text or title that came with it."}
        "304": {$ref: "#/components/responses/NotModified"}
      x-errors: [invalid_setting, session_not_found, not_acceptable, session_damaged, newer_format]
    post:
      tags: [Read]
      operationId: askSession
      summary: Choose a summary for one request
      description: |
        The few items that answer a query without repeats, or a summary under other settings than the session's. It
        searches the items that the session holds, which with retain are all. Changes nothing, and needs the read key.
      parameters:
        - $ref: "#/components/parameters/name"
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SummaryRequest"}
            example: {k: 2}
      responses:
        "200":
          description: The summary.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Answer"}
            text/csv:
              schema: {type: string, description: One pick a row.}
            text/plain:
              schema: {type: string, description: "One pick a line; for a vector, the text or title that came with it."}
      x-errors: [invalid_setting, session_not_found, not_acceptable, session_damaged, newer_format, body_too_large,
                 overloaded, batch_over_budget]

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
              schema: {type: string, description: "One pick a line; for a vector, the text or title that came with it."}
        "304": {$ref: "#/components/responses/NotModified"}
      x-errors: [invalid_setting, session_not_found, not_acceptable, session_damaged, newer_format, overloaded,
                 batch_over_budget]
    post:
      tags: [Read]
      operationId: askItems
      summary: Choose from the request's own items
      description: Stores nothing, and needs the read key.
      parameters:
        - $ref: "#/components/parameters/onError"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SummaryRequest"}
            example:
              query: invoice 4471
              items: [invoice 4471 was paid late, invoice 4471 was paid late, invoice 4471 is disputed, lunch is at noon]
      responses:
        "200":
          description: The summary.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Answer"}
            text/csv:
              schema: {type: string, description: One pick a row.}
            text/plain:
              schema: {type: string, description: "One pick a line; for a vector, the text or title that came with it."}
      x-errors: [invalid_setting, invalid_item, ambiguous_input, limit_exceeded, not_acceptable,
                 body_too_large, overloaded, batch_over_budget]

x-replies:
  - io.winnow.view.digest.DiffView

paths:
  /v1/sessions/{name}/diff:
    get:
      tags: [Read]
      operationId: compareNewest
      summary: Compare the newest part of the window with the rest
      description: It is refused if either part is empty. Needs the read key.
      parameters:
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/k"
        - name: last
          in: query
          required: true
          description: The newest part, in items (`500`) or time (`10m`).
          schema: {type: string}
          example: "1"
        - $ref: "#/components/parameters/level"
        - $ref: "#/components/parameters/maxBytes"
        - $ref: "#/components/parameters/ifNoneMatch"
      responses:
        "200": {$ref: "#/components/responses/Diff"}
        "304": {$ref: "#/components/responses/NotModified"}
      x-errors: [invalid_setting, session_not_found, not_acceptable, session_damaged, newer_format, overloaded,
                 batch_over_budget]

  /v1/diff:
    get:
      tags: [Read]
      operationId: compareSessions
      summary: Compare two sets of sessions
      description: |
        What is new, gone, more, fewer or shifted, the worst first. `last` narrows every session of both sides. It is
        refused if a side is empty, or the sides differ in their kind of item. Needs the read key.
      parameters:
        - name: before
          in: query
          required: true
          description: Names, and patterns in which `*` is any text, between commas.
          schema: {type: string}
          example: demo
        - name: after
          in: query
          required: true
          description: The sessions to compare with those, named likewise.
          schema: {type: string}
          example: demo*
        - $ref: "#/components/parameters/k"
        - $ref: "#/components/parameters/last"
        - $ref: "#/components/parameters/level"
        - $ref: "#/components/parameters/maxBytes"
        - $ref: "#/components/parameters/ifNoneMatch"
      responses:
        "200": {$ref: "#/components/responses/Diff"}
        "304": {$ref: "#/components/responses/NotModified"}
      x-errors: [invalid_setting, session_not_found, not_acceptable, session_damaged, newer_format, overloaded,
                 batch_over_budget]

components:
  responses:
    Diff:
      description: The diff.
      headers:
        ETag: {$ref: "#/components/headers/ETag"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Diff"}
        text/csv:
          schema: {type: string, description: "One change a row, and a last row, `other`, for the rest."}
        text/plain:
          schema: {type: string, description: "A line for each side, one for each change, and the rest."}

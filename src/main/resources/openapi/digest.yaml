x-replies:
  - io.winnow.view.digest.DigestView

paths:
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
        - $ref: "#/components/parameters/match"
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/to"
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
      description: |
        With examples and their neighbours, from the items that the session holds, and the commonest values at each
        `<*>`. Needs the read key.
      parameters:
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/id"
        - $ref: "#/components/parameters/k"
        - $ref: "#/components/parameters/last"
        - $ref: "#/components/parameters/level"
        - $ref: "#/components/parameters/maxBytes"
        - $ref: "#/components/parameters/match"
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/to"
        - $ref: "#/components/parameters/examples"
        - $ref: "#/components/parameters/before"
        - $ref: "#/components/parameters/after"
        - $ref: "#/components/parameters/ifNoneMatch"
      responses:
        "200": {$ref: "#/components/responses/Group"}
        "304": {$ref: "#/components/responses/NotModified"}
      x-errors: [invalid_setting, session_not_found, group_not_found, not_acceptable, session_damaged, newer_format,
                 overloaded, batch_over_budget]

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
        - $ref: "#/components/parameters/match"
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/to"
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
        - $ref: "#/components/parameters/match"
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
      x-takes-input: true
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
        - $ref: "#/components/parameters/level"
        - $ref: "#/components/parameters/maxBytes"
        - $ref: "#/components/parameters/match"
        - $ref: "#/components/parameters/from"
        - $ref: "#/components/parameters/to"
        - $ref: "#/components/parameters/examples"
        - $ref: "#/components/parameters/before"
        - $ref: "#/components/parameters/after"
        - $ref: "#/components/parameters/ifNoneMatch"
      responses:
        "200": {$ref: "#/components/responses/Group"}
        "304": {$ref: "#/components/responses/NotModified"}
      x-errors: [invalid_setting, session_not_found, group_not_found, not_acceptable, session_damaged, newer_format,
                 overloaded, batch_over_budget]
    post:
      tags: [Read]
      operationId: readBodyGroup
      summary: Read one group of a body's digest
      description: Send the body again, with the parameters that made its digest. Needs the read key.
      parameters:
        - $ref: "#/components/parameters/id"
        - $ref: "#/components/parameters/k"
        - $ref: "#/components/parameters/last"
        - $ref: "#/components/parameters/level"
        - $ref: "#/components/parameters/maxBytes"
        - $ref: "#/components/parameters/match"
        - $ref: "#/components/parameters/examples"
        - $ref: "#/components/parameters/before"
        - $ref: "#/components/parameters/after"
        - $ref: "#/components/parameters/onError"
      requestBody:
        required: true
        description: The items, in any format that a push takes.
        content:
          text/plain:
            schema: {type: string}
            example: |
              GET /cart returned 200 in 12 ms
              disk full on /dev/sda1
              login failed for user 4711
      responses:
        "200": {$ref: "#/components/responses/Group"}
      x-takes-input: true
      x-errors: [invalid_setting, invalid_item, ambiguous_input, limit_exceeded, group_not_found, not_acceptable]

components:
  parameters:
    id:
      name: id
      in: path
      required: true
      description: The id of a group of the digest, or any beginning of it that no other has.
      schema: {type: string}
      example: "5a45b0bbfb41"
    k:
      name: k
      in: query
      description: The most rows; 20 if not given.
      schema: {type: integer, minimum: 1, maximum: 1000}
    level:
      name: level
      in: query
      description: Only rows of this level or worse. The rest count as `other`, or in a diff as `omitted`.
      schema: {type: string, enum: [trace, debug, info, warn, error, fatal]}
    maxBytes:
      name: maxBytes
      in: query
      description: The reply fits in so many bytes, and is the most useful that does. No row is cut in half.
      schema: {type: integer, minimum: 1}
    match:
      name: match
      in: query
      description: |
        Only the items whose text or fields hold this, in any letter case. A field is also searched as `name=value`,
        which in a table must match the whole cell. Of a session, it searches the items that are held; see `retain`.
      schema: {type: string}
    from:
      name: from
      in: query
      description: Only the items from this seq, or this time of their own, on. It searches as `match` does.
      schema: {type: string}
    to:
      name: to
      in: query
      description: Only the items up to and with this seq, or before this time. Each session goes by its own seqs.
      schema: {type: string}
    examples:
      name: examples
      in: query
      description: The most examples; 10 if not given.
      schema: {type: integer, minimum: 1, maximum: 1000}
    before:
      name: before
      in: query
      description: So many items before each example, as its `context.before`. Those that are not held are left out.
      schema: {type: integer, minimum: 0, maximum: 100}
    after:
      name: after
      in: query
      description: So many items after each example, as its `context.after`.
      schema: {type: integer, minimum: 0, maximum: 100}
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
        text/csv:
          schema: {type: string, description: "One example or neighbour a row, oldest first."}
        text/plain:
          schema: {type: string, description: "What is known of the group, and its examples as `grep -n` prints lines."}

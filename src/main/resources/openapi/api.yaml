# What all routes share. ApiDescription merges the files of this folder in the order of their names, and adds:
#   x-replies, x-requests   of a file: the schemas of these records
#   x-errors                of an operation: a response for each code
#   x-takes-input           of an operation: the input.* query parameters
# The examples must work in the order of the tags.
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

x-replies:
  - io.winnow.http.reply.ProblemDetails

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
      description: |
        Narrows the window to so many items (`500`) or so much time (`5m`). Where items have their own times, in order,
        it also goes by those, back from the newest. A summary needs winnow, sw-rd or greedy.
      schema: {type: string}
    onError:
      name: onError
      in: query
      description: With `skip`, a bad item is dropped, counted and named in the warnings, and the rest are taken.
      schema: {type: string, enum: [fail, skip], default: fail}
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
    NotModified:
      description: The reply is still the one that If-None-Match names.
  schemas:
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

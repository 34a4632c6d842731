x-replies:
  - io.winnow.view.excerpt.ExcerptView

paths:
  /v1/excerpt:
    post:
      tags: [Read]
      operationId: excerptBody
      summary: Say why a build failed, in its log's own lines
      description: Lines are numbered as `sed` numbers them. Nothing is stored. Needs the read key.
      parameters:
        - $ref: "#/components/parameters/excerptBytes"
        - $ref: "#/components/parameters/excerptQuery"
        - $ref: "#/components/parameters/baseline"
        - $ref: "#/components/parameters/fromLine"
        - $ref: "#/components/parameters/toLine"
      requestBody:
        required: true
        description: The log. It is read as lines, whatever it looks like.
        content:
          text/plain:
            schema: {type: string}
            example: |
              cc -c cart.c
              cart.c:12:5: error: 'total' undeclared
              make: *** [cart.o] Error 1
      responses:
        "200":
          description: The excerpt.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Excerpt"}
            text/plain:
              schema: {type: string, description: "A heading, and each passage under `@@ FROM-TO`."}
      x-errors: [invalid_setting, session_not_found, not_acceptable, session_damaged, newer_format]

  /v1/sessions/{name}/excerpt:
    get:
      tags: [Read]
      operationId: readExcerpt
      summary: Read what went wrong in a session of text
      description: |
        The first error of each kind, and what led up to it, from the items that the session holds. Numbers are seqs.
        Needs the read key.
      parameters:
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/excerptBytes"
        - $ref: "#/components/parameters/excerptQuery"
        - $ref: "#/components/parameters/baseline"
        - $ref: "#/components/parameters/fromLine"
        - $ref: "#/components/parameters/toLine"
        - $ref: "#/components/parameters/last"
        - $ref: "#/components/parameters/ifNoneMatch"
      responses:
        "200":
          description: The excerpt.
          headers:
            ETag: {$ref: "#/components/headers/ETag"}
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Excerpt"}
            text/plain:
              schema: {type: string, description: "A heading, and each passage under `@@ FROM-TO`."}
        "304": {$ref: "#/components/responses/NotModified"}
      x-errors: [invalid_setting, session_not_found, not_acceptable, session_damaged, newer_format, overloaded,
                 batch_over_budget]

components:
  parameters:
    excerptBytes:
      name: maxBytes
      in: query
      description: The plain text fits in so many bytes, heading included; 4000 if not given. JSON has the same passages.
      schema: {type: integer, minimum: 1}
    excerptQuery:
      name: query
      in: query
      description: Prefer lines with these words, such as a test's name or a request's id.
      schema: {type: string}
    baseline:
      name: baseline
      in: query
      description: Sessions of a run that passed, named as in `sessions`. What they hold too counts for little.
      schema: {type: string}
    fromLine:
      name: from
      in: query
      description: Only lines from this number on, as when reading around a passage. They are all shown if they fit.
      schema: {type: integer, minimum: 1}
    toLine:
      name: to
      in: query
      description: Only lines up to this number.
      schema: {type: integer, minimum: 1}

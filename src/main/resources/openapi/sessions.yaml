x-replies:
  - io.winnow.http.view.SessionView
  - io.winnow.http.view.SessionList
  - io.winnow.http.route.ItemController$ReceiptView
  - io.winnow.http.route.ItemController$Scores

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
        description: An exported file, as it is, gzipped or in Base64.
        content:
          text/plain:
            schema: {type: string, description: The file in Base64.}
            # A session of three lines: curl $S/snapshot | base64 -w0
            example: V0lOTk9XAVOWAnsiayI6Miwid2luZG93Ijp7Iml0ZW1zIjoxMDAwMH0sIm9iamVjdGl2ZSI6eyJzaWdtYSI6MS4wfSwiYWxnb3JpdGhtIjp7InR5cGUiOiJ3aW5ub3ciLCJlcHNpbG9uIjowLjIsInNlZWQiOjB9LCJjb25zdHJhaW50cyI6W10sImlucHV0Ijp7fX24AnsiZm9ybWF0IjoianNvbiIsImNvbnRlbnQiOiJ0ZXh0IiwiaWQiOm51bGwsInRpbWUiOltdLCJ3ZWlnaHQiOm51bGwsImZyb20iOltdLCJjb2x1bW5zIjpbXSwic2VwYXJhdG9yIjpudWxsLCJkZWNpbWFsIjpudWxsLCJkYXRlT3JkZXIiOm51bGwsImVuY29kaW5nIjpudWxsfbr2wQUAAwHepsr71MmxBgIoR0VUIC9jYXJ0IHRvb2sgMTIgbXMEBmdldAhjYXJ0CHRvb2sEbXMAAt6myvvUybEGAihHRVQgL2NhcnQgdG9vayAxNSBtcwQGZ2V0CGNhcnQIdG9vawRtcwAD3qbK+9TJsQYCImRpc2sgZnVsbCBvbiBzZGExAwhkaXNrCGZ1bGwEb24AAwD///////////8BAAAEBALepsr71MmxBgbepsr71MmxBgAAAAACAAMAAQIAAAMAAQIAAAAABQAAAAbkCQAEAAMAAQIAAAAAAQAAAAAAAPs2430=
          application/octet-stream:
            schema: {type: string, format: binary}
      responses:
        "201": {$ref: "#/components/responses/Created"}
      x-errors: [invalid_snapshot, invalid_setting, too_many_sessions, session_exists, newer_format, memory_full,
                 disk_full]

components:
  responses:
    Created:
      description: The session is created.
      headers:
        Location:
          description: The session's path.
          schema: {type: string}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Session"}

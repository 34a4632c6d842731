# Rules on metrics that other services have too apply to the jobs whose name holds "winnow".
groups:
  - name: winnow
    rules:
      - alert: WinnowDown
        expr: up{job=~".*winnow.*"} == 0
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.instance }} cannot be scraped"
          description: The process is down, or the scrape lacks the read key.

      # A target that is not discovered has no series to be 0. The first part finds one job gone among several.
      - alert: WinnowAbsent
        expr: |
          (group by (job, namespace) (max_over_time(up{job=~".*winnow.*"}[1h]))
            unless group by (job, namespace) (up{job=~".*winnow.*"}))
          or on () absent(up{job=~".*winnow.*"})
        for: 5m
        labels:
          severity: critical
        annotations:
          summary: 'Prometheus has no target for {{ or $labels.job "Winnow" }}'
          description: No pod is running, or the scrape's configuration no longer finds it.

      # The counter starts at 0 with each process, and kinds that a session already knows never count again.
      - alert: WinnowNewErrorPattern
        expr: |
          sum by (job, namespace, session, level) (increase(winnow_new_patterns_total{level=~"error|fatal"}[5m])) > 0
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.session }} has a new kind of {{ $labels.level }} line"
          description: "GET /v1/sessions/{{ $labels.session }}/digest?level=error shows it, flagged new."

      - alert: WinnowShiftedNumber
        expr: sum by (job, namespace, session, level) (increase(winnow_shifted_patterns_total[5m])) > 0
        labels:
          severity: warning
        annotations:
          summary: "A number has shifted in a kind of {{ $labels.level }} line of {{ $labels.session }}"
          description: "GET /v1/sessions/{{ $labels.session }}/digest shows it, flagged shifted."

      - alert: WinnowOutOfRoom
        expr: sum by (job, instance, code) (rate(winnow_rejected_total{code=~"disk_full|memory_full"}[5m])) > 0
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.instance }} refuses writes: {{ $labels.code }}"
          description: Delete sessions, or give the node more disk or heap. Writes resume when there is room.

      - alert: WinnowMemoryNearlyFull
        expr: winnow_memory_used_bytes / winnow_memory_limit_bytes > 0.9
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: "Sessions take {{ $value | humanizePercentage }} of the memory budget of {{ $labels.instance }}"
          description: Delete sessions or give the node more heap, before it starts to refuse writes.

      - alert: WinnowSessionUnreadable
        expr: winnow_sessions_unserved > 0
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.instance }} cannot serve {{ $value }} of its sessions"
          description: GET /v1/sessions names each and its fault. Delete a damaged one, and import its snapshot.

      - alert: WinnowRefusingRequests
        expr: |
          sum by (job) (rate(winnow_rejected_total[5m]))
            / sum by (job) (rate(http_server_requests_seconds_count{uri!~"/actuator.*"}[5m]))
            > 0.1
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.job }} refuses {{ $value | humanizePercentage }} of its requests"
          description: The code label of winnow_rejected_total tells bad input from wrong keys and overload.

      - alert: WinnowSlowUpdates
        expr: |
          histogram_quantile(0.99, sum by (job, algorithm, le) (rate(winnow_update_seconds_bucket[5m]))) > 1
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: "The slowest 1% of {{ $labels.algorithm }} batches take over {{ $value | humanizeDuration }}"
          description: Send smaller batches, lower k, or raise epsilon. Oracle calls per item show the costly sessions.

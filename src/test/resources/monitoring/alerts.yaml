# For "promtool test rules". Both nodes are healthy for 10 minutes; then "a" has every fault, and "b" stays well.
rule_files: [../../../../helm/winnow/files/rules.yaml]
tests:
  - interval: 1m
    input_series:
      - {series: 'up{job="winnow-a", instance="a"}', values: 1x10 0x30}
      - {series: 'up{job="winnow-b", instance="b"}', values: 1x40}
      - {series: 'up{job="another-service", instance="c"}', values: 0x40}
      - {series: 'winnow_rejected_total{job="winnow-a", instance="a", code="disk_full"}', values: 0x10 30+30x29}
      - {series: 'winnow_sessions_unserved{job="winnow-a", instance="a"}', values: 0x10 1x29}
      - {series: 'winnow_memory_used_bytes{job="winnow-a", instance="a"}', values: 85x10 95x29}
      - {series: 'winnow_memory_limit_bytes{job="winnow-a", instance="a"}', values: 100x40}
      - {series: 'winnow_rejected_total{job="winnow-b", instance="b", code="invalid_item"}', values: 0+5x40}
      - {series: 'http_server_requests_seconds_count{job="winnow-a", uri="/v1/sessions"}', values: 0+100x40}
      - {series: 'http_server_requests_seconds_count{job="winnow-b", uri="/v1/sessions"}', values: 0+100x40}
      - {series: 'winnow_update_seconds_bucket{job="winnow-a", algorithm="sw-rd", le="1.0"}', values: 0+9x10 90x29}
      - {series: 'winnow_update_seconds_bucket{job="winnow-a", algorithm="sw-rd", le="3.0"}', values: 0+9x40}
      - {series: 'winnow_update_seconds_bucket{job="winnow-a", algorithm="sw-rd", le="+Inf"}', values: 0+9x40}
      - {series: 'winnow_update_seconds_bucket{job="winnow-b", algorithm="sw-rd", le="1.0"}', values: 0+9x40}
      - {series: 'winnow_update_seconds_bucket{job="winnow-b", algorithm="sw-rd", le="+Inf"}', values: 0+9x40}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 10m, exp_samples: []}
      - expr: count by (alertname, job) (ALERTS{alertstate="firing"})
        eval_time: 35m
        exp_samples:
          - {labels: '{alertname="WinnowDown", job="winnow-a"}', value: 1}
          - {labels: '{alertname="WinnowOutOfRoom", job="winnow-a"}', value: 1}
          - {labels: '{alertname="WinnowMemoryNearlyFull", job="winnow-a"}', value: 1}
          - {labels: '{alertname="WinnowSessionUnreadable", job="winnow-a"}', value: 1}
          - {labels: '{alertname="WinnowRefusingRequests", job="winnow-a"}', value: 1}
          - {labels: '{alertname="WinnowSlowUpdates", job="winnow-a"}', value: 1}

  - name: one job of two loses its targets, and then the other
    interval: 1m
    input_series:
      - {series: 'up{job="winnow-a", instance="a"}', values: 1x10 stale}
      - {series: 'up{job="winnow-b", instance="b1"}', values: 1x5 stale}
      - {series: 'up{job="winnow-b", instance="b2"}', values: _x7 1x30 stale}
    promql_expr_test:
      - {expr: 'ALERTS{alertstate="firing"}', eval_time: 14m, exp_samples: []}
      - expr: count by (alertname, job) (ALERTS{alertstate="firing"})
        eval_time: 20m
        exp_samples: [{labels: '{alertname="WinnowAbsent", job="winnow-a"}', value: 1}]
      - expr: count by (alertname, job) (ALERTS{alertstate="firing"})
        eval_time: 3h
        exp_samples: [{labels: '{alertname="WinnowAbsent"}', value: 1}]

  - name: a new error pattern fires for five minutes; a restart, a failover and a new info pattern do not
    interval: 1m
    input_series:
      # Down for two minutes from the 11th, and a new kind in the 25th.
      - {series: 'winnow_new_patterns_total{job="winnow", instance="a", session="web", level="error"}', values: 7x10 stale _ 0x11 1x15}
      # Restarted between two scrapes.
      - {series: 'winnow_new_patterns_total{job="winnow", instance="a", session="db", level="fatal"}', values: 3x10 0x29}
      - {series: 'winnow_new_patterns_total{job="winnow", instance="a", session="api", level="error"}', values: 4x10 stale}
      - {series: 'winnow_new_patterns_total{job="winnow", instance="b", session="api", level="error"}', values: _x12 0x28}
      - {series: 'winnow_new_patterns_total{job="winnow", instance="a", session="web", level="info"}', values: 0+2x40}
    promql_expr_test:
      - {expr: 'count_over_time(ALERTS{alertname="WinnowNewErrorPattern"}[24m])', eval_time: 24m, exp_samples: []}
    alert_rule_test:
      - alertname: WinnowNewErrorPattern
        eval_time: 25m
        exp_alerts:
          - exp_labels: {job: winnow, session: web, level: error, severity: warning}
            exp_annotations:
              summary: web has a new kind of error line
              description: GET /v1/sessions/web/digest?level=error shows it, flagged new.
      - {alertname: WinnowNewErrorPattern, eval_time: 31m, exp_alerts: []}

  - name: a shifted number fires for five minutes at any level, and a restart does not
    interval: 1m
    input_series:
      - {series: 'winnow_shifted_patterns_total{job="winnow", instance="a", session="web", level="info"}', values: 3x10 0x13 1x15}
    alert_rule_test:
      - {alertname: WinnowShiftedNumber, eval_time: 13m, exp_alerts: []}
      - alertname: WinnowShiftedNumber
        eval_time: 25m
        exp_alerts:
          - exp_labels: {job: winnow, session: web, level: info, severity: warning}
            exp_annotations:
              summary: A number has shifted in a kind of info line of web
              description: GET /v1/sessions/web/digest shows it, flagged shifted.
      - {alertname: WinnowShiftedNumber, eval_time: 31m, exp_alerts: []}

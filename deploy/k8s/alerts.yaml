# Prometheus rules, for a scrape job named pmprod. Under the Prometheus operator they are a PrometheusRule's spec.
groups:
  - name: pmprod
    rules:
      - alert: PmProdDown
        expr: absent(up{job="pmprod"} == 1)
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: No silo answers. Studies resume unaided once one is back.

      - alert: PmProdSiloDown
        expr: up{job="pmprod"} == 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: The silo at {{ $labels.instance }} does not answer. Its log says why it stopped or cannot join.

      - alert: PmProdStudyStalled
        expr: |
          sum(pmprod_scenarios_pending) > 0
            unless sum(rate(pmprod_scenarios_solved_total[15m])) > 0
            unless sum(rate(pmprod_scenarios_reused_total[15m])) > 0
            unless sum(rate(pmprod_scenarios_failed_total[15m])) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Scenarios are pending, but none has finished for half an hour. Check that storage can be reached.

      - alert: PmProdStorageSlow
        expr: histogram_quantile(0.95, sum by (le) (rate(pmprod_storage_duration_seconds_bucket[5m]))) > 1
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: One storage call in twenty takes over a second. The account may be throttled, and more silos will not help.

      - alert: PmProdRequestsFailing
        expr: |
          sum(rate(http_server_request_duration_seconds_count{job="pmprod", http_route=~"/api/.*", http_response_status_code=~"5.."}[5m]))
            / sum(rate(http_server_request_duration_seconds_count{job="pmprod", http_route=~"/api/.*"}[5m])) > 0.05
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Over 5% of API requests fail with a server error.

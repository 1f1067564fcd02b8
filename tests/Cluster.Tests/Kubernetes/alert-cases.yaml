# For `promtool test rules`: each alert fires on its fault, and none fires on a healthy cluster.
rule_files: [alerts.yaml]
tests:
  - name: busy, with nothing reused or failed yet
    interval: 1m
    input_series:
      - {series: 'up{job="pmprod", instance="a"}', values: 1+0x60}
      - {series: pmprod_scenarios_pending, values: 9000-100x60}
      - {series: pmprod_scenarios_solved_total, values: 0+100x60}
      - {series: 'pmprod_storage_duration_seconds_bucket{le="1"}', values: 0+100x60}
      - {series: 'pmprod_storage_duration_seconds_bucket{le="+Inf"}', values: 0+100x60}
      - {series: 'http_server_request_duration_seconds_count{job="pmprod", http_route="/api/v1/studies", http_response_status_code="200"}', values: 0+100x60}
      - {series: 'http_server_request_duration_seconds_count{job="pmprod", http_route="/api/v1/studies", http_response_status_code="503"}', values: 0+1x60}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 45m, exp_samples: []}

  - name: everything wrong
    interval: 1m
    input_series:
      - {series: 'up{job="pmprod", instance="a"}', values: 0+0x60}
      - {series: pmprod_scenarios_pending, values: 9000+0x60}
      - {series: pmprod_scenarios_solved_total, values: 500+0x60}
      - {series: 'pmprod_storage_duration_seconds_bucket{le="1"}', values: 0+50x60}
      - {series: 'pmprod_storage_duration_seconds_bucket{le="10"}', values: 0+100x60}
      - {series: 'pmprod_storage_duration_seconds_bucket{le="+Inf"}', values: 0+100x60}
      - {series: 'http_server_request_duration_seconds_count{job="pmprod", http_route="/api/v1/studies", http_response_status_code="503"}', values: 0+9x60}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 45m
        exp_samples:
          - {labels: '{alertname="PmProdDown"}', value: 1}
          - {labels: '{alertname="PmProdSiloDown"}', value: 1}
          - {labels: '{alertname="PmProdStudyStalled"}', value: 1}
          - {labels: '{alertname="PmProdStorageSlow"}', value: 1}
          - {labels: '{alertname="PmProdRequestsFailing"}', value: 1}

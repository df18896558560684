# Each alert has an entry in docs/reference/alerts.md, and a test in alerts_test.yml.
groups:
  - name: yggate
    rules:
      - alert: YggateDown
        expr: up{job="yggate"} == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} cannot be scraped."
          runbook: docs/reference/alerts.md#yggatedown

      - alert: YggateAbsent
        expr: absent(yggate_build_info)
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "No yggate replica is reporting metrics."
          runbook: docs/reference/alerts.md#yggateabsent

      - alert: YggateLoginsUnavailable
        expr: |-
          sum(rate(yggate_logins_total{outcome="unavailable"}[10m])) / sum(rate(yggate_logins_total[10m])) > 0.1
          and sum(increase(yggate_logins_total{outcome="unavailable"}[10m])) > 3
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "Over 10% of logins fail with status 503."
          runbook: docs/reference/alerts.md#yggateloginsunavailable

      - alert: YggateLoginsSlow
        expr: histogram_quantile(0.95, sum by (le) (rate(yggate_http_request_duration_seconds_bucket{route="/sessionserver/session/minecraft/hasJoined"}[10m]))) > 2
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "Over 5% of logins take more than 2 seconds."
          runbook: docs/reference/alerts.md#yggateloginsslow

      - alert: YggateRefusalsHigh
        expr: sum by (backend, reason) (increase(yggate_refusals_total{reason!~"banned|not_allowed"}[15m])) > 10
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "Many players of {{ $labels.backend }} are being refused. The reason is {{ $labels.reason }}."
          runbook: docs/reference/alerts.md#yggaterefusalshigh

      - alert: YggatePasswordGuessing
        expr: sum by (backend) (rate(yggate_password_checks_total{outcome=~"rejected|throttled"}[5m])) > 0.5
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "Over 30 password checks a minute fail for {{ $labels.backend }}."
          runbook: docs/reference/alerts.md#yggatepasswordguessing

      - alert: YggateClientsLimited
        expr: sum by (resource) (rate(yggate_limited_total[5m])) > 0.1
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "Over 6 requests a minute are refused by the rate limit for {{ $labels.resource }}."
          runbook: docs/reference/alerts.md#yggateclientslimited

      - alert: YggateBackendDown
        expr: max by (backend) (yggate_backend_breaker_open{lane="login"}) == 1
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "Backend {{ $labels.backend }} is not answering login checks, so its circuit breaker is open."
          runbook: docs/reference/alerts.md#yggatebackenddown

      - alert: YggateBackendFailing
        expr: |-
          sum by (backend) (rate(yggate_backend_requests_total{outcome=~"timeout|error|breaker_open"}[10m]))
            / sum by (backend) (rate(yggate_backend_requests_total{outcome!="overloaded"}[10m])) > 0.2
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "Over 20% of requests to {{ $labels.backend }} fail."
          runbook: docs/reference/alerts.md#yggatebackendfailing

      - alert: YggateBackendSlow
        expr: histogram_quantile(0.95, sum by (backend, le) (rate(yggate_backend_request_duration_seconds_bucket{operation="has_joined"}[10m]))) > 2
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "Backend {{ $labels.backend }} takes more than 2 seconds for over 5% of logins."
          runbook: docs/reference/alerts.md#yggatebackendslow

      - alert: YggateBackendRateLimited
        expr: sum by (backend, operation) (rate(yggate_backend_requests_total{outcome="rate_limited"}[5m])) > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "Backend {{ $labels.backend }} is rate limiting {{ $labels.operation }}."
          runbook: docs/reference/alerts.md#yggatebackendratelimited

      - alert: YggateBackendQuarantined
        expr: max by (backend) (yggate_backend_quarantined) == 1
        labels: {severity: critical}
        annotations:
          summary: "Backend {{ $labels.backend }} is quarantined, because it confirmed a login that never happened."
          runbook: docs/reference/alerts.md#yggatebackendquarantined

      - alert: YggateTexturesUnverified
        expr: sum by (backend) (increase(yggate_unverified_textures_total[15m])) > 5
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "Skins from {{ $labels.backend }} have a missing or invalid signature."
          runbook: docs/reference/alerts.md#yggatetexturesunverified

      - alert: YggateDatabaseDown
        expr: yggate_database_up == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} cannot reach the database."
          runbook: docs/reference/alerts.md#yggatedatabasedown

      - alert: YggateDatabaseReadOnly
        expr: yggate_database_writable == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "The database refuses writes from {{ $labels.instance }}, so new players cannot join."
          runbook: docs/reference/alerts.md#yggatedatabasereadonly

      - alert: YggateDatabaseErrors
        expr: rate(yggate_database_errors_total[5m]) > 0 and yggate_database_up == 1
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "Database statements keep failing on {{ $labels.instance }}."
          runbook: docs/reference/alerts.md#yggatedatabaseerrors

      - alert: YggateDatabaseSlow
        expr: histogram_quantile(0.95, sum by (instance, kind, le) (rate(yggate_database_duration_seconds_bucket[5m]))) > 0.5
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "Over 5% of database {{ $labels.kind }}s take more than 500 ms on {{ $labels.instance }}."
          runbook: docs/reference/alerts.md#yggatedatabaseslow

      - alert: YggateRedisDown
        expr: yggate_redis_up == 0
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} cannot reach Redis, and is running without it."
          runbook: docs/reference/alerts.md#yggateredisdown

      - alert: YggateSigningSlow
        expr: histogram_quantile(0.95, sum by (instance, le) (rate(yggate_signing_duration_seconds_bucket[5m]))) > 0.25
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "Over 5% of signatures take more than 250 ms on {{ $labels.instance }}."
          runbook: docs/reference/alerts.md#yggatesigningslow

      - alert: YggateMineSkinFailing
        expr: |
          sum(increase(yggate_mineskin_attempts_total{outcome=~"failed|unverified|rate_limited|unavailable|key_refused"}[15m])) > 0
          unless sum(increase(yggate_mineskin_attempts_total{outcome="signed"}[15m])) > 0
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: "Requests to MineSkin keep failing, and no skins are being signed."
          runbook: docs/reference/alerts.md#yggatemineskinfailing

      - alert: YggateMailFailing
        expr: sum(increase(yggate_mails_total{outcome="failed"}[1h])) > 1 unless sum(increase(yggate_mails_total{outcome="sent"}[1h])) > 0
        labels: {severity: warning}
        annotations:
          summary: "Sending e-mail keeps failing. No message was sent in the last hour."
          runbook: docs/reference/alerts.md#yggatemailfailing

      - alert: YggateReceiverBehind
        expr: max by (receiver) (yggate_receiver_lag_seconds) > 600
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.receiver }} has not received its events for over 10 minutes."
          runbook: docs/reference/alerts.md#yggatereceiverbehind

      - alert: YggateMembershipCheckFailing
        expr: max(yggate_membership_check_failing) == 1
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "The Discord membership check keeps failing, so nobody is being suspended."
          runbook: docs/reference/alerts.md#yggatemembershipcheckfailing

      - alert: YggateInternalErrors
        expr: sum by (route) (increase(yggate_http_requests_total{status="500"}[10m])) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.route }} returned an internal error (status 500)."
          runbook: docs/reference/alerts.md#yggateinternalerrors

      - alert: YggateReloadFailed
        expr: yggate_config_last_reload_successful == 0
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} rejected its new configuration."
          runbook: docs/reference/alerts.md#yggatereloadfailed

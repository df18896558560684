# Run with: promtool test rules alerts_test.yml
# Each alert must not fire at first. It must then fire for the faulty series, and for no others.
rule_files: [alerts.yml]
evaluation_interval: 1m

tests:
  - interval: 1m
    input_series:
      - {series: 'up{instance="a",job="yggate"}', values: 0x40}
      - {series: 'up{instance="b",job="yggate"}', values: 1x40}
      - {series: 'up{instance="c",job="other"}', values: 0x40}
    alert_rule_test:
      - {alertname: YggateDown, eval_time: 1m}
      - alertname: YggateDown
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: critical, instance: a, job: yggate}
            exp_annotations:
              summary: "a cannot be scraped."
              runbook: docs/reference/alerts.md#yggatedown

  - interval: 1m
    input_series:
      - {series: 'up{instance="a",job="other"}', values: 1x40}
    alert_rule_test:
      - {alertname: YggateAbsent, eval_time: 4m}
      - alertname: YggateAbsent
        eval_time: 10m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: "No yggate replica is reporting metrics."
              runbook: docs/reference/alerts.md#yggateabsent

  - interval: 1m
    input_series:
      - {series: 'yggate_logins_total{instance="a",backend="_none",outcome="unavailable"}', values: 0+60x40}
      - {series: 'yggate_logins_total{instance="b",backend="a",outcome="admitted"}', values: 0+60x40}
    alert_rule_test:
      - {alertname: YggateLoginsUnavailable, eval_time: 4m}
      - alertname: YggateLoginsUnavailable
        eval_time: 10m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: "Over 10% of logins fail with status 503."
              runbook: docs/reference/alerts.md#yggateloginsunavailable

  - interval: 1m
    input_series:
      - {series: 'yggate_http_request_duration_seconds_bucket{route="/sessionserver/session/minecraft/hasJoined",le="2"}', values: 0x40}
      - {series: 'yggate_http_request_duration_seconds_bucket{route="/sessionserver/session/minecraft/hasJoined",le="3"}', values: 0+60x40}
      - {series: 'yggate_http_request_duration_seconds_bucket{route="/sessionserver/session/minecraft/hasJoined",le="+Inf"}', values: 0+60x40}
      - {series: 'yggate_http_request_duration_seconds_bucket{route="/",le="2"}', values: 0+60x40}
      - {series: 'yggate_http_request_duration_seconds_bucket{route="/",le="3"}', values: 0+60x40}
      - {series: 'yggate_http_request_duration_seconds_bucket{route="/",le="+Inf"}', values: 0+60x40}
    alert_rule_test:
      - {alertname: YggateLoginsSlow, eval_time: 9m}
      - alertname: YggateLoginsSlow
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: "Over 5% of logins take more than 2 seconds."
              runbook: docs/reference/alerts.md#yggateloginsslow

  - interval: 1m
    input_series:
      - {series: 'yggate_refusals_total{backend="a",reason="name_taken"}', values: 0+60x40}
      - {series: 'yggate_refusals_total{backend="a",reason="banned"}', values: 0+60x40}
      - {series: 'yggate_refusals_total{backend="b",reason="name_taken"}', values: 0 1x39}
    alert_rule_test:
      - {alertname: YggateRefusalsHigh, eval_time: 9m}
      - alertname: YggateRefusalsHigh
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning, backend: a, reason: name_taken}
            exp_annotations:
              summary: "Many players of a are being refused. The reason is name_taken."
              runbook: docs/reference/alerts.md#yggaterefusalshigh

  - interval: 1m
    input_series:
      - {series: 'yggate_password_checks_total{backend="a",outcome="rejected"}', values: 0+20x40}
      - {series: 'yggate_password_checks_total{backend="a",outcome="throttled"}', values: 0+20x40}
      - {series: 'yggate_password_checks_total{backend="b",outcome="accepted"}', values: 0+60x40}
    alert_rule_test:
      - {alertname: YggatePasswordGuessing, eval_time: 9m}
      - alertname: YggatePasswordGuessing
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning, backend: a}
            exp_annotations:
              summary: "Over 30 password checks a minute fail for a."
              runbook: docs/reference/alerts.md#yggatepasswordguessing

  - interval: 1m
    input_series:
      - {series: 'yggate_backend_breaker_open{instance="a",backend="a",lane="login"}', values: 1x40}
      - {series: 'yggate_backend_breaker_open{instance="b",backend="a",lane="login"}', values: 1x40}
      - {series: 'yggate_backend_breaker_open{backend="b",lane="login"}', values: 0x40}
      - {series: 'yggate_backend_breaker_open{backend="b",lane="lookup"}', values: 1x40}
    alert_rule_test:
      - {alertname: YggateBackendDown, eval_time: 1m}
      - alertname: YggateBackendDown
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: warning, backend: a}
            exp_annotations:
              summary: "Backend a is not answering login checks, so its circuit breaker is open."
              runbook: docs/reference/alerts.md#yggatebackenddown

  - interval: 1m
    input_series:
      - {series: 'yggate_backend_requests_total{backend="a",outcome="timeout"}', values: 0+60x40}
      - {series: 'yggate_backend_requests_total{backend="a",outcome="ok"}', values: 0+60x40}
      - {series: 'yggate_backend_requests_total{backend="b",outcome="no"}', values: 0+60x40}
      - {series: 'yggate_backend_requests_total{backend="b",outcome="error"}', values: 0+1x40}
      # Requests that yggate refuses under load are not backend failures, and must not hide real failures.
      - {series: 'yggate_backend_requests_total{backend="a",outcome="overloaded"}', values: 0+6000x40}
      - {series: 'yggate_backend_requests_total{backend="b",outcome="overloaded"}', values: 0+6000x40}
    alert_rule_test:
      - {alertname: YggateBackendFailing, eval_time: 9m}
      - alertname: YggateBackendFailing
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning, backend: a}
            exp_annotations:
              summary: "Over 20% of requests to a fail."
              runbook: docs/reference/alerts.md#yggatebackendfailing

  - interval: 1m
    input_series:
      - {series: 'yggate_backend_request_duration_seconds_bucket{backend="a",operation="has_joined",le="2"}', values: 0x40}
      - {series: 'yggate_backend_request_duration_seconds_bucket{backend="a",operation="has_joined",le="3"}', values: 0+60x40}
      - {series: 'yggate_backend_request_duration_seconds_bucket{backend="a",operation="has_joined",le="+Inf"}', values: 0+60x40}
      - {series: 'yggate_backend_request_duration_seconds_bucket{backend="b",operation="has_joined",le="2"}', values: 0+60x40}
      - {series: 'yggate_backend_request_duration_seconds_bucket{backend="b",operation="has_joined",le="3"}', values: 0+60x40}
      - {series: 'yggate_backend_request_duration_seconds_bucket{backend="b",operation="has_joined",le="+Inf"}', values: 0+60x40}
    alert_rule_test:
      - {alertname: YggateBackendSlow, eval_time: 9m}
      - alertname: YggateBackendSlow
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning, backend: a}
            exp_annotations:
              summary: "Backend a takes more than 2 seconds for over 5% of logins."
              runbook: docs/reference/alerts.md#yggatebackendslow

  - interval: 1m
    input_series:
      - {series: 'yggate_backend_requests_total{backend="a",operation="names",outcome="rate_limited"}', values: 0+60x40}
      - {series: 'yggate_backend_requests_total{backend="b",operation="names",outcome="rate_limited"}', values: 0 1x39}
    alert_rule_test:
      - {alertname: YggateBackendRateLimited, eval_time: 9m}
      - alertname: YggateBackendRateLimited
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning, backend: a, operation: names}
            exp_annotations:
              summary: "Backend a is rate limiting names."
              runbook: docs/reference/alerts.md#yggatebackendratelimited

  - interval: 1m
    input_series:
      - {series: 'yggate_backend_quarantined{instance="a",backend="a"}', values: 0 1x39}
      - {series: 'yggate_backend_quarantined{instance="b",backend="a"}', values: 0 1x39}
      - {series: 'yggate_backend_quarantined{backend="b"}', values: 0x40}
    alert_rule_test:
      - {alertname: YggateBackendQuarantined, eval_time: 0m}
      - alertname: YggateBackendQuarantined
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: critical, backend: a}
            exp_annotations:
              summary: "Backend a is quarantined, because it confirmed a login that never happened."
              runbook: docs/reference/alerts.md#yggatebackendquarantined

  - interval: 1m
    input_series:
      - {series: 'yggate_unverified_textures_total{backend="a"}', values: 0+60x40}
      - {series: 'yggate_unverified_textures_total{backend="b"}', values: 0 1x39}
    alert_rule_test:
      - {alertname: YggateTexturesUnverified, eval_time: 9m}
      - alertname: YggateTexturesUnverified
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning, backend: a}
            exp_annotations:
              summary: "Skins from a have a missing or invalid signature."
              runbook: docs/reference/alerts.md#yggatetexturesunverified

  - interval: 1m
    input_series:
      - {series: 'yggate_database_writable{instance="a"}', values: 0x40}
      - {series: 'yggate_database_writable{instance="b"}', values: 1x40}
    alert_rule_test:
      - {alertname: YggateDatabaseReadOnly, eval_time: 0m}
      - alertname: YggateDatabaseReadOnly
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: critical, instance: a}
            exp_annotations:
              summary: "The database refuses writes from a, so new players cannot join."
              runbook: docs/reference/alerts.md#yggatedatabasereadonly

  - interval: 1m
    input_series:
      - {series: 'yggate_database_up{instance="a"}', values: 0x40}
      - {series: 'yggate_database_up{instance="b"}', values: 1x40}
    alert_rule_test:
      - {alertname: YggateDatabaseDown, eval_time: 0m}
      - alertname: YggateDatabaseDown
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: critical, instance: a}
            exp_annotations:
              summary: "a cannot reach the database."
              runbook: docs/reference/alerts.md#yggatedatabasedown

  - interval: 1m
    input_series:
      - {series: 'yggate_database_errors_total{instance="a"}', values: 0+60x40}
      - {series: 'yggate_database_errors_total{instance="b"}', values: 0+60x40}
      - {series: 'yggate_database_up{instance="a"}', values: 1x40}
      - {series: 'yggate_database_up{instance="b"}', values: 0x40}
    alert_rule_test:
      - {alertname: YggateDatabaseErrors, eval_time: 9m}
      - alertname: YggateDatabaseErrors
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations:
              summary: "Database statements keep failing on a."
              runbook: docs/reference/alerts.md#yggatedatabaseerrors

  - interval: 1m
    input_series:
      - {series: 'yggate_database_duration_seconds_bucket{instance="a",kind="write",le="0.5"}', values: 0x40}
      - {series: 'yggate_database_duration_seconds_bucket{instance="a",kind="write",le="1"}', values: 0+60x40}
      - {series: 'yggate_database_duration_seconds_bucket{instance="a",kind="write",le="+Inf"}', values: 0+60x40}
      - {series: 'yggate_database_duration_seconds_bucket{instance="a",kind="read",le="0.5"}', values: 0+60x40}
      - {series: 'yggate_database_duration_seconds_bucket{instance="a",kind="read",le="1"}', values: 0+60x40}
      - {series: 'yggate_database_duration_seconds_bucket{instance="a",kind="read",le="+Inf"}', values: 0+60x40}
    alert_rule_test:
      - {alertname: YggateDatabaseSlow, eval_time: 9m}
      - alertname: YggateDatabaseSlow
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning, instance: a, kind: write}
            exp_annotations:
              summary: "Over 5% of database writes take more than 500 ms on a."
              runbook: docs/reference/alerts.md#yggatedatabaseslow

  - interval: 1m
    input_series:
      - {series: 'yggate_redis_up{instance="a"}', values: 0x40}
      - {series: 'yggate_redis_up{instance="b"}', values: 1x40}
    alert_rule_test:
      - {alertname: YggateRedisDown, eval_time: 1m}
      - alertname: YggateRedisDown
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations:
              summary: "a cannot reach Redis, and is running without it."
              runbook: docs/reference/alerts.md#yggateredisdown

  - interval: 1m
    input_series:
      - {series: 'yggate_signing_duration_seconds_bucket{instance="a",le="0.25"}', values: 0x40}
      - {series: 'yggate_signing_duration_seconds_bucket{instance="a",le="0.5"}', values: 0+60x40}
      - {series: 'yggate_signing_duration_seconds_bucket{instance="a",le="+Inf"}', values: 0+60x40}
      - {series: 'yggate_signing_duration_seconds_bucket{instance="b",le="0.25"}', values: 0+60x40}
      - {series: 'yggate_signing_duration_seconds_bucket{instance="b",le="0.5"}', values: 0+60x40}
      - {series: 'yggate_signing_duration_seconds_bucket{instance="b",le="+Inf"}', values: 0+60x40}
    alert_rule_test:
      - {alertname: YggateSigningSlow, eval_time: 9m}
      - alertname: YggateSigningSlow
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations:
              summary: "Over 5% of signatures take more than 250 ms on a."
              runbook: docs/reference/alerts.md#yggatesigningslow

  - interval: 1m
    input_series:
      - {series: 'yggate_http_requests_total{route="/a",status="500"}', values: 0 1x39}
      - {series: 'yggate_http_requests_total{route="/b",status="503"}', values: 0+60x40}
    alert_rule_test:
      - {alertname: YggateInternalErrors, eval_time: 0m}
      - alertname: YggateInternalErrors
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: warning, route: /a}
            exp_annotations:
              summary: "/a returned an internal error (status 500)."
              runbook: docs/reference/alerts.md#yggateinternalerrors

  - interval: 1m
    input_series:
      - {series: 'yggate_config_last_reload_successful{instance="a"}', values: 0x40}
      - {series: 'yggate_config_last_reload_successful{instance="b"}', values: 1x40}
    alert_rule_test:
      - {alertname: YggateReloadFailed, eval_time: 0m}
      - alertname: YggateReloadFailed
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations:
              summary: "a rejected its new configuration."
              runbook: docs/reference/alerts.md#yggatereloadfailed

  # Failures do not matter while any replica gets skins signed.
  - interval: 1m
    input_series:
      - {series: 'yggate_mineskin_attempts_total{instance="a",outcome="unavailable"}', values: 0+1x100}
      - {series: 'yggate_mineskin_attempts_total{instance="b",outcome="signed"}', values: 0+1x40 40x59}
    alert_rule_test:
      - {alertname: YggateMineSkinFailing, eval_time: 50m}
      - alertname: YggateMineSkinFailing
        eval_time: 90m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: "Requests to MineSkin keep failing, and no skins are being signed."
              runbook: docs/reference/alerts.md#yggatemineskinfailing

  # A few bad addresses do not matter while other mails go out.
  - interval: 1m
    input_series:
      - {series: 'yggate_mails_total{outcome="failed"}', values: 0+1x100}
      - {series: 'yggate_mails_total{outcome="sent"}', values: 0+1x20 20x79}
    alert_rule_test:
      - {alertname: YggateMailFailing, eval_time: 50m}
      - alertname: YggateMailFailing
        eval_time: 90m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: "Sending e-mail keeps failing. No message was sent in the last hour."
              runbook: docs/reference/alerts.md#yggatemailfailing

  # The alert sums the replicas. Neither a low rate nor a single burst fires it.
  - interval: 1m
    input_series:
      - {series: 'yggate_limited_total{instance="a",resource="lookups"}', values: 0+4x40}
      - {series: 'yggate_limited_total{instance="b",resource="lookups"}', values: 0+4x40}
      - {series: 'yggate_limited_total{instance="a",resource="renames"}', values: 0+4x40}
      - {series: 'yggate_limited_total{instance="a",resource="connections"}', values: 0x11 5000x28}
    alert_rule_test:
      - {alertname: YggateClientsLimited, eval_time: 9m}
      - alertname: YggateClientsLimited
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning, resource: lookups}
            exp_annotations:
              summary: "Over 6 requests a minute are refused by the rate limit for lookups."
              runbook: docs/reference/alerts.md#yggateclientslimited

  # One failed login on a quiet server does not fire the alert.
  - interval: 1m
    input_series:
      - {series: 'yggate_logins_total{outcome="unavailable"}', values: 0 1x39}
      - {series: yggate_build_info, values: 1x40}
    alert_rule_test:
      - {alertname: YggateLoginsUnavailable, eval_time: 8m}
      - {alertname: YggateAbsent, eval_time: 8m}

  # Two replicas report the same receiver, which gives one alert. A game server's restart gives none.
  - interval: 1m
    input_series:
      - {series: 'yggate_receiver_lag_seconds{instance="a",receiver="webhook:bot"}', values: 0+60x30 0x9}
      - {series: 'yggate_receiver_lag_seconds{instance="b",receiver="webhook:bot"}', values: 0+60x30 0x9}
      - {series: 'yggate_receiver_lag_seconds{instance="a",receiver="rcon:lobby"}', values: 0x12 0+60x8 0x18}
      - {series: 'yggate_membership_check_failing{instance="a"}', values: 1x30 0x9}
    alert_rule_test:
      - {alertname: YggateReceiverBehind, eval_time: 12m}
      - alertname: YggateReceiverBehind
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning, receiver: "webhook:bot"}
            exp_annotations:
              summary: "webhook:bot has not received its events for over 10 minutes."
              runbook: docs/reference/alerts.md#yggatereceiverbehind
      - {alertname: YggateReceiverBehind, eval_time: 35m}
      - {alertname: YggateMembershipCheckFailing, eval_time: 10m}
      - alertname: YggateMembershipCheckFailing
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: "The Discord membership check keeps failing, so nobody is being suspended."
              runbook: docs/reference/alerts.md#yggatemembershipcheckfailing

global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - /etc/prometheus/alerts.yml

scrape_configs:
  - job_name: yggate # the rule YggateDown looks for this name
    static_configs:
      # Each replica's admin_listen, never a load balancer.
      - targets: [yggate-1:8081, yggate-2:8081]

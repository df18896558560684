apiVersion: 1

providers:
  - name: yggate
    type: file
    options:
      path: /var/lib/grafana/dashboards

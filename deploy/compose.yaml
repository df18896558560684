# Two replicas behind HAProxy, with PostgreSQL, Redis, Prometheus and Grafana. See docs/guides/docker.md.
# The passwords go into URLs, so make them of letters and digits: openssl rand -hex 24
name: yggate

x-replica: &replica
  build: ..
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  # This must be longer than drain_delay plus the 10 seconds that running requests get to finish.
  stop_grace_period: 30s
  environment:
    YGGATE_DATABASE: postgres://yggate:${POSTGRES_PASSWORD:?set it in deploy/.env}@postgres/yggate?sslmode=disable
    YGGATE_REDIS: redis://:${REDIS_PASSWORD:?set it in deploy/.env}@redis:6379/0
  volumes:
    # Mount the folder, because a mounted file is not updated when an editor replaces it.
    - ./compose/yggate:/etc/yggate:ro
  networks: [front, storage, monitoring]
  depends_on:
    postgres: {condition: service_healthy}
    redis: {condition: service_started}

services:
  yggate-1: *replica
  yggate-2: *replica

  balancer:
    image: haproxy:3.2-alpine
    restart: unless-stopped
    cap_drop: [ALL]
    ports:
      - ${GATEWAY_PORT:-8080}:8080
    volumes:
      - ./compose/haproxy.cfg:/usr/local/etc/haproxy/haproxy.cfg:ro
    networks:
      front:
        ipv4_address: 172.29.80.2 # trusted_proxies in compose/yggate/config.yaml
    depends_on: [yggate-1, yggate-2]

  postgres:
    image: postgres:17-alpine
    restart: unless-stopped
    environment:
      POSTGRES_USER: yggate
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in deploy/.env}
    volumes:
      - postgres:/var/lib/postgresql/data
    networks: [storage]
    healthcheck:
      # Check over TCP, because the temporary server that initializes a new volume answers on the Unix socket.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, yggate]
      interval: 5s
      start_period: 1m

  redis:
    image: redis:7.4-alpine
    restart: unless-stopped
    # Redis holds nothing that must be saved.
    command: [redis-server, --save, "", --maxmemory, 256mb, --maxmemory-policy, allkeys-lru,
              --requirepass, "${REDIS_PASSWORD:?set it in deploy/.env}"]
    networks: [storage]

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    volumes:
      - ./prometheus:/etc/prometheus:ro
      - prometheus:/prometheus
    networks: [monitoring]

  grafana:
    image: grafana/grafana:12.1.0
    restart: unless-stopped
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?set it in deploy/.env}
    ports:
      - 127.0.0.1:3000:3000
    volumes:
      - grafana:/var/lib/grafana
      - ./grafana/dashboards:/var/lib/grafana/dashboards:ro
      - ./grafana/provisioning:/etc/grafana/provisioning:ro
    networks: [monitoring]
    depends_on: [prometheus]

networks:
  front:
    ipam:
      config:
        - subnet: 172.29.80.0/24
          gateway: 172.29.80.1
          ip_range: 172.29.80.128/25 # so that no replica is given the balancer's address
  storage:
    internal: true
  monitoring:

volumes:
  postgres:
  prometheus:
  grafana:

# A fleet on one host. It needs three secrets in .env: see docs/deployment.md.
name: isletsweep

x-isletsweep: &isletsweep
  build: .
  init: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-settings: &settings
  ISLETSWEEP_DATABASE_URL: postgresql://isletsweep:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/isletsweep
  ISLETSWEEP_BROKER_URL: redis://:${REDIS_PASSWORD:?set it in .env}@redis:6379/0
  ISLETSWEEP_LEASE_SECONDS: ${ISLETSWEEP_LEASE_SECONDS:-}
  ISLETSWEEP_TASK_MEMORY_MB: ${ISLETSWEEP_TASK_MEMORY_MB:-}
  ISLETSWEEP_TRACE_CACHE_MB: ${ISLETSWEEP_TRACE_CACHE_MB:-}
  ISLETSWEEP_LOG_FORMAT: ${ISLETSWEEP_LOG_FORMAT:-}

x-ready: &ready
  migrate: { condition: service_completed_successfully }
  redis: { condition: service_healthy }

services:
  postgres:
    image: postgres:16
    command: [postgres, -c, max_connections=300, -c, shared_buffers=512MB, -c, max_wal_size=4GB]
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: isletsweep
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, which the temporary server that creates the database does not listen on.
      test: [CMD, pg_isready, --host, 127.0.0.1, --port, "5432", --username, isletsweep]
      interval: 5s
      retries: 24

  # It keeps nothing on disk: whatever it loses is sent again from the database.
  redis:
    image: redis:7
    command:
      - redis-server
      - --requirepass
      - ${REDIS_PASSWORD:?set it in .env}
      - --maxmemory-policy
      - noeviction
      - --save
      - ""
    restart: unless-stopped
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set it in .env}
    healthcheck:
      test: [CMD-SHELL, redis-cli -p 6379 ping | grep PONG]
      interval: 5s

  migrate:
    <<: *isletsweep
    command: [isletsweep, migrate]
    restart: "no"
    environment: *settings
    depends_on:
      postgres: { condition: service_healthy }

  api:
    <<: *isletsweep
    command: [isletsweep, serve, --host, 0.0.0.0, --port, "8000"]
    restart: unless-stopped
    environment:
      <<: *settings
      ISLETSWEEP_API_TOKEN: ${ISLETSWEEP_API_TOKEN:?set it in .env}
    ports:
      - ${API_ADDRESS:-127.0.0.1}:8000:8000
    volumes:
      - kernels:/home/isletsweep/.cache
    depends_on: *ready
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - import http.client as h; c = h.HTTPConnection("127.0.0.1:8000"); c.request("GET", "/readyz"); exit(c.getresponse().status != 200)
      interval: 10s
      start_period: 30s

  # Each uses every core that it is allowed. Add more with --scale worker=N.
  worker:
    <<: *isletsweep
    command: [isletsweep, worker]
    restart: unless-stopped
    stop_grace_period: 30s
    environment:
      <<: *settings
      ISLETSWEEP_HEARTBEAT_FILE: /tmp/heartbeat
    volumes:
      - kernels:/home/isletsweep/.cache
    depends_on: *ready
    healthcheck:
      test: [CMD-SHELL, find /tmp/heartbeat -mmin -1 | grep -q .]
      interval: 10s
      start_period: 30s

volumes:
  postgres:
  kernels:

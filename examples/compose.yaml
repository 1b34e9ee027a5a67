# Heritage Hub with PostgreSQL. Put a proxy with TLS in front: see docs/operations.md.
# From the top of the checkout: docker compose --env-file .env -f examples/compose.yaml up -d
name: heritage
services:
  hub:
    build: ..
    restart: unless-stopped
    stop_grace_period: 60s
    ports: ["127.0.0.1:3000:3000"]
    env_file: ../.env
    # These win over the file, whose paths and addresses are the host's.
    environment:
      HERITAGE_LISTEN: 0.0.0.0:3000
      HERITAGE_DATA_DIR: /data
      # A proxy on the host arrives from the gateway of the network below.
      HERITAGE_TRUSTED_PROXIES: 172.29.84.1${HERITAGE_TRUSTED_PROXIES:+,${HERITAGE_TRUSTED_PROXIES}}
      HERITAGE_DATABASE_URL: postgres://heritage:${POSTGRES_PASSWORD:?choose one of letters and digits}@database/heritage
      HERITAGE_PUBLIC_URL: ${HERITAGE_PUBLIC_URL:-http://127.0.0.1:3000}
    volumes: [files:/data]
    depends_on:
      database: { condition: service_healthy }
  database:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: heritage
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?choose one of letters and digits}
    volumes: [records:/var/lib/postgresql/data]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, heritage]
      interval: 5s
      retries: 12
networks:
  default:
    ipam:
      config: [{ subnet: 172.29.84.0/24, gateway: 172.29.84.1 }]
volumes:
  files: {}
  records: {}

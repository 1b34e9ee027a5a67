# Heritage Hub with PostgreSQL. Put a proxy with TLS in front: see docs/operations.md.
name: heritage
services:
  hub:
    build: ..
    restart: unless-stopped
    stop_grace_period: 60s
    ports: ["127.0.0.1:3000:3000"]
    environment:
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
volumes:
  files: {}
  records: {}

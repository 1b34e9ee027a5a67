FROM node:22-bookworm-slim AS portal
WORKDIR /web
COPY web/.npmrc web/package.json web/package-lock.json ./
RUN npm ci --omit=dev
COPY web .
RUN npm run bundle

FROM rust:1.95-slim-bookworm AS build
WORKDIR /source
COPY . .
COPY --from=portal /web/dist /portal
RUN HERITAGE_PORTAL_BUNDLE=/portal cargo build --release --locked

FROM debian:bookworm-slim
RUN apt-get update \
    && apt-get install -y --no-install-recommends ca-certificates curl \
    && rm -rf /var/lib/apt/lists/* \
    && install -d -o 10001 -g 10001 -m 700 /data
COPY --from=build /source/target/release/heritage /usr/local/bin/heritage
USER 10001:10001
ENV HERITAGE_DATA_DIR=/data PORT=3000
VOLUME /data
EXPOSE 3000
HEALTHCHECK --interval=15s --timeout=5s CMD ["sh", "-c", "curl -fsS http://127.0.0.1:$PORT/readyz"]
ENTRYPOINT ["heritage"]
CMD ["serve"]

# A self-hosted Firecrawl on http://localhost:3002, where blz finds it by itself.
#   export FIRECRAWL_POSTGRES_PASSWORD=...
#   docker compose -f docker/docker-compose.firecrawl.yml up -d
#
# Firecrawl is AGPL-3.0 software and no part of blz: see docs/guides/sites.md.
# Its API has no authentication, so only loopback is published.
#
# The API is pinned to a release. The other two Firecrawl images have no version tags, so they are
# pinned by digest. To move one, pull and try it, then put what this prints in its `image:` line:
#   docker image inspect --format '{{index .RepoDigests 0}}' ghcr.io/firecrawl/nuq-postgres:latest
name: blz-firecrawl

x-service: &service
  restart: unless-stopped
  security_opt:
    - no-new-privileges:true

x-database: &database
  POSTGRES_USER: postgres
  POSTGRES_PASSWORD: ${FIRECRAWL_POSTGRES_PASSWORD:?choose a password}
  POSTGRES_DB: postgres # Its scheduled jobs expect this name.

x-scraper: &scraper
  # Set to true to scrape sites on private addresses, which Firecrawl otherwise refuses.
  ALLOW_LOCAL_WEBHOOKS: ${FIRECRAWL_ALLOW_PRIVATE:-false}
  # No reporting service is given a key.
  DO_NOT_TRACK: "1"
  SENTRY_DSN: ""
  POSTHOG_API_KEY: ""

services:
  api:
    <<: *service
    image: ghcr.io/firecrawl/firecrawl:2.11.202
    command: [node, dist/src/harness.js, --start-docker]
    ports:
      - 127.0.0.1:3002:3002
    environment:
      <<: [*database, *scraper]
      HOST: 0.0.0.0
      PORT: "3002"
      EXTRACT_WORKER_PORT: "3004"
      WORKER_PORT: "3005"
      ENV: local
      USE_DB_AUTHENTICATION: "false"
      REDIS_URL: redis://redis:6379
      REDIS_RATE_LIMIT_URL: redis://redis:6379
      NUQ_RABBITMQ_URL: amqp://rabbitmq:5672
      PLAYWRIGHT_MICROSERVICE_URL: http://playwright-service:3000/scrape
      POSTGRES_HOST: nuq-postgres
      POSTGRES_PORT: "5432"
    depends_on:
      playwright-service:
        condition: service_started
      redis:
        condition: service_started
      nuq-postgres:
        condition: service_started
      rabbitmq:
        condition: service_healthy
    mem_limit: 8g

  playwright-service:
    <<: *service
    image: ghcr.io/firecrawl/playwright-service@sha256:468009bae00911d40d7120d58489a1d529362c22c45585cb9076094fe61b0025
    environment:
      <<: *scraper
      PORT: "3000"
      MAX_CONCURRENT_PAGES: "10"
    cap_drop: [ALL]
    mem_limit: 4g

  redis:
    <<: *service
    image: redis:8.10.1-alpine

  rabbitmq:
    <<: *service
    image: rabbitmq:3.13.7-management
    healthcheck:
      test: [CMD, rabbitmq-diagnostics, -q, check_running]
      interval: 5s
      timeout: 10s
      retries: 20

  nuq-postgres:
    <<: *service
    image: ghcr.io/firecrawl/nuq-postgres@sha256:aed86f62858f29bd971abddcdeb301c12888098d2cf5d33c1ba42b053bc460f6
    environment: *database

services:
  refugia:
    build: .
    ports: ["8050:8050"]
    environment:
      REFUGIA_REDIS_URL: redis://redis:6379
    depends_on: [redis]
    read_only: true
    cap_drop: [ALL]
    restart: unless-stopped

  # Only a cache: bounded, never saved, and not published outside this network.
  redis:
    image: redis:7-alpine
    command: [redis-server, --save, "", --maxmemory, 256mb, --maxmemory-policy, allkeys-lru]
    user: redis
    read_only: true
    restart: unless-stopped

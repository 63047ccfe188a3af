# One run on an operator, a base station and workers, over mutual TLS. No port is published.
#   SCENARIO=admm WORKERS=3 docker compose -f docker/compose.yaml up --build --scale worker=3
x-node: &node
  image: actorcps
  volumes:
    - certs:/certs:ro
    - data:/data:ro

services:
  certs:
    image: actorcps
    build:
      context: ..
      dockerfile: docker/Dockerfile
    command: ["certs", "/certs", "--if-missing"]
    volumes:
      - certs:/certs
      - data:/data

  operator:
    image: actorcps
    command: ["node", "${SCENARIO:-demand-response}", "--roles", "operator", "--listen", "operator:2552", "--workers", "${WORKERS:-2}", "--tls", "/certs"]
    volumes:
      - certs:/certs:ro
      - data:/data:ro
      - results:/work
    depends_on:
      certs:
        condition: service_completed_successfully

  base-station:
    <<: *node
    command: ["node", "--roles", "base-station", "--listen", "0.0.0.0:2552", "--join", "operator:2552", "--tls", "/certs", "--once"]
    depends_on:
      - operator

  worker:
    <<: *node
    command: ["node", "--roles", "devices", "--listen", "0.0.0.0:2552", "--join", "operator:2552", "--tls", "/certs", "--once"]
    deploy:
      replicas: 2
    stop_grace_period: 20s
    depends_on:
      - operator

volumes:
  certs:
  data:
  results:

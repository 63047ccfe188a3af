# One experiment on an operator and workers, over mutual TLS. No port is published. An operator that dies is started again, and
# goes on in its folder; name another RESULTS to run anew.
#   SCENARIO=admm WORKERS=3 docker compose -f docker/compose.yaml up --build --scale worker=3

# Every service builds its image, from one cache, so that none looks for it in a registry.
x-image: &built-here
  pull_policy: build
  build:
    context: ..
    dockerfile: docker/Dockerfile
    args:
      SDK_IMAGE: ${SDK_IMAGE:-mcr.microsoft.com/dotnet/sdk:10.0}
      RUNTIME_IMAGE: ${RUNTIME_IMAGE:-mcr.microsoft.com/dotnet/runtime:10.0}

services:
  certs:
    <<: *built-here
    command: ["certs", "/certs", "--if-missing"]
    volumes:
      - certs:/certs
      - data:/data

  operator:
    <<: *built-here
    command: ["run", "${SCENARIO:-demand-response}", "--out", "/work/${RESULTS:-results}", "--resume", "--listen", "operator:2552", "--workers", "${WORKERS:-2}", "--tls", "/certs"]
    restart: on-failure:10
    volumes:
      - certs:/certs:ro
      - data:/data:ro
      - results:/work
    depends_on:
      certs:
        condition: service_completed_successfully

  worker:
    <<: *built-here
    command: ["node", "--roles", "devices", "--listen", "0.0.0.0:2552", "--join", "operator:2552", "--tls", "/certs", "--once"]
    restart: on-failure:10
    # It needs no data of its own: it gets the files from the operator.
    volumes:
      - certs:/certs:ro
    deploy:
      replicas: 2
    stop_grace_period: 20s
    depends_on:
      - operator

volumes:
  certs:
  data:
  results:

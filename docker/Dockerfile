# Build from the repository's root: docker build -f docker/Dockerfile -t actorcps .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY .editorconfig global.json Directory.*.props README.md ./
COPY config config
COPY src src
RUN dotnet publish src/ActorCps.Cli --use-current-runtime --no-self-contained -p:PublishReadyToRun=true --output /app

FROM mcr.microsoft.com/dotnet/runtime:10.0
# A named volume takes the owner of the folder that it is mounted on.
RUN mkdir /certs /data /work && chown $APP_UID /certs /data /work
COPY --from=build /app /app
USER $APP_UID
WORKDIR /work
ENV ACTORCPS_DATA=/data
ENTRYPOINT ["dotnet", "/app/actorcps.dll"]

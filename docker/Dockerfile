# Build from the repository's root: docker build -f docker/Dockerfile -t actorcps .
# The first base needs the .NET 10 SDK, and the second its runtime.
ARG SDK_IMAGE=mcr.microsoft.com/dotnet/sdk:10.0
ARG RUNTIME_IMAGE=mcr.microsoft.com/dotnet/runtime:10.0

FROM $SDK_IMAGE AS build
WORKDIR /source
COPY .editorconfig global.json Directory.*.props LICENSE ./
COPY config config
COPY src src
RUN dotnet publish src/ActorCps.Cli --use-current-runtime --no-self-contained -p:PublishReadyToRun=true --output /app \
  --disable-build-servers

FROM $RUNTIME_IMAGE
# The user of Microsoft's images.
ENV APP_UID=1654
# A named volume takes the owner of the folder that it is mounted on.
RUN mkdir /certs /data /work && chown $APP_UID /certs /data /work
COPY --from=build /app /app
USER $APP_UID
WORKDIR /work
ENV ACTORCPS_DATA=/data
ENTRYPOINT ["dotnet", "/app/actorcps.dll"]

# .ci/check-packages reads this file, and runs its publish, start and health commands.
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish server/MibLookup.Server --configuration Release --output /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
# A new volume takes its owner from this folder. APP_UID is the base image's unprivileged user.
RUN install --directory --owner $APP_UID --group $APP_UID /data
COPY --from=build /app /app
ENV PATH=/app:$PATH MIBLOOKUP_DATA=/data MIBLOOKUP_URLS=http://*:8161
USER $APP_UID
VOLUME /data
EXPOSE 8161
HEALTHCHECK --interval=30s --timeout=10s --start-period=30s CMD ["miblookup-server", "health"]
ENTRYPOINT ["miblookup-server"]

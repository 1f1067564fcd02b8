# From the repository's root: docker build -f deploy/k8s/Dockerfile -t pmprod:1.1.0 .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish src/Silo --configuration Release --output /app

# The chiselled image has no shell and no package manager. 1654 is its "app" user.
FROM mcr.microsoft.com/dotnet/aspnet:10.0-noble-chiseled
WORKDIR /app
COPY --from=build /app .
USER 1654
EXPOSE 8080 11111 30000
ENTRYPOINT ["dotnet", "PmProd.Silo.dll"]

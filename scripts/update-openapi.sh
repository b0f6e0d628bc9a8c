#!/bin/sh
# Writes schema/openapi.json from the server's routes, through the test that compares the two.
cd "$(dirname "$0")/.." || exit
UPDATE_OPENAPI=1 exec dotnet test tests/MibLookup.Server.Tests --filter OpenApiTests.The_document_in_the_repository "$@"

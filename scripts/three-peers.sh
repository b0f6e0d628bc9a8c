#!/bin/bash
# Starts three servers on loopback as a chain of friends, A - B - C, until Ctrl-C. Their stores are temporary.
# Usage: scripts/three-peers.sh [FIRST_PORT]. PEER_PROGRAM names a miblookup-server to use instead of building one.
set -euo pipefail

first_port=${1:-8171}
if [[ ! $first_port =~ ^[1-9][0-9]{0,4}$ ]] || ((first_port > 65533)); then
    echo "Usage: $0 [FIRST_PORT]" >&2
    exit 2
fi

names=(A B C)
urls=("http://127.0.0.1:$first_port" "http://127.0.0.1:$((first_port + 1))" "http://127.0.0.1:$((first_port + 2))")
pids=()
work=$(mktemp -d)

stop() {
    if ((${#pids[@]} > 0)); then
        kill "${pids[@]}" 2>/dev/null || true
        wait "${pids[@]}" 2>/dev/null || true
    fi
    rm -rf "$work"
}
trap stop EXIT
trap exit INT TERM

random_text() {
    od -An -N16 -tx1 /dev/urandom | tr -d ' \n'
}

friend() {
    echo "{ \"Url\": \"${urls[$1]}\", \"Secret\": \"$2\" }"
}

# Takes the server's number and its list of friends.
start() {
    local name=${names[$1]}
    cat >"$work/$name.json" <<JSON
{
  "Urls": ["${urls[$1]}"], "PublicUrl": "${urls[$1]}", "Data": "$name", "AdminToken": "$token",
  "Federation": { "Friends": [$2] }
}
JSON
    "${program[@]}" --config "$work/$name.json" > >(while IFS= read -r line; do echo "$name  $line"; done) 2>&1 &
    pids+=($!)
    until curl --silent --noproxy '*' --fail --output /dev/null "${urls[$1]}/healthz"; do
        kill -0 $! 2>/dev/null || exit 1
        sleep 0.2
    done
}

if [[ -n ${PEER_PROGRAM:-} ]]; then
    program=("$PEER_PROGRAM")
else
    project=$(dirname "$0")/../server/MibLookup.Server
    dotnet build "$project" -c Release --nologo --verbosity quiet
    program=(dotnet "$(dotnet msbuild "$project" -p:Configuration=Release -getProperty:TargetPath)")
fi

# Variables would override the files, and could point all three at a real store.
unset "${!MIBLOOKUP_@}"

token=$(random_text)
secret_ab=$(random_text)
secret_bc=$(random_text)
start 0 "$(friend 1 "$secret_ab")"
start 1 "$(friend 0 "$secret_ab"), $(friend 2 "$secret_bc")"
start 2 "$(friend 1 "$secret_bc")"

cat >"$work/DEMO-MIB" <<'MIB'
DEMO-MIB DEFINITIONS ::= BEGIN
IMPORTS MODULE-IDENTITY, OBJECT-TYPE, Gauge32, enterprises FROM SNMPv2-SMI;

demoMIB MODULE-IDENTITY
    LAST-UPDATED "202501010000Z"
    ORGANIZATION "Example"
    CONTACT-INFO "None"
    DESCRIPTION  "A module to try federation with."
    ::= { enterprises 32473 }

demoFanSpeed OBJECT-TYPE
    SYNTAX      Gauge32
    MAX-ACCESS  read-only
    STATUS      current
    DESCRIPTION "The speed of the fan, in turns a minute."
    ::= { demoMIB 1 }
END
MIB

cat <<TEXT

A is ${urls[0]}, B is ${urls[1]} and C is ${urls[2]}. Only B knows both others.
In another terminal, upload a module to A, and then ask C:

  curl -H 'Authorization: Bearer $token' --data-binary @$work/DEMO-MIB ${urls[0]}/modules
  curl ${urls[2]}/directory
  curl ${urls[2]}/oid/1.3.6.1.4.1.32473.1.0
  curl ${urls[1]}/friends

Ctrl-C stops all three.

TEXT
wait "${pids[@]}"

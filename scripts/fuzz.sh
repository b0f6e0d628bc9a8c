#!/bin/bash
# Coverage-guided fuzzing with SharpFuzz and AFL++ (Debian's afl++), one target after another. See docs/robustness.md.
# Usage: scripts/fuzz.sh [SECONDS_FOR_EACH [TARGET…]]
set -euo pipefail
cd "$(dirname "$0")/.."

seconds=${1:-200}
targets=("${@:2}")
((${#targets[@]} > 0)) || targets=(mib query value index walk message)
work=artifacts/fuzz
command -v afl-fuzz >/dev/null || { echo "afl-fuzz is missing: install afl++." >&2; exit 2; }

# Instrumented code runs only under the fuzzer, so it is a copy. Saved inputs are replayed with the plain build.
dotnet tool restore >/dev/null
dotnet build tests/MibLookup.Fuzz --configuration Release --verbosity quiet -p:RunAnalyzers=false
rm -rf "$work/bin"
mkdir -p "$work"
cp -r tests/MibLookup.Fuzz/bin/Release/net10.0 "$work/bin"
for library in Model Compiler Federation; do
    DOTNET_ROLL_FORWARD=Major dotnet sharpfuzz "$work/bin/MibLookup.$library.dll"
done

# The program is dotnet, which AFL++ would refuse as not instrumented. Crashes come as exceptions, not as core dumps.
export AFL_SKIP_BIN_CHECK=1 AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES=1 AFL_SKIP_CPUFREQ=1 AFL_NO_AFFINITY=1 AFL_NO_UI=1 AFL_AUTORESUME=1

figure() {
    awk -v name="$1" '$1 == name { print $3 }' "$work/$target/default/fuzzer_stats"
}

status=0
for target in "${targets[@]}"; do
    # The words of the seeds are the dictionary.
    seeds=tests/MibLookup.Fuzz/Seeds/$target
    grep -ohE '[A-Za-z][A-Za-z_-]{2,} ?|::= ' "$seeds"/* | sort -u | sed 's/.*/"&"/' >"$work/$target.words"
    afl-fuzz -i "$seeds" -x "$work/$target.words" -o "$work/$target" -V "$seconds" -t 10000 -G 8192 \
        -- dotnet "$work/bin/MibLookup.Fuzz.dll" afl "$target" >"$work/$target.log" 2>&1 || { tail "$work/$target.log" >&2; exit 2; }
    echo "$target: $(figure execs_done) executions, $(figure edges_found) edges, $(figure corpus_count) inputs kept," \
        "$(figure saved_crashes) crashes and $(figure saved_hangs) hangs in $work/$target/default"
    (($(figure saved_crashes) + $(figure saved_hangs) == 0)) || status=1
done
exit $status

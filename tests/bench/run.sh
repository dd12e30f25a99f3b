#!/usr/bin/env bash
# Runs the benchmarks on the corpora, which it unpacks to a temporary folder. `./dev bench` builds them first.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
shared=${KINDRED_SHARED:-$root/../shared}
build=${KINDRED_BUILD:-$root/build/release}
kindred=$build/kindred

# Each folder here makes one program, bench_<folder>, which takes the corpora's folder.
names=()
for list in "$root"/tests/bench/*/CMakeLists.txt; do
    names+=("$(basename "$(dirname "$list")")")
done
names+=(scores students wild steady evidence habits renames course clones speed inputs harder reported stored)

usage() {
    cat <<TEXT
Usage: ./dev bench [NAME[:PART,...]]...
NAME is one of: ${names[*]}. With none, all are run.
Parts narrow one down, as in engines:sbi,dea, students:vkcup or speed:class.
TEXT
}

run() {
    local name=${1%%:*} parts=()
    [[ $1 != *:* ]] || IFS=, read -ra parts <<<"${1#*:}"
    case $name in
    scores)
        python3 "$shared/bench/score.py" "$corpora" "${parts[@]}" --at-least "$shared/bench/targets.json" \
            --run "'$kindred' check {dir} --all-pairs --quiet --csv {out}"
        ;;
    students)
        python3 "$shared/bench/score_students.py" "$kindred" "$corpora" "${parts[@]}" --targets "$shared/bench/flags.json"
        ;;
    wild | steady | evidence | habits | renames | course) python3 "$shared/bench/score_$name.py" "$kindred" "$corpora" ;;
    clones)
        "$kindred" clones "$corpora/clones-java/code" --quiet --json "$corpora/clones.json" &&
            python3 "$shared/bench/score_clones.py" "$corpora/clones-java/pairs.csv" "$corpora/clones.json" \
                --at-least "$shared/bench/targets.json"
        ;;
    speed) python3 "$shared/bench/speed.py" "$kindred" "$corpora" "${parts[@]}" ;;
    inputs) python3 "$shared/bench/ordinary_inputs.py" "$kindred" ;;
    harder) python3 "$shared/bench/harder_inputs.py" "$kindred" ;;
    stored) python3 "$shared/bench/stored_work.py" "$kindred" ;;
    reported) python3 "$shared/bench/reported_cases.py" "$kindred" "${parts[@]}" ;;
    *) QT_QPA_PLATFORM=${QT_QPA_PLATFORM:-offscreen} "$build/tests/bench/$name/bench_$name" "$corpora" "${parts[@]}" ;;
    esac
}

(($#)) || set -- "${names[@]}"
for chosen in "$@"; do
    if [[ $chosen == -h || $chosen == --help ]]; then
        usage
        exit
    elif [[ " ${names[*]} " != *" ${chosen%%:*} "* ]]; then
        usage >&2
        exit 2
    fi
done
if [[ ! -f $shared/corpora/open.tar.xz ]]; then
    echo "There is no $shared/corpora/open.tar.xz. Set KINDRED_SHARED to the folder that holds corpora/ and bench/." >&2
    exit 2
fi

corpora=$(mktemp -d)
trap 'rm -rf "$corpora"' EXIT
for archive in "$shared"/corpora/*.tar.xz; do tar -xf "$archive" -C "$corpora"; done
cp "$shared"/bench/{flags,targets}.json "$corpora" # The goals of bench_fit.

short=()
for chosen in "$@"; do
    printf '\n== %s\n' "$chosen"
    run "$chosen" || short+=("$chosen")
done
if ((${#short[@]})); then
    printf '\nShort of a target, or failed: %s\n' "${short[*]}"
    exit 1
fi

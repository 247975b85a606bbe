#!/usr/bin/env bash
# Times whole processes from a CSV file to its median, and prints the middle of three runs.
# Usage: testdata/peers/compare.sh [UNITS]
# Needs GNU time, R with data.table and survival, and in $PYTHON statsmodels.
set -euo pipefail
peers=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
go -C "$peers/../.." build -o "$work/kmscope" ./cmd/kmscope
cd "$work"

./kmscope simulate --units "${1:-10000000}" --failure weibull:1.4,1000 --censoring weibull:1,1500 |
  awk -F, 'NR == 1 { print; next } { printf "%d,%.4f,%d\n", $1, $2, $3 }' > plain.csv
awk -F, '{ printf "\"%s\",\"%s\",\"%s\"\n", $1, $2, $3 }' plain.csv > quoted.csv
awk -F, -v OFS=, 'NR > 1 { $1 = sprintf("SN-%08d", $1 * 7919 % 99999989) } 1' plain.csv > text-ids.csv
awk -F, 'NR == 1 { print $0 ",site,note,load"; next } { print $0 ",site " $1 % 7 ",\"ok, checked\"," $1 % 90 ".5" }' plain.csv > more-columns.csv

measure() {
  local label=$1
  shift
  for _ in 1 2 3; do
    /usr/bin/time -o usage -f '%e %M' "$@" > answer 2> /dev/null
    cat usage
  done | sort -n | awk -v label="$label" 'NR == 2 { printf "%-24s %6.2f s %6d MB   median ", label, $1, $2 / 1024 }'
  awk '/^Median  / { print $2 } NF == 1 { print $1 }' answer
}

for file in plain quoted text-ids more-columns; do
  measure "kmscope, $file" ./kmscope summary "$file.csv"
done
measure "kmscope, from a pipe" sh -c 'cat plain.csv | ./kmscope summary -'
measure data.table Rscript "$peers/datatable.R" plain.csv
measure statsmodels "${PYTHON:-python3}" "$peers/survfunc.py" plain.csv
measure survfit Rscript "$peers/survfit.R" plain.csv

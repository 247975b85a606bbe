#!/usr/bin/env bash
# Times whole processes from a file to its medians, for five shapes of file, and prints the range of seven runs.
# Usage: testdata/peers/compare.sh [SCALE], where SCALE multiplies the number of rows.
# Needs GNU time, R with data.table, readxl and openxlsx, and Node with npm.
set -euo pipefail
peers=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
go -C "$peers/../.." build -o "$work/kmscope" ./cmd/kmscope
cd "$work"

npm install --silent --prefix . @duckdb/node-api@1.5.6-r.1
cp "$peers/duckdb.cjs" .
Rscript "$peers/shapes.R" "${1:-1}"
node duckdb.cjs convert

measure() {
  local label=$1
  shift
  for _ in {1..7}; do
    /usr/bin/time -o usage -f '%e %M' "$@" > answer 2> /dev/null
    cat usage
  done | sort -n | awk -v label="$label" '
    NR == 1 { fastest = $1; megabytes = $2 / 1024 }
    { slowest = $1 }
    END { printf "  %-12s %6.2f to %5.2f s %6d MB   median ", label, fastest, slowest, megabytes }'
  awk '/^Median  / { print $2; exit } NF == 1 { print $1; exit }' answer
}

for file in plain.csv fleet.csv fleet.parquet fleet.jsonl fleet.xlsx; do
  echo "$file"
  case $file in
    plain.csv) measure kmscope ./kmscope summary "$file" ;;
    *) measure kmscope ./kmscope summary "$file" --group model ;;
  esac
  case $file in
    fleet.csv | fleet.parquet) measure pooled ./kmscope summary "$file" --group model --pool ;;
  esac
  case $file in
    *.csv) measure data.table Rscript "$peers/datatable.R" "$file" ;;
    *.xlsx) measure readxl Rscript "$peers/datatable.R" "$file" ;;
  esac
  [ "$file" = fleet.xlsx ] || measure DuckDB node duckdb.cjs "$file"
done

#!/usr/bin/env bash
# Checks that rows pooled by a ClickHouse cluster give the same table as the rows themselves.
# It starts two shards on loopback, with everything in a temporary folder, and stops them again.
#
#     testdata/cluster/clickhouse.sh KMSCOPE [ROWS]
#
# It needs clickhouse-server and clickhouse-client, and two free ports from $PORT (19310).
set -euo pipefail
PATH=$PATH:/usr/sbin

kmscope=${1:?give the path of a built kmscope}
rows=${2:-1000000}
ports=("${PORT:-19310}" "$((${PORT:-19310} + 1))")
folder=$(mktemp -d)
servers=()

stop() {
	if ((${#servers[@]})); then
		kill "${servers[@]}" 2>/dev/null || true
		wait
	fi
	rm -rf "$folder"
}
trap stop EXIT

query() { clickhouse-client --host 127.0.0.1 --port "$1" --query "$2"; }

start() {
	local port=$1 home=$folder/$1
	mkdir "$home"
	cat >"$home/config.xml" <<-XML
		<yandex>
		  <logger><level>information</level><console>1</console></logger>
		  <listen_host>127.0.0.1</listen_host>
		  <tcp_port>$port</tcp_port>
		  <path>$home/data/</path>
		  <mark_cache_size>268435456</mark_cache_size>
		  <users_config>users.xml</users_config>
		  <remote_servers><pair>
		    <shard><replica><host>127.0.0.1</host><port>${ports[0]}</port></replica></shard>
		    <shard><replica><host>127.0.0.1</host><port>${ports[1]}</port></replica></shard>
		  </pair></remote_servers>
		</yandex>
	XML
	cat >"$home/users.xml" <<-XML
		<yandex>
		  <profiles><default/></profiles>
		  <quotas><default/></quotas>
		  <users><default>
		    <password/><networks><ip>127.0.0.1</ip></networks><profile>default</profile><quota>default</quota>
		  </default></users>
		</yandex>
	XML
	(cd "$home" && exec clickhouse-server --config-file="$home/config.xml") >"$home/log" 2>&1 &
	servers+=($!)
	for _ in {1..150}; do
		# Waiting for its own log keeps the queries from another server on the same port.
		if grep -q 'Ready for connections' "$home/log"; then return; fi
		kill -0 $! 2>/dev/null || break
		sleep 0.2
	done
	cat "$home/log" >&2
	echo "the shard on port $port did not start; if the port is taken, set PORT" >&2
	exit 1
}

# Weibull lives in whole days, longer from model to model, censored at random.
awk -v rows="$rows" 'BEGIN {
	srand(1)
	print "age,failed,model"
	for (i = 0; i < rows; i++) {
		model = int(5 * rand())
		life = (800 + 100 * model) * (-log(1 - rand())) ^ (1 / 1.5)
		seen = 2000 * rand()
		printf "%d,%d,M%d\n", 1 + (life < seen ? life : seen), (life < seen), model
	}
}' >"$folder/rows.csv"

for port in "${ports[@]}"; do
	start "$port"
	query "$port" 'CREATE TABLE shard (age UInt32, failed UInt8, model String) ENGINE = MergeTree ORDER BY age'
done
query "${ports[0]}" 'CREATE TABLE units AS shard ENGINE = Distributed(pair, default, shard, rand())'
clickhouse-client --host 127.0.0.1 --port "${ports[0]}" --insert_distributed_sync 1 \
	--query 'INSERT INTO units FORMAT CSVWithNames' <"$folder/rows.csv"

echo "ClickHouse $(query "${ports[0]}" 'SELECT version()')"
for port in "${ports[@]}"; do
	held=$(query "$port" 'SELECT count() FROM shard')
	echo "the shard on port $port holds $held rows"
	((held > 0 && held < rows))
done

# check takes the columns to pool by, and then flags for kmscope.
check() {
	local columns=$1
	shift
	query "${ports[0]}" "SELECT $columns, count() AS count FROM units GROUP BY $columns FORMAT CSVWithNames" >"$folder/pooled.csv"
	"$kmscope" table - --weight count --format csv "$@" <"$folder/pooled.csv" >"$folder/from-pooled.csv"
	"$kmscope" table "$folder/rows.csv" --format csv "$@" >"$folder/from-rows.csv"
	cmp "$folder/from-pooled.csv" "$folder/from-rows.csv"
	echo "by $columns: $(($(wc -l <"$folder/pooled.csv") - 1)) pooled rows give the same table"
}
check 'age, failed'
check 'age, failed, model' --group model

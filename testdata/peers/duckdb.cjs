// The first group's median by hand with DuckDB. With "convert", it writes the fleet in two more formats instead.
const { DuckDBInstance } = require("@duckdb/node-api");

function medians(path) {
  const [group, age] = path === "plain.csv" ? ["'all'", "time"] : ["model", `"end" - start`];
  return `
    WITH ages AS (SELECT ${group} AS cohort, ${age} AS age, count(*) AS leaving, sum(failed) AS failures FROM '${path}' GROUP BY 1, 2),
    risks AS (SELECT *, sum(leaving) OVER (PARTITION BY cohort ORDER BY age DESC ROWS UNBOUNDED PRECEDING) AS at_risk FROM ages),
    curves AS (
      SELECT cohort, age, product(1 - failures / at_risk) OVER (PARTITION BY cohort ORDER BY age ROWS UNBOUNDED PRECEDING) AS survival
      FROM risks WHERE failures > 0)
    SELECT min(age) AS median FROM curves WHERE survival <= 0.5 GROUP BY cohort ORDER BY cohort`;
}

async function main(task) {
  const database = await DuckDBInstance.create();
  const connection = await database.connect();
  if (task === "convert") {
    await connection.run("COPY (FROM 'fleet.csv') TO 'fleet.parquet'");
    await connection.run("COPY (FROM 'fleet.csv' LIMIT 20%) TO 'fleet.jsonl'");
    return;
  }
  const result = await connection.runAndReadAll(medians(task));
  console.log(`${result.getRowObjects()[0].median}`);
}

main(process.argv[2]);

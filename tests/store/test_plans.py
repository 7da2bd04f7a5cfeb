"""No step's cost may grow with the size of the sweep, whatever Postgres believes about it."""

import json

import pytest
from sqlalchemy import event, text

from isletsweep.store import claims, purging, queueing, rows, simulations, sweeps
from isletsweep_worker.local import MemoryQueue
from tests.store.desk import LONG, plan, points

SIZE = 20_000
MOST_ROWS = 200
FILL = f"""
    INSERT INTO tasks (sweep_id, position, point, key, inputs, state)
    SELECT :sweep, n, '{{}}', md5(n::text), '{{"G": 1}}', 'pending'
    FROM generate_series(0, {SIZE - 1}) n;
    UPDATE sweeps SET planned = total WHERE id = :sweep"""
FINISH_HALF = f"""
    UPDATE tasks SET state = 'done' WHERE sweep_id = :sweep AND position < {SIZE // 2};
    INSERT INTO results
    SELECT key, 9, 9, 0, 1, 1, 1, '[1, 1]', '[1, 1]', 0, '', 1, 1, 1, 1, '', 1, '', '', 0
    FROM tasks WHERE sweep_id = :sweep AND state = 'done';
    UPDATE tallies SET done = {SIZE // 2}, seconds = {SIZE // 10}
    WHERE sweep_id = :sweep AND shard = 0"""


@pytest.fixture
def database_url(postgres):
    return postgres.new_database()


def rows_read(node):
    own = (node["Actual Rows"] + node.get("Rows Removed by Filter", 0)) * node["Actual Loops"]
    return max([own, *map(rows_read, node.get("Plans", []))])


@pytest.mark.parametrize("analysed", ["never", "before", "when planned", "now"])
def test_each_statement_reads_few_rows(desk, analysed, monkeypatch):
    database, wasteful = desk.database, {}

    def step(script, moment):
        with database.write() as connection:
            for statement in script.split(";"):
                connection.execute(text(statement), {"sweep": sweep})
            if analysed == moment:
                connection.execute(text("ANALYZE"))

    def explain(_connection, cursor, statement, parameters, _context, many):
        if statement.split()[0] in ("SELECT", "UPDATE", "DELETE") and not many:
            cursor.execute("SAVEPOINT trial")
            cursor.execute(f"EXPLAIN (ANALYZE, FORMAT JSON) {statement}", parameters)
            found = cursor.fetchone()[0][0]["Plan"]
            cursor.execute("ROLLBACK TO trial")
            if rows_read(found) > MOST_ROWS and "pg_catalog" not in statement:
                wasteful[statement] = found

    desk.finish(desk.submit())
    sweep = sweeps.submit(database, plan(points(SIZE)))
    step("ALTER TABLE tasks SET (autovacuum_enabled = off)", "before")
    step(FILL, "when planned")
    step(FINISH_HALF, "now")
    monkeypatch.setattr(purging, "CHUNK", 20)

    event.listen(database.engine, "before_cursor_execute", explain)
    desk.dispatcher(queue := MemoryQueue()).tick()
    claimed = desk.claim(queue.get()) + desk.take(sweep, 20)
    claims.renew(database, claimed, LONG)
    assert desk.commit(claimed) == 25
    queueing.reap(database)
    (row, *_), _ = rows.page(database, sweep, SIZE // 3, 20)
    simulations.request_trace(database, row["simulation"])
    desk.status(sweep)
    sweeps.resume(database, sweep)
    sweeps.delete(database, sweep)
    assert purging.purge(database)
    event.remove(database.engine, "before_cursor_execute", explain)
    assert not wasteful, json.dumps(wasteful, indent=1)

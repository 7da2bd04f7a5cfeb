"""No step's cost may grow with the size of the sweep, whatever the planner believes about it."""

import pytest
from sqlalchemy import event, text

from isletsweep.pool.local import MemoryQueue
from isletsweep.store import claims, purging, queueing, rows, simulations, sweeps
from tests.store.desk import LONG, plan, points

SIZE = 20_000
FILL = f"""
    INSERT INTO tasks (sweep_id, position, point, key, inputs, state)
    WITH RECURSIVE numbers(n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM numbers WHERE n < {SIZE - 1})
    SELECT :sweep, n, '{{}}', '{"a" * 26}' || (100000 + n), '{{"G": 1}}', 'pending' FROM numbers;
    UPDATE sweeps SET planned = total WHERE id = :sweep"""
FINISH_HALF = f"""
    UPDATE tasks SET state = 'done' WHERE sweep_id = :sweep AND position < {SIZE // 2};
    INSERT INTO results (key, metrics, cells, edges, clusters, method, steps, rejected,
        evaluations, seconds, version, numerics, cpu, worker, finished_at)
    SELECT key, '{{"P": 1, "P1": 1, "R": 1, "R1": 1}}', 9, 9, 1, '', 1, 1, 1, 1, '', 1, '', '', 0
    FROM tasks WHERE sweep_id = :sweep AND state = 'done';
    UPDATE tallies SET done = {SIZE // 2}, seconds = {SIZE // 10}
    WHERE sweep_id = :sweep AND shard = 0"""


def rows_read(node):
    own = (node["Actual Rows"] + node.get("Rows Removed by Filter", 0)) * node["Actual Loops"]
    return max([own, *map(rows_read, node.get("Plans", []))])


def postgres_effort(cursor, statement, parameters):
    cursor.execute(f"EXPLAIN (ANALYZE, FORMAT JSON) {statement}", parameters)
    return rows_read(cursor.fetchone()[0][0]["Plan"])


def sqlite_effort(cursor, statement, parameters):
    """In tens of instructions, which is about what skipping a row takes."""
    ticks = []
    cursor.connection.set_progress_handler(lambda: ticks.append(1), 10)
    cursor.execute(statement, parameters).fetchall()
    cursor.connection.set_progress_handler(None, 0)
    return len(ticks)


@pytest.mark.parametrize(
    ("database_url", "analysed"),
    [("sqlite", "never"), *(("postgres", when) for when in ("never", "before", "planned", "now"))],
    indirect=["database_url"],
)
def test_each_statement_reads_few_rows(desk, analysed, monkeypatch):
    database, efforts = desk.database, {}
    effort = sqlite_effort if database.is_sqlite else postgres_effort

    def step(moment, *statements):
        with database.write() as connection:
            for statement in [*statements, *["ANALYZE"] * (analysed == moment)]:
                connection.execute(text(statement), {"sweep": sweep})

    def try_out(_connection, cursor, statement, parameters, *_):
        if statement.split()[0] in ("SELECT", "UPDATE", "DELETE") and "pg_catalog" not in statement:
            cursor.execute("SAVEPOINT trial")
            efforts[statement] = effort(cursor, statement, parameters)
            cursor.execute("ROLLBACK TO trial")

    desk.finish(desk.submit())
    sweep = sweeps.submit(database, plan(points(SIZE)))
    step("before")
    step("planned", *FILL.split(";"))
    step("now", *FINISH_HALF.split(";"))
    monkeypatch.setattr(purging, "CHUNK", 20)

    event.listen(database.engine, "before_cursor_execute", try_out)
    desk.dispatcher(queue := MemoryQueue()).tick()
    claimed = desk.claim(queue.get()) + desk.take(sweep, 20)
    claims.renew(database, claimed, LONG)
    assert desk.commit(claimed) == 25
    queueing.reap(database)
    (row, *_), _ = rows.page(database, sweep, SIZE // 3, 20)
    assert len(rows.page(database, sweep, None, 20, {"G": 1})[0]) == 1
    simulations.request_trace(database, row["simulation"])
    desk.status(sweep)
    sweeps.resume(database, sweep)
    sweeps.delete(database, sweep)
    assert purging.purge(database)
    event.remove(database.engine, "before_cursor_execute", try_out)
    assert len(efforts) > 30
    assert {statement: each for statement, each in efforts.items() if each > SIZE / 20} == {}

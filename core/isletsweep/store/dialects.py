"""The SQL that differs between Postgres and SQLite."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

from sqlalchemy import (
    ARRAY,
    JSON,
    BindParameter,
    Column,
    Connection,
    Double,
    Table,
    bindparam,
    column,
    func,
    select,
)
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.ext.compiler import compiles
from sqlalchemy.sql.compiler import SQLCompiler
from sqlalchemy.sql.functions import FunctionElement


class now(FunctionElement[float]):
    """The database's clock, so that no lease depends on a worker's."""

    type = Double()
    inherit_cache = True


@compiles(now, "postgresql")
def _postgres_now(*_: Any, **__: Any) -> str:
    return "date_part('epoch', statement_timestamp())"


@compiles(now, "sqlite")
def _sqlite_now(*_: Any, **__: Any) -> str:
    return "((julianday('now') - 2440587.5) * 86400.0)"


class _Among(FunctionElement[bool]):
    inherit_cache = True


def among(searched: Column[Any], values: str | list[Any]) -> _Among:
    """IN, for a list or for the parameter of this name.

    The list is sent as one value. With one for each item, a large fleet would pass the limit on a
    statement's parameters.
    """
    kind = ARRAY(searched.type).with_variant(JSON, "sqlite")
    given: BindParameter[Any] = (
        bindparam(values, type_=kind) if isinstance(values, str) else bindparam(None, values, kind)
    )
    return _Among(searched, given)


@compiles(_Among, "postgresql")
def _postgres_among(element: _Among, compiler: SQLCompiler, **options: Any) -> str:
    searched, values = (compiler.process(each, **options) for each in element.clauses)
    return f"{searched} = ANY({values})"


@compiles(_Among, "sqlite")
def _sqlite_among(element: _Among, compiler: SQLCompiler, **options: Any) -> str:
    searched, values = (compiler.process(each, **options) for each in element.clauses)
    return f"{searched} IN (SELECT value FROM json_each({values}))"


def insert(connection: Connection, table: Table) -> postgresql.Insert | sqlite.Insert:
    """An INSERT that has ON CONFLICT."""
    return sqlite.insert(table) if connection.dialect.name == "sqlite" else postgresql.insert(table)


def insert_new(connection: Connection, table: Table, rows: Sequence[Mapping[str, Any]]) -> None:
    """Insert the rows, in order, passing over those whose key is there already.

    Postgres gets them as one statement. psycopg would send many through a pipeline, where no
    timeout frees the locks of a client that stalls.
    """
    if connection.dialect.name == "sqlite":
        connection.execute(sqlite.insert(table).on_conflict_do_nothing(), rows)
    else:
        connection.execute(_from_json(table, tuple(rows[0])), [{"rows": rows}])


@cache
def _from_json(table: Table, names: tuple[str, ...]) -> postgresql.Insert:
    columns = (column(name, table.c[name].type) for name in names)
    rows = func.json_to_recordset(bindparam("rows", type_=JSON)).table_valued(*columns)
    source = select(rows.render_derived(with_types=True))
    return postgresql.insert(table).from_select(names, source).on_conflict_do_nothing()

"""`isletsweep verify`."""

from pathlib import Path

from isletsweep.errors import InputError
from isletsweep.results.exports.formats import check_writable, replacing
from isletsweep.sweeps.verifying import in_brief
from isletsweep_cli.exits import Exit
from isletsweep_cli.printing import print_rows, say
from isletsweep_cli.sources import connect, find_sweep


def verify(
    url: str | None, sweep_id: str | None, points: int, out: Path | None, as_json: bool
) -> Exit:
    if out and out.suffix.lower() != ".csv":
        raise InputError("the table of verdicts is a .csv file.", "--out")
    if out:
        check_writable(out)
    sweep = find_sweep(connect(url), sweep_id)
    found = sweep.verify(points)
    if out:
        with replacing(out) as file:
            file.write(found.to_csv(index=False, lineterminator="\n").encode())
        say(f"Wrote {out}")
    if as_json:
        print(found.to_json(orient="records", double_precision=15))
    else:
        rows = found[found["verdict"] != "holds"]
        if not rows.empty:
            table = sweep.table()
            varied = [name for name, x in table.axes.items() if len(x) > 1 and name not in found]
            places = table.frame.drop_duplicates("simulation").set_index("simulation")[varied]
            rows = rows.join(places, on="simulation")[[*varied, *found]]
            shown = rows.assign(simulation=rows["simulation"].str[:12]).to_dict("records")
            print_rows([{str(key): value for key, value in row.items()} for row in shown])
        print(in_brief(found))
    return Exit.MOVES if found["verdict"].eq("moves").any() else Exit.SUCCESS

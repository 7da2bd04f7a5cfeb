"""Tables of cells, laid out as imaging programs export them."""

import numpy as np
import pytest

from isletsweep import InputError, from_coordinates, hcp, read_network, sheet
from isletsweep.networks.files import headers, read_cells, read_coordinates, read_matrix
from isletsweep.store import sweeps
from isletsweep.sweeps.planning.survey import survey
from isletsweep.sweeps.spec import validate_spec
from isletsweep.sweeps.tasks import islet
from tests.store.desk import Desk

POINTS = [[10.5, 7.25, 3.5], [20.5, 8.25, 4.5], [31.5, 6.75, 2.5]]
QUPATH = "Image\tObject ID\tObject type\tName\tClassification\tParent\tROI\tCentroid X µm\t"
QUPATH += "Centroid Y µm\tNucleus: Area"


def table(header, row):
    """`row` may hold {n}, the row's number from 1, and {x}, {y} and {z}."""
    rows = (row.format(n=n, x=x, y=y, z=z) for n, (x, y, z) in enumerate(POINTS, 1))
    return "\n".join([header, *rows, ""]).encode()


LAYOUTS = {
    "ImageJ": (" ,Area,Mean,X,Y,Perim.,%Area", "{n},8{n},55.2,{x},{y},3{n},100"),
    "ImageJ, centres of mass": ("Area,XM,YM", "8{n},{x},{y}"),
    "ImageJ, both": (" \tLabel\tX\tY\tXM\tYM\tSlice", "{n}\ta.tif:{n}\t{x}\t{y}\t1\t2\t4"),
    "ImageJ, a rectangle": (" ,X,Y,BX,BY,Width,Height", "{n},{x},{y},1,2,{n},{n}"),
    "3D Objects Counter": (
        " ,Volume (micron^3),X,Y,Z,XM,YM,ZM,B-depth",
        "{n},9,{x},{y},{z},1,2,3,4",
    ),
    "TrackMate": (
        "LABEL,ID,POSITION_X,POSITION_Y,POSITION_Z,POSITION_T,FRAME\nLabel,Spot ID,X,Y,Z,T,Frame\n"
        ",,(micron),(micron),(micron),(sec),",
        "ID{n},{n},{x},{y},{z},0.0,0",
    ),
    "Imaris": (
        " \nPosition\n ==================== \n"
        "Position X,Position Y,Position Z,Unit,Category,Collection,Time,ID,",
        "{x},{y},{z},µm,Spot,Position,1,{n},",
    ),
    "CellProfiler": (
        "ImageNumber,ObjectNumber,AreaShape_Center_X,AreaShape_Center_Y,"
        "Location_CenterMassIntensity_X_DNA,Location_Center_X,Location_Center_Y,Location_Center_Z",
        "1,{n},1,2,3,{x},{y},{z}",
    ),
    "CellProfiler, shapes": ("ObjectNumber,AreaShape_Center_X,AreaShape_Center_Y", "{n},{x},{y}"),
    "CellProfiler, database": (
        "ImageNumber,Nuclei_Location_Center_X,Nuclei_Location_Center_Y",
        "1,{x},{y}",
    ),
    "QuPath": (QUPATH, "a 1.tif\t0c-{n}\tCell\t\t\tAnnotation (Islet)\tPolygon\t{x}\t{y}\t3{n}"),
    "napari": ("index,axis-0,axis-1", "{n},{y},{x}"),
    "napari, 3-D": ("index,axis-0,axis-1,axis-2", "{n},{z},{y},{x}"),
    "napari, 4-D": ("index,axis-0,axis-1,axis-2,axis-3", "{n},5.0,{z},{y},{x}"),
    "scikit-image": ("label,centroid-0,centroid-1", "{n},{y},{x}"),
    "scikit-image, 3-D": (",area,centroid-0,centroid-1,centroid-2,bbox-0", "{n},9,{z},{y},{x},1"),
    "scikit-image, weighted": ("area,centroid_weighted-0,centroid_weighted-1", "9,{y},{x}"),
    "regionprops": ("Area,Centroid_1,Centroid_2", "8{n},{x},{y}"),
    "regionprops3": ("Volume,Centroid_1,Centroid_2,Centroid_3,BoundingBox_1", "9,{x},{y},{z},1"),
    "R": ('"x" "y" "z"', '"{n}" {x} {y} {z}'),
    "R, a plane": ('"x" "y"', '"cell {n}" {x} {y}'),
    "R, no quotes": ("x y", "{n} {x} {y}"),
    "R, no names": ('"","V1","V2","V3"', '"{n}",{x},{y},{z}'),
    "MATLAB, no names": ("Var1,Var2,Var3", "{x},{y},{z}"),
    "one letter apart": ("id,cz,cx,cy", "{n},{z},{x},{y}"),
    "one word apart": ("X coordinates,Y coordinates", "{x},{y}"),
    "bare": ("", "   {x:e}   {y:e}"),
    "a time for each cell": ("x,y,z,time", "{x},{y},{z},1{n}.5"),
}


@pytest.mark.parametrize("program", LAYOUTS)
def test_an_export_gives_its_cells_positions(program):
    header, row = LAYOUTS[program]
    expected = np.multiply(POINTS, [1, 1, "{z}" in row])
    assert read_cells(table(header, row))[0].tolist() == expected.tolist()


COUNTER = table("Type,Slice,X,Y,Z-pos,X(µm),Y(µm),Z(µm)", "1,{n},21,41,{n},{x},{y},{z}")


@pytest.mark.parametrize(
    ("data", "columns"),
    [
        (COUNTER, {"x": "X(µm)", "y": "Y(µm)", "z": "Z(µm)"}),
        (COUNTER, ["x(\N{GREEK SMALL LETTER MU}m)", "y(µm)", "z(µm)"]),
        (COUNTER.decode().encode("cp1252"), ["X(µm)", "Y(µm)", "Z(µm)"]),
        (table("c,a,b", "{z},{x},{y}"), {"x": "a", "y": "b", "z": "c"}),
        (table("", "{n} 7 {x} {y} {z}"), {"x": 3, "y": 4, "z": 5}),
        (table("X,Y,Slice,type", "{x},{y},{z},{n}"), {"z": "Slice", "type": ""}),
        (table("x,y,z,frame", "{x},{y},{z},{n}"), {"frame": ""}),
    ],
)
def test_columns_can_be_named_without_listing_the_others(data, columns):
    assert read_cells(data, columns=columns)[0].tolist() == POINTS


def test_qupath_s_classification_is_the_type():
    classes = {1: "Beta", 2: "", 3: "Alpha", 4: "Beta"}
    rows = [f"a\tb\tCell\t\t{kind}\tIslet\tPolygon\t{x}\t0\t" for x, kind in classes.items()]
    data = "\n".join([QUPATH, *rows[:-1], f"{rows[-1]}30"]).encode()
    with pytest.raises(InputError, match=r"'beta' \(2 cells\), 'unclassified' \(1 cell\), 'alpha'"):
        read_cells(data)
    positions, layout = read_cells(data, keep_type=["beta", "alpha"], populations=["alpha", "beta"])
    assert (positions[:, 0].tolist(), layout.tolist()) == ([1, 3, 4], [2, 1, 2])


@pytest.mark.parametrize("name", ["Time", "Frame", "Slice", "ImageNumber", "Image", "Time [s]"])
def test_frames_are_never_merged(name):
    data = f"X,Y,{name}\n1,0,1\n2,0,1\n3,0,2\n4,0,2\n5,0,2".encode()
    for columns in (None, ["x", "y", "skip"]):
        with pytest.raises(InputError, match=r"frame: .* 2 \(3 cells\), 1 \(2 cells\)") as caught:
            read_cells(data, columns=columns)
        assert repr(name) in caught.value.message
        assert read_cells(data, columns=columns, frame=2)[0][:, 0].tolist() == [3, 4, 5]
    with pytest.raises(InputError, match="frame: no cell has 3"):
        read_cells(data, frame=3)


def test_any_named_columns_can_pick_the_cells():
    data = b"X,Y,Slice,Frame,Parent\n1,0,1,1,a\n2,0,2,1,a\n3,0,2,1,b\n4,0,2,2,a"
    with pytest.raises(InputError, match=r"frame = \{ 'Frame' = 1, 'Slice' = 1 \}"):
        read_cells(data, frame=1)
    positions, _ = read_cells(data, frame={"Frame": 1, "Slice": 2, "parent": "B"})
    assert positions.tolist() == [[3, 0, 0]]


def test_a_voxel_s_size_turns_slices_into_distances():
    data = b"centroid-0,centroid-1,centroid-2\n0,0,0\n0,0,8\n4,0,0"
    network = read_coordinates(data, contact_distance=5, voxel_size=[0.5, 0.5, 2]).network
    assert network.positions.tolist() == [[0, 0, 0], [4, 0, 0], [0, 0, 8]]
    assert network.edges.tolist() == [[0, 1]]
    with pytest.raises(InputError, match="voxel_size: give a size for each"):
        read_coordinates(data, contact_distance=5, voxel_size=[0.5, 0.5])


TYPED_PLANE = "".join(f"{11 + n % 2} {n}.5 {n * n}.25\n" for n in range(20)).encode()


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (table("Area,Row,Col", "8{n},{y},{x}"), r"line 1: the header \('Area', 'Row', 'Col'\)"),
        (table("# area row col", "8{n} {y} {x}"), "line 1: the header"),
        (table("Area  Centroid X  Centroid Y", "8{n} {x} {y}"), "no header says"),
        (COUNTER, r"'X' and 'X\(µm\)' could both be x"),
        (table("Centroid_1,Centroid_2,z", "{x},{y},{z}"), "under 'z' could be a depth"),
        (table("x,y,Tiefe", "{x},{y},{z}"), "under 'Tiefe' could be a depth"),
        (table("index,shape-type,vertex-index,axis-0,axis-1", "0,path,{n},{y},{x}"), "corners"),
        (table("", "{n} {x} {y}"), "columns: column 1 could number the rows"),
        (table("", "{x} {y} {n}"), "columns: column 3 could number the rows"),
        (b"0 105 20\n1 118 22\n2 130 21", "could number the rows"),
        (b"2 1.5 2.5\n3 9.5 2.5\n7 4.5 8.5\n9 0.5 0.5", "could number the rows"),
        (TYPED_PLANE, "could be the cells' types"),
        (b"t;x;y\nb;1 010,5;20,25\nb;1 020,5;2", "line 2: '1 010,5' has a thousands separator"),
        (b"10,5\t2\n1 020,5\t2", "line 2: .* thousands separator"),
        ("1\u202f010,5 2\n1\u202f020,5 2".encode(), "line 1: .* thousands separator"),
        (b"1'010.5,2\n20.5,2", "line 1: .* thousands separator"),
        (b"x;y\n1.010,5;1.002,5", "line 2: .* thousands separator"),
        (b'"1,010.5","1,002.5"\n7,8', "line 1: .* thousands separator"),
    ],
)
def test_what_could_be_misread_is_refused_with_its_cause(data, message):
    with pytest.raises(InputError, match=message):
        read_cells(data)


@pytest.mark.parametrize(
    "text",
    [
        "0 0 0\n1 0 0\n2 0 0",
        "0 0 0\n1 1 1\n2 2 2",
        "12 172.2\t-4.2\n13 160.5\t-9.8",
        "1,5 200,5 300,5\n2,5 100,5 300,5",
        "1 200 300;\n4 500 600;",
    ],
)
def test_plain_positions_that_resemble_those_are_still_read(text):
    expected = np.loadtxt(text.replace(",", ".").replace(";", "").splitlines())
    assert read_cells(text.encode())[0].tolist() == expected.tolist()


def test_a_graph_s_positions_take_columns_and_a_frame():
    options = {"positions": b"12 1 0 0 1\n11 2 0 0 1\n12 3 0 0 2\n11 4 0 0 2"}
    with pytest.raises(InputError, match="position_columns: line 1 has 5 values"):
        read_matrix(b"0 1\n1 0", **options)
    options["position_columns"] = ["type", "x", "y", "z", "frame"]
    with pytest.raises(InputError, match="frame: the column 5"):
        read_matrix(b"0 1\n1 0", **options)
    assert read_matrix(b"0 1\n1 0", frame=2, **options).network.positions[:, 0].tolist() == [3, 4]


def test_a_spec_takes_the_same_options():
    text = "a,b,Time\n0,0,1\n9,0,1\n0,0,2\n4,0,2\n8,0,2"
    cells = {"columns": {"x": "a", "y": 2}, "voxel_size": [0.5, 0.5], "contact_distance": 2}
    graph = {"positions": {"text": text}, "position_columns": ["a", "b"], "index_base": 1}
    for network in (
        {"kind": "coordinates", "file": {"text": text}, "frame": 2, **cells},
        {"kind": "edges", "file": {"text": "1 2\n2 3"}, "frame": {"Time": 2}, **graph},
    ):
        spec = validate_spec({"network": network, "parameters": {"G": 0.4, "g_coup": 1}})
        found = survey(spec)[1][0].graph
        assert (found.cells, found.edges) == (3, 2)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"kind": "edges"}, "index_base: give the first cell's number"),
        ({"kind": "matrix", "symmetrize": True}, "Did you mean 'symmetrise'"),
        ({"kind": "matrix", "symmetrise": "no"}, "symmetrise: give True or False"),
        ({"kind": "matrix", "positions": np.eye(3)}, "positions: give a file's path"),
        ({"kind": "matrix", "frame": 1}, "frame: this describes `positions`"),
        ({"kind": "edges", "index_base": 0, "cells": "2"}, "cells: give one number"),
        ({"kind": "coordinates"}, "contact_distance: give the distance"),
        ({"kind": "coordinates", "contact_distance": [1, 2]}, "Only a spec sweeps"),
        ({"kind": "coordinates", "contact_distance": 1, "columns": "xy"}, "columns: give a list"),
    ],
)
def test_a_wrong_option_gets_its_remedy(tmp_path, options, message):
    (tmp_path / "pair.txt").write_text("0 1\n1 0")
    with pytest.raises(InputError, match=message):
        read_network(tmp_path / "pair.txt", **options)


def test_float32_loses_no_cell_and_no_contact():
    assert hcp(np.float32(1.5)).cells == hcp(1.5).cells == 22
    assert sheet(np.float32(2)).cells == 19
    assert len(from_coordinates([[0, 0], [0.7, 0]], np.float32(0.7)).edges) == 1
    ball = hcp(3)
    rounded = from_coordinates(ball.positions.astype(np.float32), 1)
    assert np.array_equal(rounded.edges, ball.edges)


NEAR = {"kind": "coordinates", "contact_distance": 12}
TYPED = {"positions": "typed.txt", "position_columns": ["type", "x", "y", "z"]}
IMARIS = " \nPosition\n ===== \nPosition X,Position Y,Position Z,Unit,Category,Time,TrackID,ID,\n"
FILES = {
    "masses.csv": table("Area,XM,YM", "7{n},{x},{y}"),
    "results.csv": table(" ,Area,Mean,X,Y", "{n},7{n},41.5,{x},{y}"),
    "imaris.csv": table(
        IMARIS.rstrip(), "{x},{y},{z},um,Spot,1,5{n},{n},\n{x},{y},{z},um,Spot,2,5{n},1{n},"
    ),
    "numbered.txt": b"1 5.25 8.5\n2 17.2 8.5\n3 29.1 8.5\n4 41.05 8.5\n",
    "profiler.csv": table(
        "ImageNumber,ObjectNumber,Location_Center_X,Location_Center_Y", "1,{n},{x},{y}"
    ),
    "r.txt": table('"x" "y" "z"', '"{n}" {x} {y} {z}'),
    "matlab.txt": b"   3.2500000e+01   7.5000000e+00\n   4.1000000e+01   7.5000000e+00\n",
    "counter.csv": table("Type,Slice,X,Y,X(micron),Y(micron)", "1,1,{n}3,{n}7,{x},{y}"),
    "thousands.csv": b"type;x;y;z\nalpha;2 300,5;8,75;1,5\nalpha;2 310,5;8,75;2,5\n",
    "matrix.csv": b"0,1,1\n1,0,0\n1,0,0\n",
    "typed.txt": b"7 3.5 8.25 1.5\n9 13.5 8.25 1.5\n9 23.5 8.25 1.5\n",
    "graph.edgelist": b"0 2 {}\n2 1 {}\n",
    "graph.adjlist": b"1 2 0\n2 0\n0\n",
    "star.mtx": b"%%MatrixMarket matrix coordinate pattern symmetric\n4 4 3\n2 1\n3 1\n4 1\n",
}


@pytest.mark.parametrize(
    ("name", "options", "expected"),
    [
        ("masses.csv", NEAR, (3, 2)),
        ("results.csv", NEAR, (3, 2)),
        ("imaris.csv", NEAR, "'Time' holds several frames"),
        ("imaris.csv", {**NEAR, "frame": 2}, (3, 2)),
        ("numbered.txt", NEAR, "columns: "),
        ("profiler.csv", NEAR, (3, 2)),
        ("r.txt", NEAR, (3, 2)),
        ("matlab.txt", NEAR, (2, 1)),
        ("counter.csv", NEAR, r"'X' and 'X\(micron\)' could both be x"),
        ("thousands.csv", NEAR, "line 2: .* thousands separator"),
        ("matrix.csv", {"kind": "matrix", **TYPED}, (3, 2)),
        ("graph.edgelist", {"kind": "edges", "index_base": 0}, (3, 2)),
        ("graph.adjlist", {"kind": "neighbours", "index_base": 0}, (3, 3)),
        ("star.mtx", {"kind": "edges", "index_base": 1}, (4, 3)),
        ("star.mtx", {"kind": "matrix"}, (4, 3)),
    ],
)
def test_files_on_disk_give_their_right_results(name, options, expected, tmp_path, monkeypatch):
    for each in (name, "typed.txt"):
        (tmp_path / each).write_bytes(FILES[each])
    monkeypatch.chdir(tmp_path)
    path = tmp_path / name
    if isinstance(expected, str):
        with pytest.raises(InputError, match=expected):
            read_network(path, **options)
    else:
        network = read_network(path, **options).network
        assert (network.cells, len(network.edges)) == expected


@pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)
def test_a_stored_sweep_opens_though_its_file_is_now_refused(database, monkeypatch):
    file = {"text": "x,y,z,Time\n0,0,0,1\n9,0,0,1\n0,1,0,2\n9,1,0,2"}
    network = {"kind": "coordinates", "file": file, "contact_distance": 10}
    spec = validate_spec({"network": network, "parameters": {"G": 0.4, "g_coup": 1}})
    with monkeypatch.context() as earlier:
        earlier.setattr(headers, "FRAMES", ())  # as the release read it
        desk = Desk(database)
        sweep = sweeps.submit(database, survey(spec)[0])
        desk.settle()
        desk.finish(sweep)
    islet._built.clear()
    sweeps._load_plan.cache_clear()
    with pytest.raises(InputError, match="several frames"):
        survey(spec)
    assert (desk.column(sweep, "P"), desk.counts(sweep)) == ([0.4], {"done": 1})

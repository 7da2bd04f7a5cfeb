"""Specs as people save them."""

import json
import re

import pytest
from jsonschema import Draft202012Validator

from isletsweep.sweeps.examples import all_examples
from isletsweep.sweeps.spec import SpecError, load_spec, parse_spec
from isletsweep.sweeps.spec.documents import json_schema, read_document
from isletsweep.sweeps.spec.ranges import values

TEXTS = {
    "toml": 'name = "îlots triés"\n\n[parameters]\nG = [0.3, 0.4]\ng_coup = 10\n'
    "[simulation]\nrtol = 1e-5\n",
    "yaml": "name: îlots triés\nparameters:\n  G: [0.3, 0.4]\n  g_coup: 010\n"
    "simulation:\n  rtol: 1e-5\n",
    "json": '{"name": "îlots triés",\n"parameters": {"G": [0.3, 0.4],\n"g_coup": 10},\n'
    '"simulation": {"rtol": 1e-5}}\n',
}


@pytest.mark.parametrize("syntax", TEXTS)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32"])
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_every_syntax_and_encoding_gives_the_same_spec(syntax, encoding, newline):
    spec = parse_spec(TEXTS[syntax].replace("\n", newline).encode(encoding))
    assert spec.name == "îlots triés"
    assert spec.parameters.given() == {"G": [0.3, 0.4], "g_coup": 10}
    assert spec.simulation.rtol == 1e-5


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("[parameters]\ng_coup = 1\nG = 0,4\n", 3, "decimal comma"),
        ("[parameters]\nG = 0.4\ng_coup = [0,5, 1, 2]\n", 3, "decimal comma"),
        ("parameters:\n  g_coup: 1\n  G: 0,4\n", 3, "decimal comma"),
        ("parameters:\n  g_coup: 1\n  G: {start: 0,3, stop: 0,5, num: 2}\n", 3, "decimal comma"),
        ('{"parameters": {"g_coup": 1,\n"G": 0,4}}', 2, "decimal comma"),
        ('{"parameters": {"G": 0.4,\n"g_coup": [1,5, 2,5]}}', 2, "decimal comma"),
        ("[parameters]\nG = 0.4\ng_coup = 1\nG = 0.5\n", 4, "repeated"),
        ("[parameters]\nG = 0.4\n[parameters]\ng_coup = 1\n", 3, "repeated"),
        ("parameters:\n  G: 0.4\n  g_coup: 1\n  G: 0.5\n", 4, "repeated"),
        ('{"parameters": {"G": 0.4,\n"g_coup": 1,\n"G": 0.5}}', 3, "repeated"),
        ("[parameters]\nG = [0.4\ng_coup = 1\n", 3, "not valid TOML"),
        ("parameters:\n  G: 0.4\n\tg_coup: 1\n", 3, "never tabs"),
        ("[parameters]\nG =\u00a00.4\n", 2, "no-break space"),
        ("name:\u00a0a\nparameters:\n  G: 0.4\n  g_coup: 1\n", 1, "no-break space"),
        ("parameters:\n\u00a0\u00a0G: 0.4\n\u00a0\u00a0g_coup: 1\n", 2, "no-break space"),
        ("parameters:\n  G: 0.4\n  g_coup\u202f: 1\n", 3, "no-break space"),
        ("parameters:\n  G: 0.4\n  g_coup:\n  -\u20031\n", 4, "unusual space (U+2003)"),
        ("parameters:\n  g_coup: 1\n  G: [0.4,\u00a00.5]\n", 3, "no-break space"),
        ('{"parameters":\n{"G":\u200b0.4}}', 2, "unusual space (U+200B)"),
        ("[parameters]\nG = [0,4]\ng_coup = 1\n", 2, "decimal comma"),
        ('{\n# mine\n"name": "x"}', 2, "no comments"),
        ("```toml\n[parameters]\n```", 1, "Markdown fence"),
        ('{\n// mine\n"name": "x"}', 2, "no comments"),
        ('{"parameters":\n{"G": 0.4,}}', 2, "comma is left over"),
        ("parameters: !!python/object:os.getcwd {}\n", 1, "tags"),
        ("parameters: {G: 0.4, g_coup: 1}\n---\nname: b\n", 3, "one spec per file"),
        ("parameters: &a\n  G: *a\n", 2, "alias"),
        ("name = 'x'\n[parameters]\ng_coup = 1\nG = nan\n", 4, "finite"),
        ("parameters:\n  g_coup: 1\n  G: .nan\n", 3, "finite"),
        ('{"parameters": {"g_coup": 1,\n"G": NaN}}', 2, "finite"),
    ],
)
def test_an_ambiguous_or_broken_spec_names_its_line_and_cause(text, line, cause):
    with pytest.raises(SpecError) as caught:
        parse_spec(text.encode())
    assert caught.value.problems[0].line == line
    assert cause in caught.value.message


def test_a_compact_list_beside_a_wrong_value_draws_no_hint():
    with pytest.raises(SpecError) as caught:
        parse_spec(b'{"parameters":{"G":1.5,"g_coup":[1,2]}}')
    assert caught.value.message == "1.5 is not allowed: it must be between 0 and 1."


@pytest.mark.parametrize(
    "lines",
    [
        "g_coup = 1\ng_Kk = [50,60]",
        "g_coup = [-1,2]",
        "g_coup = [1,2] pS",
        "g_coup = 1\ng_coup = [1,2]",
        "g_coup = [1, 2\n# the end",
    ],
)
def test_an_error_with_another_cause_draws_no_hint(lines):
    with pytest.raises(SpecError) as caught:
        parse_spec(f"[parameters]\nG = 0.4\n{lines}\n".encode())
    assert "comma" not in caught.value.message
    assert "comments" not in caught.value.message


def test_a_no_break_space_within_a_name_is_kept():
    text = "name: 10\u00a0mM # a\u00a0note\nparameters: {G: 0.4, g_coup: 1}"
    assert parse_spec(text.encode()).name == "10\u00a0mM"


@pytest.mark.parametrize(
    ("name", "start", "stop", "step", "expected"),
    [
        ("G", 0.5, 0.2, -0.1, [0.5, 0.4, 0.3, 0.2]),
        ("G", 1, 0, -0.3333333333, [1, 0.6666666667, 0.3333333334, 0]),
        ("G", 1, 0, -1e9, [1, 0]),
        ("G", 0.5, 0.5, -0.1, [0.5]),
        ("swaps", 10, 0, -3, [10, 7, 4, 1, 0]),
    ],
)
def test_a_negative_step_counts_down(name, start, stop, step, expected):
    parameters = {"G": 0.4, "g_coup": 1, name: {"start": start, "stop": stop, "step": step}}
    spec = parse_spec(json.dumps({"parameters": parameters}).encode())
    assert list(values(spec.parameters.given()[name])) == expected


@pytest.mark.parametrize("stop", [9, "converged"])
def test_a_negative_step_cannot_reach_a_higher_stop(stop):
    parameters = {"G": 0.4, "g_coup": 1, "swaps": {"start": 3, "stop": stop, "step": -1}}
    with pytest.raises(SpecError, match="a negative step leads away from stop"):
        parse_spec(json.dumps({"parameters": parameters}).encode())


def test_a_legacy_code_page_is_never_guessed():
    with pytest.raises(SpecError, match=r"line 1.*UTF-8"):
        parse_spec(TEXTS["toml"].encode("cp1252"))


def test_compact_lists_and_yaml_aliases_are_read():
    spec = parse_spec(b"parameters: {G: 0.4, g_coup: &g [1,2,10], g_L1: *g, ic: [0,1, 2]}")
    assert spec.parameters.given() == {
        "G": 0.4,
        "g_coup": [1, 2, 10],
        "g_L1": [1, 2, 10],
        "ic": [0, 1, 2],
    }


def test_a_file_is_found_beside_its_spec(tmp_path):
    (tmp_path / "pair.txt").write_text("0 1\n1 0\n")
    document = {
        "network": {"kind": "matrix", "file": "pair.txt"},
        "parameters": {"G": 1, "g_coup": 1},
    }
    (tmp_path / "spec.json").write_text(json.dumps(document))
    assert load_spec(tmp_path / "spec.json").network.file.content() == b"0 1\n1 0\n"
    (tmp_path / "pair.txt").unlink()
    with pytest.raises(SpecError, match=r"network\.file \(line 1\): cannot read .*pair\.txt"):
        load_spec(tmp_path / "spec.json")


def test_the_json_schema_accepts_every_example_and_catches_a_misspelling():
    Draft202012Validator.check_schema(json_schema())
    validator = Draft202012Validator(json_schema())
    sweeps = [each for each in all_examples().values() if each.is_sweep]
    assert len(sweeps) > 10
    for example in sweeps:
        validator.validate(read_document(example.path)[0])
        validator.validate(load_spec(example.path).document())
    assert not validator.is_valid({"parameters": {"G": 0.4, "g_coup": 1}, "simulaton": {}})
    assert not validator.is_valid({"parameters": {"G": 0.4}})


def test_each_example_gives_its_running_time_on_its_first_line():
    for example in all_examples().values():
        assert re.search(r" \(\d+ (s|min) on one core\)$", example.description), example.name

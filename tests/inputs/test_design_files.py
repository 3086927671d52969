import re

import pytest
from helpers import CONFIGS, example

import mechkit
from mechkit.kinds import KINDS

TOGGLE = (CONFIGS / "derailleur.yaml").read_text(encoding="utf-8")
SAVINGS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-be"),
    "cp1252": lambda text: ("# 80° ± è\n" + text).encode("cp1252"),
    "cp1251": lambda text: ("# длина\n" + text).encode("cp1251", "replace"),
    "old mac": lambda text: text.replace("\n", "\r").encode(),
    "pasted": lambda text: re.sub(r"(?<=[ \[])-(?=\d)", "−", text).replace(" ", "\u00a0").encode(),
    "capitals": lambda text: re.sub(r"(?m)^\w+(?=:)", lambda key: key[0].upper().replace("_", "-"), text).encode(),
    "fenced": lambda text: f"```yaml\n{text}```\n".encode(),
    "full width": lambda text: re.sub(r"(?m)^format: 1", "ｆｏｒｍａｔ: １．０", text).encode(),
    "markers": lambda text: f"---\n{text}\n...\n".encode(),
}


def refusal(path):
    with pytest.raises(mechkit.InputError) as caught:
        mechkit.load(path)
    return str(caught.value)


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("kind", KINDS)
def test_a_file_means_the_same_however_it_was_saved(kind, saving, saved):
    clean = CONFIGS / f"{kind}.yaml"
    assert mechkit.load(saved(SAVINGS[saving](clean.read_text(encoding="utf-8")))) == mechkit.load(clean)


def test_tabs_may_indent_a_whole_file(saved):
    assert mechkit.load(saved(re.sub(r"(?m)^  ", "\t", TOGGLE))) == mechkit.load(saved(TOGGLE))


def test_a_stray_byte_does_not_garble_a_name(saved):
    text = re.sub("(?m)^name:.*", "name: Dérailleur à câble, modèle", TOGGLE).encode() + b"# 80\xb0\n"
    assert mechkit.load(saved(text)).name == "Dérailleur à câble, modèle"


def test_an_optional_list_may_be_blank_but_a_number_may_not(saved):
    shaft = (CONFIGS / "shaft.yaml").read_text(encoding="utf-8")
    assert mechkit.load(saved(shaft + "loads:\nlimits:\n")) == mechkit.load(saved(shaft))
    assert "repeated in another spelling" in refusal(saved(shaft + "loads:\nLoads: []\n"))
    assert "steps: expected a number, found nothing" in refusal(saved(TOGGLE.replace("steps: 100", "steps:")))


def test_names_keep_their_spelling(saved):
    text = """kind: Linkage
points: {no: [0, 0], 012: [3, 4]}
ground: [no]
links: {My-Crank: [no, 012]}
drive: {link: My-Crank, from: 0, to: 90}"""
    assert {"012_x_mm", "My-Crank_angle_deg"} <= mechkit.solve(saved(text)).table().keys()


def test_anchors_and_merges(saved):
    text = TOGGLE.replace("link: {length: 19}", "link: &bar {length: 19}")
    assert mechkit.load(saved(text.replace("guide: {length: 23}", "guide: *bar"))).guide.length == 19
    assert mechkit.load(saved(text.replace("guide: {length: 23}", "guide: {<<: *bar, length: 22}"))).guide.length == 22


def test_all_errors_come_at_once_with_file_line_and_key(saved):
    text = TOGGLE.replace("cable_arm", "cabel_arm").replace("{length: 23}", "{length: -2}") + "steps: 5\n"
    line = TOGGLE[: TOGGLE.index("lever: {")].count("\n") + 1
    first, second, third = refusal(saved(text)).splitlines()
    assert first.endswith(f"design.yaml:{line}: lever.cabel_arm: unknown key; did you mean 'cable_arm'?")
    assert "guide.length: must be more than 0, found '-2'" in second
    assert "steps: this key is repeated" in third


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("{length: 19}", "{length: 19,5}", r"link.length: .*comma splits 19,5"),
        ("[0, 1.69, 6.66, 7.67]", "[0, 1,69, 6,66]", "indexing.pulls: .*comma splits 1,69"),
        ("[6, -13]", "[6,5, -13]", "comma splits 6,5"),
        ("{length: 19}", "{length:19}", "space after the colon"),
        ("{length: 19}", "{length: 19", "not valid YAML"),
        ("{length: 19}", "19", "expected a block with the keys length"),
        ("{length: 19}", "{}", r"link.length: is missing.*\(mm\)"),
        ("{length: 19}", "!!python/object/apply:os.getcwd []", "tag"),
        ("steps: 100", "steps: 100\nSteps: 5", "repeated"),
        ("steps: 100", "steps:", "found nothing"),
        ("steps: 100", "steps: 2.5", "whole number"),
        ("steps: 100", "steps: 2000001", "at most 2,000,000"),
        ("steps: 100", "flip: [Z]", "choose from B, D, E, G, H"),
        ("steps: 100", "---\nsteps: 100", "second document"),
        ("format: 1", "format: 2", "upgrade"),
        ("kind: derailleur", "kind: deraileur", "did you mean 'derailleur'"),
        ("kind: derailleur", "", "kind: is missing"),
    ],
)
def test_a_mistake_is_named(old, new, message, saved):
    assert re.search(message, refusal(saved(TOGGLE.replace(old, new))))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("#" * 5_000_001, "5 MB"),
        ("a: " + "[" * 100_000, "nesting"),
        ("a0: &a0 [1]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n},' * 9}]\n" for n in range(20)), "200,000 nodes"),
        ("a: &a [*a]", "anchor"),
        ("", "is empty"),
        (b"PK\x03\x04....", "spreadsheet"),
        (bytes(range(256)), "not a text file"),
    ],
    ids=range(7),
)
def test_limits_and_files_that_are_no_design(content, message, saved):
    assert message in refusal(saved(content))


def test_a_changed_copy_of_a_block_is_checked_like_any_other():
    follower = mechkit.load(CONFIGS / "cam.yaml").follower.model_copy(update={"radius": None})
    with pytest.raises(mechkit.InputError, match=r"follower\.radius: is missing"):
        mechkit.solve(example("cam") | {"follower": follower})

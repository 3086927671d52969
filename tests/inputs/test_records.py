import pytest

from mechkit import InputError
from mechkit.inputs.fields import Quantity
from mechkit.inputs.records import read_records

COLUMNS = {"designation": None, "bore": Quantity("mm", 1, 1000), "dynamic_rating": Quantity("N", 1), "e": Quantity()}


def read(saved, text, system="metric"):
    return read_records(saved(text, "ours.csv"), COLUMNS, ["designation"], system)


@pytest.mark.parametrize(
    "text",
    [
        "designation,bore,dynamic_rating,e\n6205,25.4,14800,\n",
        "Our bearings\n\nDesignation;Bore (in);Dynamic rating [kN]\n6205;1;14,8\n",
        "designation,bore,dynamic_rating,e\n-,mm,kN,-\n6205,25.4,14.8,-\nTotal,,14.8\n",
        "designation\tbore_mm\tdynamic_rating_kN\n6205\t25.4\t14.8\n",
        "designation;bore;dynamic_rating\n6205;25,4;14.800\n",
    ],
    ids=range(5),
)
def test_a_catalogue_however_it_was_saved(text, saved):
    records = read(saved, text)
    assert [row.values for row in records.rows] == [{"designation": "6205", "bore": 25.4, "dynamic_rating": 14_800}]
    assert records.checks == ()


def test_bare_columns_follow_the_system(saved):
    assert read(saved, "designation,bore\nR16,1\n", "inch").rows[0].values["bore"] == 25.4


def test_a_column_that_is_not_read_is_named(saved):
    records = read(saved, "designation,price,dynamic_ratng\n6205,3,14800\n")
    assert "price" in records.note and "if it is dynamic_rating" in records.checks[0].message


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("designation,bore\n6205,0\n", "ours.csv:2: bore: must be at least"),
        ("designation,bore\n6205,#REF!\n", "ours.csv:2: bore: holds the error"),
        ("designation,bore\n,25\n", "designation: is empty"),
        ("designation,bore\n6205,25,4\n", "more cells"),
        ("designation,bore (kg)\n6205,25\n", "expected a length"),
        ("designation,bore (xyz)\n6205,25\n", "'xyz' is not a known unit"),
        ("name,bore\n6205,25\n", "lacks designation"),
        ("designation,bore,Bore\n6205,25,25\n", "two columns"),
        ("", "is empty"),
    ],
    ids=range(9),
)
def test_a_bad_catalogue_is_refused(text, message, saved):
    with pytest.raises(InputError, match=message):
        read(saved, text)

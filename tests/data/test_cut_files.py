"""A download that broke off inside its last number."""

import pytest

import shortrates as sr
from shortrates.errors import RateFileWarning

pytestmark = pytest.mark.filterwarnings("error")
PADDED = "date,1m,1y\n" + "".join(f"2020-01-{day},3.1{day},3.2{day}\n" for day in range(13, 25))
TURNED = "tenor,2020-01-13,2020-01-14\n" + "".join(f"{n}m,3.1{n + 12},3.2{n + 12}\n" for n in range(1, 13))
FORMS = {
    "plain": PADDED,
    "dates in columns": TURNED,
    "decimal commas": PADDED.replace(",", ";").replace(".", ",").replace("\n", "\r\n"),
}


def read(folder, text):
    (folder / "rates.csv").write_bytes(text.encode())
    return sr.read_curves(folder / "rates.csv")


@pytest.mark.parametrize("lost", [1, 2, 3, 4])
@pytest.mark.parametrize("form", FORMS)
def test_a_cut_number_is_reported(tmp_path, form, lost):
    with pytest.warns(RateFileWarning, match="line 13 ends the file in '3.*may be cut off"):
        read(tmp_path, FORMS[form].rstrip()[:-lost])


@pytest.mark.parametrize(
    "text",
    [
        *(text.rstrip() for text in FORMS.values()),
        PADDED[:-2] + "\n",
        PADDED.replace("3.220", "3.22")[:-2],
        PADDED.replace("3.220", "3.221")[:-2],
        PADDED + "2020-01-27,3.127,",
    ],
    ids=[*FORMS, "line break", "zeros dropped", "no sign of padding", "missing quote"],
)
def test_sound_files_stay_quiet(tmp_path, text):
    assert len(read(tmp_path, text).attrs["notes"]) == 1

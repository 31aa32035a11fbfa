"""The runner of the manual's examples: what it runs, what it shows, and what it refuses."""

import pytest

from manual import examples

TUTORIAL = """# A tutorial

<!-- file: inner/rate.txt -->
```text
0.03
```

```sh
cd inner
cat rate.txt
```

<!-- not run -->
```sh
false
```

```pycon
>>> rate = float(open("rate.txt").read())

```

```python
import matplotlib.pyplot as plt

plt.plot([0, rate])
print(2 * rate)
```

<!-- show: rate.txt | The rate -->
"""


@pytest.fixture
def page(tmp_path, monkeypatch):
    monkeypatch.setattr(examples, "BUILD", tmp_path / "build")
    (tmp_path / "tutorials").mkdir()
    return tmp_path / "tutorials/page.md"


def test_a_tutorials_blocks_share_their_folder_and_variables(page):
    page.write_text(TUTORIAL)
    outputs = examples.run(page)
    assert [each["text"] for each in outputs] == ["", "0.03\n", "", "0.06\n", "0.03\n"]
    (picture,) = outputs[3]["pictures"]
    assert (examples.record_folder(page) / picture).read_bytes().startswith(b"\x89PNG")


def test_a_record_holds_until_the_code_or_the_product_changes(page, monkeypatch):
    page.write_text("```sh\necho 1\n```\n")
    assert examples.recorded(page) is None
    outputs = examples.run(page)
    page.write_text("New words.\n\n```sh\necho 1\n```\n")
    assert examples.recorded(page) == outputs
    with monkeypatch.context() as patch:
        patch.setattr(examples, "_product_checksum", lambda: "another")
        assert examples.recorded(page) is None
    page.write_text("```sh\necho 2\n```\n")
    assert examples.recorded(page) is None


@pytest.mark.parametrize(
    ("folder", "text"),
    [
        ("tutorials", "```sh\nfalse\necho the last command succeeds\n```"),
        ("tutorials", "<!-- show: missing.png | A plot -->"),
        (".", "```pycon\n>>> 1 + 1\n3\n\n```"),
        (".", "```sh\nshortrates no-such-command\n```"),
    ],
)
def test_a_failing_example_leaves_no_record(page, tmp_path, folder, text):
    page = tmp_path / folder / page.name
    page.write_text(text)
    with pytest.raises(examples.ExampleError):
        examples.run(page)
    assert examples.recorded(page) is None

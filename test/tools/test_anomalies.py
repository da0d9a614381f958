"""What each script of examples/anomalies shows, under snapshot isolation and read committed."""

import pytest

from programs import replies, tuff
from tiny import REPOSITORY

SCRIPTS = REPOSITORY / "examples/anomalies"

# The rows that are read, the waits and the errors, in order. A slash parts the two levels.
STORIES = {
    "g0-dirty-write": "wait conflict figs=1,pears=1 / wait figs=2,pears=2",
    "g1a-aborted-read": "5 5 / 5 5",
    "g1b-intermediate-read": "5 5 / 5 6",
    "g1c-circular-information-flow": "5 8 / 5 8",
    "otv-observed-transaction-vanishes": (
        "wait conflict 1 1 figs=1,pears=1 / wait 1 1 figs=2,pears=2"
    ),
    "pmp-predicate-many-preceders": (
        "0 0 wait conflict figs=8,pears=11,plums=15 / 0 1 wait pears=11,plums=15"
    ),
    "p4-lost-update": "5 5 wait conflict conflict 4 / 5 5 wait 4",
    "g-single-read-skew": "5 8 conflict / 5 10",
    "g2-item-write-skew": "13 13 0 / 13 13 0",
    "g2-anti-dependency-cycle": "2 2 4 / 2 2 4",
    "deadlock": "wait deadlock figs=1,pears=1",
}


def story_of(script):
    for reply in replies(tuff("--format", "json", "--keep-going", "-f", script)):
        if "rows" in reply:
            yield ",".join("=".join(map(str, row)) for row in reply["rows"])
        elif "waiting" in reply:
            yield "wait"
        elif "error" in reply:
            message = reply["error"].partition(".sql:")[2]
            assert "retry" in message
            yield "deadlock" if "deadlock" in message else "conflict"


@pytest.mark.parametrize("name", STORIES)
def test_a_script_shows_what_it_says(name):
    assert list(story_of(SCRIPTS / f"{name}.sql")) == STORIES[name].replace("/", "").split()


def test_every_script_is_played_and_listed():
    assert {path.stem for path in SCRIPTS.glob("*.sql")} == set(STORIES)
    assert [n for n in STORIES if f"({n}.sql)" not in (SCRIPTS / "README.md").read_text()] == []

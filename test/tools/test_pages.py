"""The step-through pages and the B+tree's picture, as the shell and the grader write them."""

import pytest

from programs import tuff
from test_script_traces import RACE, frames, script_page, step
from test_traces import LIMIT_RUN, page_of

# Ubuntu has Chromium only as a snap. `.ci/run` fails rather than go without it.
control = pytest.importorskip("browser")
Keys = control.Keys

HOSTILE = "</script><img src=x onerror=alert(1)><!--<script>&amp;@DATA@"
TABLE = "CREATE TABLE t (n INT); INSERT INTO t VALUES (3), (1), (4), (2);"
DIGITS = "CREATE VIEW d (n) AS VALUES (0), (1), (2), (3), (4), (5), (6), (7), (8), (9);"


@pytest.fixture(scope="module")
def chromium():
    with control.open_browser() as opened:
        yield opened


@pytest.fixture
def browser(chromium):
    yield chromium
    assert chromium.errors() == []


@pytest.fixture
def written(tmp_path):
    """Runs a script, and returns the page `my page.html` that it writes."""

    def run(script, status=0):
        finished = tuff(sql=script, cwd=tmp_path)
        assert finished.returncode == status, finished.stderr
        return tmp_path / "my page.html"

    return run


def traced(query, before=TABLE):
    return f"{before}\n\\trace 'my page.html'\n{query};"


def test_limit_is_seen_to_stop_its_child(browser, written):
    browser.open(written(traced("SELECT n FROM t LIMIT 2")))
    assert browser.texts(".box b") == ["Limit", "SeqScan"]
    browser.press(Keys.RIGHT * 6)
    assert browser.text("#caption") == "Limit calls Next on SeqScan."
    browser.press(Keys.RIGHT)
    assert browser.text(".message") == "↑ (3)" and browser.texts("td") == []
    browser.press(Keys.END)
    assert browser.texts("td") == ["3", "1"]
    assert browser.texts(".counts") == ["1 Init · 3 Next · 2 rows", "1 Init · 2 Next · 2 rows"]
    browser.press(Keys.PAGE_UP, Keys.LEFT)
    assert browser.texts("td") == ["3"]
    browser.press(Keys.HOME)
    assert browser.text("#position").startswith("Step 0 of") and browser.texts("td") == []


def test_sort_is_seen_to_block_by_mouse(browser, written):
    browser.open(written(traced("SELECT n FROM t ORDER BY n")))
    browser.click("#next-row")
    assert browser.texts("td") == ["1"] and browser.texts(".state")[-1] == "ended"
    browser.click("#back")
    assert browser.texts("td") == []
    browser.click("#slider")
    assert browser.text("#position") == "Step 14 of 28"


def test_it_plays_to_the_end(browser, written):
    browser.open(written(traced("SELECT n FROM t")))
    browser.click("option:last-child")
    browser.press(Keys.SPACE)
    browser.wait_until(lambda: "its Close" in browser.text("#caption"))
    assert browser.text("#play") == "Play" and len(browser.texts("td")) == 4


def test_html_in_the_data_stays_text_on_a_narrow_screen(browser, written):
    query = f"""SELECT '{HOSTILE}' AS "{HOSTILE}" FROM t a, t b WHERE a.n < (SELECT 2 * b.n)"""
    browser.open(written(traced(query)), width=320)
    browser.press(Keys.PAGE_DOWN)
    assert browser.text("h1").startswith(query) and browser.texts("th") == [HOSTILE]
    assert browser.texts("td")[0].startswith("'</script><img") and browser.texts("img") == []
    assert not browser.overflows()


def test_an_error_is_a_step(browser, written):
    browser.open(written(traced("SELECT 1 / (n - 1) FROM t"), status=1))
    browser.press(Keys.END)
    assert "throws: division by zero" in browser.text("#caption")


def test_a_long_run_says_that_it_is_cut(browser, written):
    browser.open(written(traced("SELECT a.n FROM d a, d b, d c, d e", DIGITS)))
    browser.press(Keys.END)
    assert "first 10000 steps" in browser.text("#cut")


def test_a_failed_case_opens_at_its_wrong_step(browser, tmp_path):
    page = tmp_path / "case.html"
    marked = [*LIMIT_RUN, {"event": "wrong_row", "position": 1}]
    page.write_text(page_of(tmp_path, marked, summary=HOSTILE, details=HOSTILE))
    browser.open(page, width=320)
    assert browser.text("#caption") == "Here it goes wrong. Limit hands the engine the row (8)."
    assert HOSTILE in browser.text("#verdict") and not browser.overflows()
    browser.press(Keys.HOME)
    browser.click("#to-wrong")
    assert browser.texts("td") == ["7", "8"]


def open_script(browser, folder, records, *size, **fields):
    (folder / "script.html").write_text(script_page(folder, records, **fields))
    browser.open(folder / "script.html", *size)


def test_a_failed_script_opens_at_its_wrong_step(browser, tmp_path):
    open_script(browser, tmp_path, RACE, hint="Look again.")
    assert browser.text("#caption") == "Here it goes wrong. Thread 2: reads page 3 again"
    assert browser.text("#code") == "pool.cpp:2 store->Read(page);"
    assert browser.text("#hint") == "Hint: Look again."
    assert browser.texts("[aria-current] td") == ["", "", "reads page 3 again", "pool.cpp:2"]
    assert browser.texts(".is-switch th") == ["2", "4", "6", "7"]
    browser.press(Keys.PAGE_UP, Keys.LEFT)
    assert browser.texts(".box")[:2] == ["Thread 1holds mutex 1", "Thread 2waits for mutex 1"]
    browser.press(Keys.HOME)
    assert browser.texts(".box") == browser.texts("[aria-current]") == []
    browser.press(Keys.TAB * 2, Keys.SPACE)
    assert browser.text("#position") == "Step 7 of 7"


def test_what_a_step_changes_is_marked(browser, tmp_path):
    open_script(browser, tmp_path, RACE)
    assert browser.texts("mark") == []
    browser.press(Keys.LEFT)
    assert browser.texts("mark") == ["holds nothing", "holds nothing", "page 3", "1 pin"]
    assert browser.texts("del") == ["dirty"]
    assert browser.texts(".is-changed .note") == ["Thread 1", "Thread 2", "frame 0"]
    browser.click("tbody tr:nth-child(3)")
    assert browser.texts("mark") == ["holds mutex 1"] and browser.texts(".flag") == ["dirty"]


def test_a_box_that_moves_comes_or_goes_is_marked(browser, tmp_path):
    orders = [[{"boxes": [{"label": label} for label in order]}] for order in ("abcd", "bcae")]
    records = [step(0, kind, kind, panels=each) for kind, each in zip(("call", "return"), orders)]
    open_script(browser, tmp_path, [{"event": "script", "threads": ["Steps"]}, *records])
    assert browser.texts("mark") == ["a", "e"] and browser.texts("del") == ["d"]
    assert browser.text("#caption").endswith("call → return")


def test_a_script_that_crashed_plays_to_its_last_step(browser, tmp_path):
    alone = [{"event": "script", "threads": ["Steps"]}, *[step(0, "call", "Fetch(1)")] * 3]
    open_script(browser, tmp_path, alone, file="src/pool.cpp", line=9)
    assert browser.text("#wrong-text").endswith(", at src/pool.cpp:9")
    browser.click("option:last-child")
    browser.press(Keys.HOME, Keys.PAGE_DOWN, Keys.SPACE)
    browser.wait_until(lambda: browser.text("#play") == "Play")
    assert browser.text("#caption") == "The run got no further than this. Fetch(1)"


@pytest.mark.parametrize("size, scheme", [((390, 720), "dark"), ((1366, 768), "light")])
def test_a_script_keeps_its_step_in_view_and_its_text_as_text(browser, tmp_path, size, scheme):
    box = {"label": HOSTILE, "lines": [HOSTILE], "flags": [HOSTILE], "pointer": HOSTILE}
    panels = [*frames("page 1"), {"title": HOSTILE, "note": HOSTILE, "boxes": [box] * 9}]
    records = [{"event": "script", "threads": ["Before", "A", "B", "C", "<img src=x>"]}]
    records += [step(n % 5, "io", HOSTILE, states=[HOSTILE], panels=panels) for n in range(20)]
    browser.prefer(scheme)
    open_script(browser, tmp_path, records, *size, hint=HOSTILE * 20, details=HOSTILE)
    for key in [Keys.LEFT] * 19 + [Keys.PAGE_DOWN, Keys.END]:
        assert not browser.hides("nav > *, [aria-current] .step") and not browser.overflows()
        browser.press(key)
    assert browser.texts("img") == [] and browser.texts(".pointer") == [HOSTILE] * 9
    assert ("255, 255, 255" in browser.style("body", "background-color")) == (scheme == "light")


@pytest.mark.parametrize("width", [320, 1280])
def test_a_tree_is_drawn_with_its_keys_as_text(browser, written, width):
    fill = "CREATE TABLE t AS SELECT '<img src=x>' || a.n || b.n || c.n || REPEAT('.', 60) AS s"
    script = f"{DIGITS} {fill} FROM d a, d b, d c; CREATE INDEX i ON t (s);"
    browser.open(written(script + "\n\\btree i my page.html"), width)
    assert browser.text("h1").startswith("INDEX i (s) of t: height 2")
    assert len(browser.texts(".leaf")) == len(browser.texts("line")) == 6
    assert browser.texts(".leaf span")[0].startswith("'<img src=x>000")
    assert browser.texts("img") == [] and not browser.overflows()

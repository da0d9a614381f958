"""The step-through pages and the B+tree's picture, as the shell and the grader write them."""

import pytest

from programs import tuff
from test_script_traces import RACE, frames, script_page, step, tree
from test_traces import LIMIT_RUN, page_of

# Ubuntu has Chromium only as a snap. `.ci/run` fails rather than go without it.
control = pytest.importorskip("browser")
Keys = control.Keys

HOSTILE = "</script><img src=x onerror=alert(1)><!--<script>&amp;@DATA@"
TABLE = "CREATE TABLE t (n INT); INSERT INTO t VALUES (3), (1), (4), (2);"
DIGITS = "CREATE VIEW d (n) AS VALUES (0), (1), (2), (3), (4), (5), (6), (7), (8), (9);"
PHONE = (360, 640)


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


def test_a_tree_is_drawn_with_its_faulty_node_marked(browser, tmp_path):
    before = tree((-1, ["5"]), (0, ["1"]), (0, ["5"]))
    after = tree((-1, ["5"]), (0, ["1", "7"], "breaks Bounds"), (0, ["5", HOSTILE]))
    calls = [step(0, "call", "Insert(7)", panels=before), step(0, "wrong", "", panels=after)]
    open_script(browser, tmp_path, [{"event": "script", "threads": ["Steps"]}, *calls])
    assert browser.texts(".is-faulty") == ["#217breaks Bounds"]
    assert browser.texts(".children mark") == ["7", HOSTILE] and browser.texts("img") == []
    browser.press(Keys.LEFT)
    assert browser.texts(".is-faulty") == [] and not browser.overflows()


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


def open_tree(browser, written, script, *size):
    """The script makes the index `i`."""
    browser.open(written(f"{script}\n\\btree i my page.html"), *size)


def find(browser, key):
    browser.fill("#key", key)
    return browser.text("#answer")


def assert_fits(browser):
    assert not browser.overflows() and not browser.clips(".tree") and not browser.hides(".node")
    middles = [(left + right) / 2 for left, right in sides(browser, ".port")]
    assert edge_starts(browser) == pytest.approx(middles, abs=1)


def edge_starts(browser):
    script = """return [...document.querySelectorAll(".edge")].map(
        (edge) => edge.getPointAtLength(0).matrixTransform(edge.getScreenCTM()).x)"""
    return browser.driver.execute_script(script)


def sides(browser, selector):
    script = """return [...document.querySelectorAll(arguments[0])].map(
        (e) => [e.getBoundingClientRect().left, e.getBoundingClientRect().right])"""
    return browser.driver.execute_script(script, selector)


def numbers(expression, digits=3):
    """Makes a table and an index, with a key computed from each number `n` of so many digits."""
    number = " + ".join(f"d{place}.n * {10**place}" for place in range(digits))
    tables = ", ".join(f"d d{place}" for place in range(digits))
    rows = f"SELECT {expression} AS k FROM (SELECT {number} AS n FROM {tables}) numbers"
    return f"{DIGITS} CREATE TABLE t AS {rows}; CREATE INDEX i ON t (k);"


@pytest.mark.parametrize("padding", [0, 1900])
def test_a_tree_of_eight_keys_shows_them_all(browser, written, padding):
    rows = ", ".join(f"('{'x' * padding}{n}')" for n in range(8))
    script = f"CREATE TABLE t (s TEXT); CREATE INDEX i ON t (s); INSERT INTO t VALUES {rows};"
    open_tree(browser, written, f"{script} BEGIN; DELETE FROM t WHERE s LIKE '%3';", *PHONE)
    assert [key[-2] for key in browser.texts(".leaf .key")] == list("01234567")
    assert [key[-2] for key in browser.texts(".leaf .is-unseen")] == ["3"]
    assert_fits(browser)


@pytest.mark.parametrize("padding", [0, 1900])
def test_a_small_tree_is_whole_even_if_it_has_to_scroll(browser, written, padding):
    rows = ", ".join(f"('{n}{'x' * padding}')" for n in range(10, 42))
    script = f"CREATE TABLE t (s TEXT); CREATE INDEX i ON t (s); INSERT INTO t VALUES {rows};"
    open_tree(browser, written, script, *PHONE)
    assert [int(key[1:3]) for key in browser.texts(".leaf .key")] == list(range(10, 42))
    assert find(browser, f"41{'x' * padding}") == "Found 1 key."
    assert not browser.overflows() and not browser.hides(".tree .is-match")


def test_the_three_levels_of_the_sample_fit_a_screen(browser, tmp_path):
    tuff("--sample", sql="\\btree enrollments_by_course tree.html", cwd=tmp_path)
    for size, scheme in [(PHONE, "dark"), ((1366, 650), "light")]:
        browser.prefer(scheme)
        browser.open(tmp_path / "tree.html", *size)
        assert len(browser.texts(".level")) == 3 and browser.text("#limit") == ""
        assert_fits(browser)
        assert find(browser, "77") == "Found 1043 keys."
        assert_fits(browser)
        assert ("255, 255, 255" in browser.style("body", "background-color")) == (scheme == "light")


def test_keys_with_a_long_prefix_differ_and_stay_text(browser, written):
    key = f"'{HOSTILE}' || n % 2 || REPEAT('ż', 90) || n || REPEAT('.', 60)"
    open_tree(browser, written, numbers(key), 320)
    whole = f"{HOSTILE}1{'ż' * 90}777{'.' * 60}"
    assert find(browser, whole) == "Found 1 key."
    for keys in map(browser.texts, [".leaf .key", "#contents .key"]):
        assert len(set(keys)) == len(keys) > 5 and max(map(len, keys)) < 60
    browser.click("#whole")
    assert browser.texts("#contents .is-match") == [f"'{whole}'"]
    assert browser.texts("img") == [] and not browser.overflows()


# In ascending order.
ORDERED = {
    "BOOLEAN": "false|true",
    "SMALLINT": "-32768|-256|-1|0|1|255|256|32767",
    "INTEGER": "-2147483648|-65536|-1|0|9|10|65536|2147483647",
    "BIGINT": "-9223372036854775807|-1|9007199254740992|9007199254740993|9007199254740994",
    "DECIMAL(18,2)": "-10.5|-0.01|0|.5|2|9.99|9999999999999999.98|9999999999999999.99",
    "DOUBLE": "-Infinity|-1e300|-2.5|-1e-300|-0|1e-300|0.1|Infinity|NaN",
    "DATE": "0001-01-01|0099-12-31|1969-12-31|1970-01-01|2024-02-29|9999-12-31",
    "TIMESTAMP": "0001-01-01|1969-12-31 23:59:59.999999|1970-01-01 00:00:00.5|2024-02-29T13:30",
    "TEXT": "|B|NULL|O''Neil|a|a, b|ab|é|ő|\uffee|😀",
}


@pytest.mark.parametrize("column", ORDERED)
def test_a_typed_key_is_compared_as_the_engine_does(browser, written, column):
    values = [f"'{text}'" for text in ORDERED[column].split("|")] + ["NULL"]
    rows = ", ".join(f"(CAST({value} AS {column}), {n})" for n, value in enumerate(values))
    table = f"CREATE TABLE t (k {column}, n INT); INSERT INTO t VALUES {rows};"
    # The padding leaves room for four keys in a node. DESC has no effect on an index.
    fill = "CREATE TABLE u AS SELECT k, t.n, REPEAT('.', 1900) AS pad FROM t, d WHERE d.n < 3;"
    index = "CREATE INDEX i ON u (k DESC, n, pad);"
    open_tree(browser, written, f"{DIGITS} {table} {fill} {index}")
    for n, value in enumerate(values):
        assert find(browser, value) == find(browser, f"({value}, {n})") == "Found 3 keys."
        assert find(browser, f"{value}, {n + 1}").startswith("Not found.")


@pytest.mark.parametrize(
    "key, answer",
    [
        ("2.5", "The column n takes a whole number that fits in 32 bits, or NULL."),
        ("2147483648", "The column n takes a whole number that fits in 32 bits, or NULL."),
        ("1, 2023-02-29", "The column day takes a date such as 2024-02-29, or NULL."),
        ("1, '2023", "End the quoted value with a quote."),
        ("1, NULL, 3", "The key has only 2 columns."),
        ("1, null", "Not found."),
    ],
)
def test_a_mistake_in_a_key_is_explained(browser, written, key, answer):
    open_tree(browser, written, "CREATE TABLE t (n INT, day DATE); CREATE INDEX i ON t (n, day);")
    assert find(browser, key).startswith(answer)


def test_a_search_marks_its_path_and_follows_the_links(browser, written):
    open_tree(browser, written, numbers("n / 500 * 2", digits=4))
    assert find(browser, "21") == "Not found. It would come after 20 and before 22."
    assert find(browser, "20") == "Found 500 keys."
    assert len(browser.texts(".edge.is-taken")) == 1
    assert len(browser.texts(".link.is-taken")) == len(browser.texts(".leaf.is-taken")) - 1 > 0
    assert "follow the link" in browser.texts("#steps li")[-1]


def test_any_node_opens_by_keyboard_or_mouse(browser, written):
    open_tree(browser, written, numbers("REPEAT('.', 1000) || n + 1000"))
    root = browser.text("#name")
    browser.press(Keys.TAB * 2, Keys.DOWN * 5)
    seen = []
    for _ in range(12):  # More leaves than one parent has.
        seen += [int(key[-5:-1]) for key in browser.texts("#contents .key")]
        browser.press(Keys.RIGHT)
    assert seen == list(range(1000, 1000 + len(seen))) and len(seen) > 80
    browser.press(Keys.END)
    assert browser.text("#facts").endswith("It is the last leaf.")
    browser.press(Keys.UP * 5)
    assert browser.text("#name") == root
    child = browser.text("#contents button")[1:]
    browser.click("#contents button")
    assert browser.text("#name") == browser.text("[aria-current] .name") == f"Node {child}"


def test_the_middle_of_a_large_index_is_left_out(browser, written):
    open_tree(browser, written, numbers("n + 10000 || REPEAT('.', 900)", digits=4))
    assert "holds 1000 of its nodes" in browser.text("#limit")
    assert find(browser, f"19999{'.' * 900}") == "Found 1 key."
    assert find(browser, "15000") == "The search leads to a node that is left out of this picture."
    assert browser.text("#facts") == "It is left out of this picture."


def test_a_tree_is_redrawn_from_data_with_edges_between_its_separators(browser, written):
    def keys(*values):
        return [[str(n), f"01{n + 2**31:08x}"] for n in values]

    open_tree(browser, written, f"{TABLE} CREATE INDEX i ON t (n);")
    assert find(browser, "20").startswith("Not found.")
    leaves = [
        {"page": page, "full": 1, "keys": keys(*values), "next": (page + 1) % 4}
        for page, values in enumerate([(5, 9), (20, 31), (50, 64)], start=1)
    ]
    root = {"page": 9, "full": 1, "keys": keys(20, 50), "children": leaves}
    columns = [{"name": "n", "type": "INTEGER", "scale": 0}]
    tree = {"title": "Next", "height": 2, "columns": columns, "root": root}
    browser.driver.execute_script("showTree(arguments[0])", tree)
    assert browser.text("#answer") == "Found 1 key." and browser.text("#name") == "Leaf 2"
    assert len(browser.texts(".link")) == 2
    starts, separators = edge_starts(browser), sides(browser, ".node:not(.leaf) .key")
    across = [starts[0], *separators[0], starts[1], *separators[1], starts[2]]
    assert across == sorted(set(across))

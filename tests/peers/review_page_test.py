"""The page of `--emit review`, as Chromium shows it."""

import shutil
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright
from program import run

SAMPLES = Path(__file__).resolve().parents[2] / "corpus-samples"
ACT = "document.title='ran'"
ACTIVE_SOURCES = [
    f'<mi onclick="{ACT}" href="javascript:{ACT}" style="position:fixed">x</mi>',
    f'<mtext><script>{ACT}</script><img src="pixel.png" onerror="{ACT}">text</mtext>',
    f"<mtext>&lt;/math&gt;&lt;script&gt;{ACT}&lt;/script&gt;</mtext>",
    f'<semantics><mi>x</mi><annotation-xml encoding="text/html"><svg onload="{ACT}"/>'
    "</annotation-xml></semantics>",
    '<mi><mglyph src="pixel.png" alt="glyph"/></mi><mtext><style>tr{display:none}</style></mtext>',
    f'<apply><sin/><cs>&lt;img src=pixel.png onerror="{ACT}"&gt;</cs></apply>',
    f'<broken "</td></tr></table><script>{ACT}</script>',
]


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        arguments = ["--host-resolver-rules=MAP * ~NOTFOUND", "--disable-quic"]
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=arguments)


def opened(browser, tmp_path, html):
    (tmp_path / "review.html").write_bytes(html)
    page = browser.new_page()
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    page.goto((tmp_path / "review.html").as_uri())
    assert requests == [page.url]
    return page


def test_formulas_render_and_each_filter_shows_its_kind(browser, tmp_path):
    odd = b"<math><menclose><mi>x</mi></menclose></math><math><apply/></math>"
    page = opened(
        browser,
        tmp_path,
        run("--infer", "--emit=review", SAMPLES / "diffusion.html", "-", text=odd).stdout,
    )
    above, below = (
        part.bounding_box() for part in page.locator("mfrac").first.locator("> *").all()
    )
    assert above["y"] + above["height"] <= below["y"]
    assert page.locator("mark").last.inner_text() == "layout.enclosed"

    rows = page.locator("tbody tr:visible")
    assert page.locator("#totals").inner_text().startswith(f"{rows.count()} formulas")
    kinds = set()
    for label in page.locator("label").all():
        kind, count = label.inner_text().split()
        label.click()
        assert rows.count() == int(count)
        assert kind == "all" or rows.count() == page.locator(f"tr.{kind}:visible").count()
        kinds.add(kind)
    assert kinds > {"all", "certain", "unresolved", "failed"}


def test_nothing_of_a_source_acts(browser, tmp_path):
    source = tmp_path / '"><img src=pixel.png>.html'
    source.write_text("<html>" + "\n".join(f"<math>{markup}</math>" for markup in ACTIVE_SOURCES))
    html = run("--infer", "--emit=review", source).stdout
    # The markup has to be harmless even without the policy that guards it.
    page = opened(browser, tmp_path, html.replace(b"Content-Security-Policy", b"none"))
    rows = page.locator("tbody tr:visible")
    assert rows.count() == len(ACTIVE_SOURCES)
    page.locator("mi").first.click()
    assert page.title() == "mathstream review"
    elements = page.locator("tbody *").evaluate_all(
        "all => all.map(one => [one.localName, one.getAttributeNames()])"
    )
    assert {name for name, _ in elements} <= {
        "tr",
        "td",
        "div",
        "code",
        "p",
        "b",
        "small",
        "mark",
        "math",
        "mrow",
        "mi",
        "mtext",
    }
    assert {name for _, names in elements for name in names} <= {"class", "title", "displaystyle"}
    assert f"</math><script>{ACT}</script>" in rows.nth(2).text_content()
    assert source.name in rows.first.text_content()

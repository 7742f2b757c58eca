"""html5lib says which formulas a page has, and what its character references mean."""

import html.entities
import random
from xml.etree import ElementTree

import html5lib
from program import formula, records, run

MATHML = "{http://www.w3.org/1998/Math/MathML}"
RAW = ["script", "style", "textarea", "title", "xmp", "iframe", "noembed", "noframes"]
# No tag is left open: there a browser takes `<math>` for an attribute, and mathstream does not.
PIECES = [
    *(f"<{name}>" for name in RAW),
    *(f"</{name}>" for name in RAW * 2),
    *("<SCRIPT >", "</Script/>", "</scripts>", "<script/>", "<style/>", "</title x='>'>"),
    *("<!--", "-->", "-->", "--!>", "<!-->", "<!--->", "--", "-", "<!", "<!x>", "<?x ", "?>"),
    *("<![CDATA[", "]]>", "</ ", "</>", "< ", "<3", ">", "'", '"', "=", "&", "\n"),
    *("<p>", "</p>", "<br/>", "<a href=x>", "<p a=b'c>", "<p '>", "<b t='><!--'>"),
    *('<i t="<script>">', f"<img alt='{formula('alt')}'>"),
]


def page(seed):
    rng = random.Random(seed)
    parts = [formula(f"v{i}") if rng.random() < 0.3 else rng.choice(PIECES) for i in range(25)]
    return "<!DOCTYPE html><body>" + "".join(parts)


def test_seeded_pages_have_the_same_formulas(tmp_path):
    pages = {f"{seed}.html": page(seed) for seed in range(3000)}
    found = {name: [] for name in pages}
    for name, text in pages.items():
        (tmp_path / name).write_text(text)
    for record in records(tmp_path):
        found[record["source"].rpartition("/")[2]].append(record.get("output"))
    assert sum(map(len, found.values())) > len(pages)
    for name, text in sorted(pages.items(), key=lambda item: len(item[1])):
        expected = [f"${math[0].text}" for math in html5lib.parse(text).iter(MATHML + "math")]
        assert found[name] == expected, text


def test_character_references_mean_the_same():
    numbers = [*range(32, 300), 0, 0xD800, 0x110000]
    references = [f"&{name}" for name in html.entities.html5]
    references += [f"&#{number}{end}" for number in numbers for end in (";", "")]
    references += ["&notit;", "&ampx", "&#x;", "&#X41", "&;", "&nope;"]
    text = "<!DOCTYPE html>" + "".join(f"<math><cs>[{one}]</cs></math>" for one in references)
    expected = [element.text for element in html5lib.parse(text).iter(MATHML + "cs")]
    lines = run("--emit", "lines", text=text.encode()).stdout.decode().split("\n")[:-1]
    found = [next(ElementTree.fromstring(line).itertext()) for line in lines]
    assert dict(zip(references, found, strict=True)) == dict(zip(references, expected, strict=True))

"""A bar chart of speeds, as SVG."""

from html import escape

LABEL_WIDTH, BAR_WIDTH, LINE = 230, 400, 20


def bar_chart(groups: dict[str, dict[str, float]]) -> str:
    """A group of bars for each workload, all to one scale, in MB/s."""
    longest = max(speed for bars in groups.values() for speed in bars.values())
    shapes, y = [], 0
    for title, bars in groups.items():
        y += LINE + 6
        shapes.append(f'<text x="8" y="{y}" font-weight="bold">{escape(title)}</text>')
        for name, speed in bars.items():
            y += LINE
            width = max(1, round(BAR_WIDTH * speed / longest))
            colour = "#1f6fb2" if name.startswith("mathstream") else "#999999"
            box = f'width="{width}" height="14" fill="{colour}"'
            shapes += [
                f'<text x="20" y="{y}">{escape(name)}</text>',
                f'<rect x="{LABEL_WIDTH}" y="{y - 12}" {box}/>',
                f'<text x="{LABEL_WIDTH + width + 6}" y="{y}">{speed:.0f} MB/s</text>',
            ]
    size = f'width="{LABEL_WIDTH + BAR_WIDTH + 90}" height="{y + LINE}"'
    opening = (
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="13">'
    )
    return "\n".join([opening, f'<rect {size} fill="white"/>', *shapes, "</svg>\n"])

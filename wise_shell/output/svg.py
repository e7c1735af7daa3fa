"""The parts of a drawing that stands inside an HTML page. It takes the page's ink, so it suits dark pages and paper."""

from collections.abc import Iterable

from wise_shell.output import html

FONT_SIZE = 13
INK = "#2a6fb0"


def drawing(width: float, height: float, description: str, parts: Iterable[str]) -> str:
    """`description` is what a screen reader says."""
    return (
        f'<svg viewBox="0 0 {width:g} {height:g}" width="{width:g}" role="img" font-size="{FONT_SIZE}" '
        f'fill="currentColor">\n<title>{html.text(description)}</title>\n{"".join(parts)}</svg>\n'
    )


def _attributes(named: dict[str, object]) -> str:
    shown = {name: f"{value:.6g}" if isinstance(value, float) else value for name, value in named.items()}
    return "".join(f' {name.replace("_", "-")}="{html.text(value)}"' for name, value in shown.items())


def text(x: float, y: float, words: object, **attributes: object) -> str:
    return f"<text{_attributes({'x': x, 'y': y, **attributes})}>{html.text(words)}</text>\n"


def rectangle(x: float, y: float, width: float, height: float, **attributes: object) -> str:
    return f"<rect{_attributes({'x': x, 'y': y, 'width': width, 'height': height, **attributes})}/>\n"


def path(steps: str, **attributes: object) -> str:
    return f"<path{_attributes({'d': steps, **attributes})}/>\n"

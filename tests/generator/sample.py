from dataclasses import dataclass
from random import Random

from . import layouts, sections
from .blocks import Paragraph
from .invent import invent
from .render_pdf import as_pdf
from .render_text import as_html, as_text
from .style import Style
from .truth import Truth

FORMATS = ("txt", "html", "pdf")
INVENTED = Paragraph("Erfundenes Beispiel: Diesen Versorger gibt es nicht.")


@dataclass(frozen=True)
class Sample:
    truth: Truth
    layout: str
    renderings: dict[str, bytes]

    def write(self, path):
        """Save the rendering that the path's suffix names."""
        path.write_bytes(self.renderings[path.suffix.removeprefix(".")])
        return path


def generate(seed):
    truth = invent(Random(seed))
    style = Style(seed, truth)
    layout = style.choose("layout", layouts.fitting(truth))
    closing = style.choose("order", [(sections.fees, sections.terms), (sections.terms, sections.fees)])
    parts = (sections.header, layout, sections.price_notes, sections.breakdown, sections.surcharges, *closing)
    blocks = [block for part in parts for block in part(style)] + [INVENTED]
    renderings = {
        "txt": as_text(blocks, style).encode(),
        "html": as_html(blocks).encode(),
        "pdf": as_pdf(blocks, style),
    }
    return Sample(truth, layout.__name__, renderings)

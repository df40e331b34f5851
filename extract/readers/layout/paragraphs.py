"""Lines of running text become paragraphs and headings."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from ..builder import Run
from . import wording
from .model import Phrase, Word
from .ruling import Ruling

_HEADING_SIZES = (1.9, 1.55, 1.3, 1.14)
"""The least size of heading levels 1 to 4, in multiples of the body text's."""


@dataclass
class Passage:
    lines: list[Phrase]
    heading: int = 0
    runs_on: bool = False
    """Its last line is full and ends no sentence, so it may go on in the next column."""


def find_passages(lines: list[Phrase], right_edge: float, body_size: float, ruling: Ruling) -> list[Passage]:
    passages = []
    for block in _blocks(lines, ruling):
        edge = _right_edge(block, right_edge)
        usual_pitch = min((line.base - above.base for above, line in pairwise(block)), default=0)
        groups = [[block[0]]]
        for above, line in pairwise(block):
            spaced_out = line.base - above.base > usual_pitch + 0.22 * line.size
            if _continues(groups[-1], line, edge, spaced_out):
                groups[-1].append(line)
            else:
                groups.append([line])
        for group in groups:
            last = group[-1]
            full = edge - last.right < 7 * last.size and len(last.words) > 2
            runs_on = wording.ends_open(last.text) or (full and not wording.ends_sentence(last.text))
            passages.append(Passage(group, _heading_level(group, body_size), runs_on))
    return passages


def goes_on(passage: Passage, following: Passage) -> bool:
    """Whether a sentence runs from the foot of one column or page to the head of the next."""
    last, first = passage.lines[-1], following.lines[0]
    if not passage.runs_on or passage.heading or abs(last.size - first.size) > 0.08 * last.size:
        return False
    if wording.ends_open(last.text):
        return not following.heading or last.bold
    if following.heading or wording.starts_item(first.text):
        return False
    return first.text[0].islower() or len(passage.lines) > 1 or len(last.words) > 5


def runs_of(lines: Sequence[Phrase]) -> list[Run]:
    """The words of wrapped lines, with the spaces between them and without the hyphens of the wrapping."""
    runs: list[Run] = []
    for line, following in zip(lines, [*lines[1:], None], strict=True):
        runs += map(_run_of, line.words)
        last = line.words[-1].text
        text, joint = wording.line_joint(last, following.text.partition(" ")[0]) if following else (last, "")
        runs[-1] = runs[-1]._replace(text=text.replace("\xad", "-") + joint)
    return runs


def _run_of(word: Word) -> Run:
    text = word.text + " "
    return Run(text, line=word.line) if word.line else Run(text, word.page, word.box, None, None, word.ocr)


def _blocks(lines: list[Phrase], ruling: Ruling) -> Iterator[list[Phrase]]:
    """Stretches of lines of one size with no blank line and no rule between them."""
    block = [lines[0]]
    for above, line in pairwise(lines):
        size = max(above.size, line.size)
        pitch = line.base - above.base
        flows = wording.ends_open(above.text) or (line.text[0].islower() and not wording.ends_sentence(above.text))
        tolerance = 0.25 if flows or line.words[0].ocr else 0.07
        if (
            abs(above.size - line.size) > tolerance * size
            or not 0.5 * size < pitch < (2.3 if flows else 1.8) * size
            or line.left > above.right + size
            or ruling.parts_lines(above, line)
        ):
            yield block
            block = []
        block.append(line)
    yield block


def _right_edge(block: list[Phrase], zone_edge: float) -> float:
    """Where the lines of the block wrap: at its own edge if it is plainly wrapped text, else at the zone's."""
    edge = max(line.right for line in block)
    wrapped = sum(
        edge - above.right < 6 * above.size
        and len(above.words) > 2
        and (wording.ends_open(above.text) or line.text[0].islower() or len(above.words) > 7)
        for above, line in pairwise(block)
    )
    return edge if wrapped else zone_edge


def _continues(group: list[Phrase], line: Phrase, edge: float, spaced_out: bool) -> bool:
    above = group[-1]
    first = line.words[0]
    room = edge - above.right
    if abs(above.centre - line.centre) < 1.5 and abs(above.left - line.left) > 2:
        room *= 0.5 if above.bold or len(above.words) > 5 else 2
    full = room < first.right - first.left + 1.2 * line.size
    ended = wording.ends_sentence(above.text)
    if wording.starts_item(line.text) and _is_new_item(group, line, full and not ended):
        return False
    if wording.ends_open(above.text):
        return True
    if len(group) == 1 and wording.has_amount(above.text) and not wording.label_words(above.text):
        return False
    if line.text[0].islower() and not ended and not spaced_out:
        return full or (above.bold == line.bold and (len(above.words) > 4 or above.bold))
    nearly_full = len(above.words) > 5 and room < 0.25 * above.width and not first.text.endswith(":")
    if spaced_out or not (full or (nearly_full and not ended)):
        return False
    if above.words[-1].bold != first.bold and (ended or above.bold or line.bold):
        return not ended and len(group) > 1
    outdented = len(group) > 1 and line.left < above.left - 0.8 * line.size
    return not (ended and (outdented or _opens_section(line)))


def _is_new_item(group: list[Phrase], line: Phrase, mid_sentence: bool) -> bool:
    """A number at the start of a line may be a reference that the wrapping has put there, and a dash a dash."""
    above = group[-1]
    marker = line.words[0]
    if wording.starts_note(marker.text) or marker.text[0] in wording.TICK_BOXES + "•":
        return True
    if wording.ends_in_reference(above.text) or (len(line.words) == 1 and mid_sentence):
        return False
    if not mid_sentence or line.left < above.left - 0.5 * line.size or (marker.bold and not above.words[-1].bold):
        return True
    if len(line.words) > 2:
        indent, space = (word.left - before.right for before, word in pairwise(line.words[:3]))
        if indent > space + 0.25 * line.size:
            return True
    sibling = group[0].words[0].text
    aligned = wording.is_marker(sibling) and abs(group[0].left - line.left) < 1 and sibling[-1] == marker.text[-1]
    return aligned or (line.words[1].text[0].isupper() and marker.text[0] not in "-–" and above.text[-1] in ",;")


def _opens_section(line: Phrase) -> bool:
    return line.text.startswith("§") and line.bold


def _heading_level(lines: list[Phrase], body_size: float) -> int:
    words = sum(len(line.words) for line in lines)
    text = lines[-1].text
    bold = all(line.bold for line in lines)
    sentence = text.endswith((".", ",", ";")) and words > 6
    if len(lines) > 3 or words > (24 if bold else 14) or sentence or not any(map(str.isalnum, text)):
        return 0
    scale = lines[0].size / body_size
    for level, least in enumerate(_HEADING_SIZES, start=1):
        if scale >= least:
            return level
    if not bold:
        return 0
    return 5 if scale > 1.04 else 6

"""What all models share: strictness, exact amounts, and evidence."""

import re
import warnings
from decimal import Decimal
from typing import Annotated, Any

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    PlainSerializer,
    WithJsonSchema,
)

# The format has a field "register", which pydantic mistakes for a clash with ABCMeta.register.
warnings.filterwarnings("ignore", 'Field name "register" in "(Conditions|TimeWindow)" shadows')

_AMOUNT_PATTERN = r"^-?[0-9]+(\.[0-9]+)?$"


def _exact(value: Any) -> Any:
    if isinstance(value, float) or (isinstance(value, str) and not re.fullmatch(_AMOUNT_PATTERN, value)):
        raise ValueError('an amount is a string with a decimal point, such as "30.10"')
    return value


Amount = Annotated[
    Decimal,
    BeforeValidator(_exact),
    PlainSerializer(lambda amount: f"{amount:f}", return_type=str, when_used="json"),
    WithJsonSchema({"type": "string", "pattern": _AMOUNT_PATTERN}),
]


class Model(BaseModel):
    """Immutable, and refuses fields that it does not know. Change one with `model_copy(update=...)`."""

    model_config = ConfigDict(frozen=True, extra="forbid", use_attribute_docstrings=True, defer_build=True)


class Evidence(Model):
    """The place in a document at which a value was read."""

    document: str
    """The id of the document."""
    text: str
    """The value's own words, never a whole sentence."""
    start: int | None = Field(default=None, ge=0)
    """Offset of the first character, in code points of the document's text as Tarifwerk reads it."""
    end: int | None = Field(default=None, ge=0)
    """Offset just after the last character."""
    page: int | None = Field(default=None, ge=1)
    """Page of a PDF or scan, from 1."""
    box: tuple[float, float, float, float] | None = None
    """Left, top, right and bottom on the page as displayed, in points from its top left corner."""
    line: int | None = Field(default=None, ge=1)
    """Line of a text file, from 1."""
    cell: str | None = None
    """Sheet and cell of a workbook, such as `Preise!B4`."""
    clause: str | None = None
    """Number of the clause or section in which the value stands."""
    ocr: bool = False
    """The words were read from an image."""

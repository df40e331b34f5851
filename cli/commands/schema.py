from enum import StrEnum
from typing import Annotated

import typer


class Format(StrEnum):
    catalogue = "catalogue"
    bill = "bill"
    review = "review"


def schema(of: Annotated[Format, typer.Argument(help="The file format.")] = Format.catalogue) -> None:
    """Print the JSON Schema of a file format.

    Example: tarifwerk schema > catalogue.schema.json
    """
    if of == Format.bill:
        from ...billing.formats import published_schema

        print(published_schema(), end="")
    else:
        from ...schema import json_schema
        from ...schema.reviewing import ReviewFile

        print(json_schema.schema_text(ReviewFile) if of == Format.review else json_schema.published_schema(), end="")

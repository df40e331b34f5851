from enum import StrEnum
from typing import Annotated

import typer


class Format(StrEnum):
    catalogue = "catalogue"
    bill = "bill"


def schema(of: Annotated[Format, typer.Argument(help="The file format.")] = Format.catalogue) -> None:
    """Print the JSON Schema of a file format.

    Example: tarifwerk schema > catalogue.schema.json
    """
    if of == Format.bill:
        from ...billing.formats import published_schema
    else:
        from ...schema.json_schema import published_schema

    print(published_schema(), end="")

"""Extracts a rendering and compares the result with the truth."""

from tarifwerk.extract.interpret import interpret
from tarifwerk.extract.readers import read_content
from tarifwerk.schema import SourceDocument

from .compare import misses


def round_trip(sample, file_format):
    file = f"sample.{file_format}"
    document = read_content(sample.renderings[file_format], "sample", file)
    _, tariffs = interpret([(SourceDocument(id="sample", file=file, sha256=""), document)])
    return misses(sample.truth, [tariff.model_dump(mode="json") for tariff in tariffs])

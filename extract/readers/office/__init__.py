"""Word and Excel files."""

import io
import zipfile
import zlib

from lxml import etree

from ....support import InputError
from ...document import Document
from .. import limits

_DAMAGE = (zipfile.BadZipFile, zlib.error, etree.LxmlError, SyntaxError, EOFError, OSError, NotImplementedError)
# What the libraries raise on a part that is well-formed but not what it should be.
_NONSENSE = (LookupError, ValueError, TypeError, AttributeError, RuntimeError, OverflowError)


def read_office(content: bytes, document_id: str, file: str) -> Document:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            names = set(archive.namelist())
            # zipfile never unpacks more than the size that an entry states.
            unpacked = sum(entry.file_size for entry in archive.infolist())
            limits.check(unpacked, limits.UNPACKED_BYTES, "bytes when unpacked", file)
        if "word/document.xml" in names:
            from .word import read_docx

            return read_docx(content, document_id, file)
        if "xl/workbook.xml" in names:
            from .excel import read_xlsx

            return read_xlsx(content, document_id, file)
    except (*_DAMAGE, *_NONSENSE) as error:
        raise InputError(file, f"a damaged Office file ({type(error).__name__})") from None
    if "mimetype" in names:
        raise InputError(file, "an OpenDocument file; save it as DOCX, XLSX or PDF")
    raise InputError(file, "a ZIP archive that is neither DOCX nor XLSX; unpack it first")

"""A catalogue in the forms that other systems read."""

from .formats import FORMATS, Export, ExportFormat, approved_only, export

__all__ = ["FORMATS", "Export", "ExportFormat", "approved_only", "export"]

"""Reviews as data: making decisions, keeping them in files, and applying them to what was read."""

from ..values import values_of
from .deciding import Reviewer
from .dossier import Dossier
from .files import ReviewFile, review_path
from .locating import NotApplicable

__all__ = ["Dossier", "NotApplicable", "ReviewFile", "Reviewer", "review_path", "values_of"]

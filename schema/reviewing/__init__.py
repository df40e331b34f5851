"""Reviews as data: making decisions, keeping them in files, and applying them to what was read."""

from .deciding import Reviewer
from .dossier import Dossier
from .files import SUFFIX, ReviewFile, load_review_file, review_path
from .locating import NotApplicable
from .replay import Outcome, Reviewed

__all__ = [
    "SUFFIX",
    "Dossier",
    "NotApplicable",
    "Outcome",
    "ReviewFile",
    "Reviewed",
    "Reviewer",
    "load_review_file",
    "review_path",
]

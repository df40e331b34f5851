"""What the command tells the pages. It travels in the environment, since Streamlit runs them as a script."""

import getpass
import os
import subprocess
from contextlib import suppress
from pathlib import Path

from ..schema.base import Model

VARIABLE = "TARIFWERK_UI"


class Settings(Model):
    folder: Path
    reviews: Path | None = None
    reviewer: str = ""

    def publish(self) -> None:
        os.environ[VARIABLE] = self.model_dump_json()

    @classmethod
    def published(cls) -> "Settings":
        return cls.model_validate_json(os.environ[VARIABLE])


def usual_reviewer() -> str:
    """The name under which the review files will be committed, or else the login."""
    with suppress(OSError, subprocess.SubprocessError):
        if name := subprocess.run(
            ["git", "config", "user.name"], capture_output=True, text=True, timeout=5
        ).stdout.strip():
            return name
    with suppress(OSError, KeyError):
        return getpass.getuser()
    return ""

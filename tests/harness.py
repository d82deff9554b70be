"""What the tests of the command line share. Each is a unittest script that CTest runs."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

SOURCE = Path(__file__).resolve().parent.parent
RASTRUM = Path(os.environ.get("RASTRUM", SOURCE / "build" / "rastrum")).resolve()
SANITIZER_REPORTS = ("Sanitizer", "runtime error:")
# A sanitized program reserves terabytes of address space, so it cannot start under a memory cap.
SANITIZED = os.environ.get("RASTRUM_SANITIZED") == "1"


class Case(unittest.TestCase):
    """Gives each test an empty folder, in which the program runs."""

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory(prefix="rastrum-test-")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name: str, content: Any) -> Path:
        """Saves bytes or a text as they are, and anything else as JSON."""
        if not isinstance(content, (bytes, str)):
            content = json.dumps(content)
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def run_command(self, *command: object, status: int = 0,
                    **options: Any) -> "subprocess.CompletedProcess[str]":
        """Runs a program and checks its exit status. The options go to subprocess.run."""
        words = [str(word) for word in command]
        defaults: dict[str, Any] = {"cwd": self.folder, "input": "", "timeout": 600}
        result = subprocess.run(words, capture_output=True, encoding="utf-8", errors="replace",
                                check=False, **{**defaults, **options})
        story = f"{words}\n{result.stdout[-4000:]}\n{result.stderr[-4000:]}"
        self.assertEqual(result.returncode, status, story)
        self.assertFalse(any(report in result.stderr for report in SANITIZER_REPORTS), story)
        return result

    def rastrum(self, *arguments: object, status: int = 0,
                **options: Any) -> "subprocess.CompletedProcess[str]":
        return self.run_command(RASTRUM, *arguments, status=status, **options)

    def json(self, *arguments: object, **options: Any) -> Any:
        """What rastrum prints, parsed."""
        return json.loads(self.rastrum(*arguments, **options).stdout)

    def picture(self, name: str, mode: str = "RGB") -> Any:
        """A saved picture as an array of ints, indexed [row, column, channel]."""
        import numpy
        from PIL import Image
        with Image.open(self.folder / name) as image:
            return numpy.asarray(image.convert(mode)).astype(int)


def main() -> None:
    unittest.main()

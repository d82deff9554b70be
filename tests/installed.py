"""Tests against an installed copy, which has been moved away from the prefix it was made for."""
import os
import tempfile
from pathlib import Path

import harness

BUILD = harness.RASTRUM.parent
CMAKE = os.environ.get("CMAKE_COMMAND", "cmake")


class Case(harness.Case):
    """Each test has an empty folder, no display, and the installed copy first on every path."""

    def setUp(self) -> None:
        super().setUp()
        home = tempfile.TemporaryDirectory(prefix="rastrum-home-")
        self.addCleanup(home.cleanup)
        first = Path(home.name, "first")
        self.prefix = Path(home.name, "moved")
        self.environment = {name: value for name, value in os.environ.items()
                            if name not in ("DISPLAY", "WAYLAND_DISPLAY", "DESTDIR", "RASTRUM")}
        # Naming the component leaves alone the install_manifest.txt of a real installation.
        self.shell(f'"{CMAKE}" --install "{BUILD}" --component Unspecified --prefix "{first}"')
        first.rename(self.prefix)
        self.libraries = next(self.prefix.rglob("librastrum.a")).parent
        self.environment["HOME"] = home.name
        self.search_first("PATH", self.prefix / "bin")
        self.search_first("CMAKE_PREFIX_PATH", self.prefix)
        self.search_first("PKG_CONFIG_PATH", self.libraries / "pkgconfig")
        self.search_first("LD_LIBRARY_PATH", self.libraries)

    def search_first(self, variable: str, folder: Path) -> None:
        rest = self.environment.get(variable)
        self.environment[variable] = f"{folder}{os.pathsep}{rest}" if rest else str(folder)

    def shell(self, script: str, quiet: bool = False) -> str:
        """What a script prints. Every command must succeed, and if `quiet`, warn of nothing."""
        result = self.run_command("bash", "-e", "-o", "pipefail", "-c", script,
                                  env=self.environment)
        if quiet:
            self.assertEqual(result.stderr, "", script)
        return result.stdout

"""Runs clang-tidy on the C files of a build, on every processor: tidy.py BUILD [FOLDER...]."""
import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def sources(build: Path, folders: list[Path]) -> list[Path]:
    """The files that the build compiles, without those that it generates."""
    commands = json.loads((build / "compile_commands.json").read_text())
    files = {Path(command["file"]).resolve() for command in commands}
    return sorted(file for file in files if not file.is_relative_to(build)
                  and any(file.is_relative_to(folder) for folder in folders))


def is_clean(build: Path, file: Path) -> bool:
    done = subprocess.run(["clang-tidy", "--quiet", "-p", str(build), str(file)],
                          capture_output=True, text=True, check=False)
    if done.returncode:
        print(done.stdout or done.stderr, flush=True)
    return done.returncode == 0


def main() -> None:
    build, *folders = (Path(argument).resolve() for argument in sys.argv[1:])
    files = sources(build, folders or [ROOT])
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        clean = sum(pool.map(lambda file: is_clean(build, file), files))
    print(f"clang-tidy: {clean} of {len(files)} files are clean")
    sys.exit(0 if files and clean == len(files) else 1)


if __name__ == "__main__":
    main()

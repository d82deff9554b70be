"""Compares the product with promised.txt: lists what is new (+) and what is broken (-). With
--freeze, adds what is new to that file. scripts/promises runs this."""
import argparse
import hashlib
import sys
from pathlib import Path

import harness
import library_promises
import program_promises

PROMISED = Path(__file__).with_name("promised.txt")


def checksums() -> set[str]:
    """Of the examples and the stored files, so that none is edited to suit a change."""
    files = [*harness.SOURCE.glob("examples/*.c"), *PROMISED.parent.glob("[0-9]*/**/*")]
    return {f"{file.relative_to(harness.SOURCE).as_posix()} has the checksum "
            + hashlib.sha256(file.read_bytes().replace(b"\r\n", b"\n")).hexdigest()[:16]
            for file in files if file.is_file()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--freeze", action="store_true")
    freeze = parser.parse_args().freeze
    promised = set(PROMISED.read_text(encoding="utf-8").splitlines())
    facts = library_promises.facts() | program_promises.facts() | checksums()
    new, broken = facts - promised, promised - facts
    for sign, lines in (("+", new), ("-", broken)):
        for line in sorted(lines):
            print(sign, line)
    print(f"{len(promised - broken)} promises kept, {len(broken)} broken, {len(new)} new")
    if broken:
        sys.exit(1)
    if freeze:
        PROMISED.write_text("".join(f"{line}\n" for line in sorted(facts)), encoding="utf-8")


if __name__ == "__main__":
    main()

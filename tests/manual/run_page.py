"""Runs one page of the manual, block by block in one folder: run_page.py PAGE.md."""
import re
import shlex
import sys
from pathlib import Path

import harness
import installed
import pages

PAGE = Path(sys.argv.pop(1))
FILE_NAME = re.compile(r"/\* ([\w./-]+\.[ch]):|// ([\w./-]+\.json)\b")
# tests/install builds the `cmake` blocks.
ONLY_SHOWN = ("console", "text", "jsonc", "cmake")
# `head` reads to the end here, or the command before it would fail whenever it lost the race.
PRELUDE = 'head() { command head "$@"; cat >/dev/null; }\n'


class Page(installed.Case):
    def save(self, block):
        named = FILE_NAME.match(block.text)
        name = named[1] or named[2] if named else f"line-{block.line}.{block.tag}"
        return shlex.quote(str(self.write(name, block.text)))

    def try_block(self, block):
        if block.tag == "sh":
            self.shell(PRELUDE + block.text)
        elif block.tag == "c":
            self.shell("cc -fsyntax-only -Wall -Werror -Wno-unused-function "
                       f"$(pkg-config --cflags rastrum) {self.save(block)}")
        elif block.tag == "json":
            # `view` opens scenes, lessons and saved views alike. An unknown key would warn.
            self.shell(f"rastrum view {self.save(block)} --screenshot ~/loaded.png", quiet=True)
        else:
            self.assertIn(block.tag, ONLY_SHOWN, "tag the block sh, c, json or one of these")

    def test_blocks(self):
        self.assertNotIn("```", pages.prose(PAGE), "a block is not closed")
        for block in pages.blocks(PAGE):
            with self.subTest(f"{PAGE.name}:{block.line}"):
                self.try_block(block)


harness.main()

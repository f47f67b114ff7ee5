"""Prints how many words of real interface text a 20x4 shows whole. Run `make words`.

The text is the translations of apt, dpkg and coreutils, as Debian installs them.
"""
import gettext
import re
import tempfile
import textwrap
import unicodedata
from collections import Counter

from harness import Daemon

LANGUAGES = {"ru": "Russian", "el": "Greek", "pl": "Polish", "cs": "Czech"}
MODULES = {"A00, 16x2": (16, 2, "default"), "A00, 20x4": (20, 4, "default"),
           "A02, 20x4": (20, 4, "euro")}
MESSAGES = 1000


def messages(language: str) -> list[str]:
    texts = set()
    for domain in ("apt", "dpkg", "coreutils"):
        with open(f"/usr/share/locale/{language}/LC_MESSAGES/{domain}.mo", "rb") as file:
            texts |= set(gettext.GNUTranslations(file)._catalog.values())
    usable = sorted(" ".join(text.split()) for text in texts
                    if not text.isascii() and not re.search(r'["\\]', text))
    return usable[::max(len(usable) // MESSAGES, 1)]


def bare(word: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFD", word.upper()) if c != "\u0301")


def verdict(written: str, shown: str) -> str:
    foreign = ["\u0370" <= c <= "\u052f" for c, was in zip(shown, written) if was >= "\u0370"]
    if any(foreign) and not all(foreign):
        return "mixed"
    same = bare(shown) == bare(written) if foreign else shown == written
    return "whole" if same else "Latin"


def measure(language: str, columns: int, rows: int, rom: str) -> Counter[str]:
    counts: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as folder:
        daemon = Daemon(folder, panel=f"Size={columns}x{rows}\nCharMap=hd44780_{rom}")
        try:
            client = daemon.client()
            for text in messages(language):
                lines = textwrap.wrap(text, columns)[:rows]
                client.do("notice_set n -- " + " ".join(f'"{line}"' for line in lines))
                for line, shown in zip(lines, client.rows()):
                    counts.update(verdict(word[0], shown[word.start():word.end()])
                                  for word in re.finditer(r"[^\W\d_]+", line)
                                  if not word[0].isascii())
        finally:
            daemon.stop()
    return counts


def main() -> None:
    print("| Words shown whole | " + " | ".join(MODULES) + " | Of mixed script |")
    print("|---" * (len(MODULES) + 2) + "|")
    for language, name in LANGUAGES.items():
        results = [measure(language, *module) for module in MODULES.values()]
        shares = (f"{each['whole'] / each.total():.1%} of {each.total():,}" for each in results)
        print(f"| {name} | {' | '.join(shares)} | {sum(each['mixed'] for each in results)} |")


if __name__ == "__main__":
    main()

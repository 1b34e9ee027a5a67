"""Compares each starting verse with the King James text that pythonbible publishes."""

import re
import sys
from pathlib import Path

import pythonbible

POOL = Path("src/domain/community/scripture/king_james.tsv")


def published(reference: str) -> str:
    """The passage, without the marks for paragraphs and supplied words, and with plain apostrophes."""
    (passage,) = pythonbible.get_references(reference)
    verses = pythonbible.convert_reference_to_verse_ids(passage)
    text = " ".join(pythonbible.get_verse_text(verse, version=pythonbible.Version.KING_JAMES) for verse in verses)
    return re.sub(r"[\[\]¶]", "", text).replace("\N{RIGHT SINGLE QUOTATION MARK}", "'").strip()


def main() -> None:
    pool = [line.split("\t") for line in POOL.read_text(encoding="utf-8").splitlines()]
    if not pool:
        sys.exit(f"{POOL} is empty")
    for reference, text in pool:
        if text != published(reference):
            sys.exit(f"{reference} differs.\n  ours:      {text}\n  published: {published(reference)}")
    print(f"All {len(pool)} passages match.")


if __name__ == "__main__":
    main()

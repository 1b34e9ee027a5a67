"""Each sample, saved as a workbook with real dates, numbers and booleans, must give the people that its CSV gives."""

import csv
import io
import json
import struct
import zipfile
from contextlib import suppress
from datetime import date
from typing import Any

from harness import ROOT, Client, require, serving
from openpyxl import Workbook
from openpyxl.utils.datetime import CALENDAR_MAC_1904, CALENDAR_WINDOWS_1900

SAMPLES = ROOT / "tests/it/data/samples"


def typed(text: str, country: str) -> object:
    """What a spreadsheet makes of typed text."""
    if text.isdigit():
        return int(text)
    if text.upper() in ("TRUE", "FALSE"):
        return text.upper() == "TRUE"
    with suppress(ValueError):
        return date.fromisoformat(text)
    with suppress(ValueError):
        first, second, year = map(int, text.removesuffix(" 12:00:00 AM").split("/"))
        if year > 1900:
            return date(year, first, second) if country == "US" else date(year, second, first)
    return text or None


def workbook(file: bytes, country: str, *, from_1904: bool) -> bytes:
    try:
        text = file.decode("utf-8-sig")
    except UnicodeDecodeError:
        text = file.decode("cp1252")
    book = Workbook()
    book.epoch = CALENDAR_MAC_1904 if from_1904 else CALENDAR_WINDOWS_1900
    book.worksheets[0].append(["How to use this list"])
    sheet = book.create_sheet("People")
    for row in csv.reader(io.StringIO(text), delimiter=";" if ";;" in text else ","):
        sheet.append([typed(cell, country) for cell in row])
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def people_after(admin: Client, file: bytes) -> list[list[str]]:
    status, body = admin.http("POST", "/api/v1/imports/people", file)
    require(status == 200, body)
    export = admin.http("GET", "/api/v1/exports/people.csv")[1].decode("utf-8-sig")
    # The last two columns are ids, which differ between churches.
    return [row[:-2] for row in csv.reader(io.StringIO(export))]


def oversized(*, admits_it: bool) -> bytes:
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as archive, archive.open("xl/workbook.xml", "w") as part:
        for _ in range(300):
            part.write(b" " * 2**20)
    declared = struct.pack("<I", 300 * 2**20)
    return saved.getvalue() if admits_it else saved.getvalue().replace(declared, struct.pack("<I", 1000))


def main() -> None:
    samples: dict[str, Any] = json.loads((SAMPLES / "expected.json").read_text("utf-8"))
    with serving() as server:
        for name, sample in samples.items():
            file, country = (SAMPLES / name).read_bytes(), sample["country"]
            expected = people_after(server.church(country=country), file)
            require(len(expected) == 2 + sum(map(len, sample["families"])), expected)
            for from_1904 in (False, True):
                found = people_after(server.church(country=country), workbook(file, country, from_1904=from_1904))
                require(found == expected, (name, found, expected))
        admin = server.church()
        for admits_it, causes in ((True, [b"unpacks to"]), (False, [b"unpacks to", b"damaged"])):
            status, body = admin.http("POST", "/api/v1/imports/people", oversized(admits_it=admits_it))
            require(status == 400 and any(cause in body for cause in causes), body)
    print(f"{len(samples)} samples give the same people as workbooks, and oversized archives are refused")


if __name__ == "__main__":
    main()

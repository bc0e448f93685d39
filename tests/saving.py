"""The ways in which people and programs save a table. `WAYS[name](clean_csv_text)` gives the bytes."""

import bz2
import csv
import gzip
import io
import lzma
import re
import tarfile
import zipfile
from datetime import datetime

import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq

NUMBER = re.compile(r"-?\d+(\.\d+)?")
STAMP = re.compile(r"\d{4}-\d\d-\d\d \d\d:\d\d")


def rows_of(text):
    return list(csv.reader(io.StringIO(text)))


def joined(rows, separator=",", **options):
    out = io.StringIO()
    csv.writer(out, delimiter=separator, lineterminator="\n", **options).writerows(rows)
    return out.getvalue()


def typed(cell):
    if NUMBER.fullmatch(cell):
        return float(cell) if "." in cell else int(cell)
    return datetime.fromisoformat(cell) if STAMP.fullmatch(cell) else cell or None


def workbook(sheets):
    book, out = openpyxl.Workbook(write_only=True), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(out)
    return out.getvalue()


def xlsx(text):
    rows = [[None, *map(typed, row)] for row in rows_of(text)]
    return workbook({"Notes": [["Made for a test"]], "Data": [["A title"], [], *rows]})


def parquet(text):
    header, *rows = rows_of(text)
    out = io.BytesIO()
    pq.write_table(pa.table({name: [typed(row[i]) for row in rows] for i, name in enumerate(header)}), out)
    return out.getvalue()


def zipped(files):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return out.getvalue()


def tarred(data):
    out, entry = io.BytesIO(), tarfile.TarInfo("table.csv")
    entry.size = len(data)
    with tarfile.open(fileobj=out, mode="w:gz") as archive:
        archive.addfile(entry, io.BytesIO(data))
    return out.getvalue()


def decimal_commas(text):
    rows = [[c.replace(".", ",") if NUMBER.fullmatch(c) else c for c in row] for row in rows_of(text)]
    return joined(rows, ";")


def aligned(text):
    return "".join(" ".join(f"{cell or 'NA':>12}" for cell in row) + "\n" for row in rows_of(text))


def decorated(text):
    header, *rows = rows_of(text)
    body = joined([header, ["[-]"] * len(header), rows[0]]) + "# checked\n" + joined(rows[1:])
    return f"Site study, second issue\nExported,2024-01-31\n# by the office\n\n{body}\nSource: our own\n"


def loose_names(text):
    header, *rows = rows_of(text)
    return joined([[f" {name.replace('_', ' ').title()} " for name in header], *rows])


def holes(text):
    rows = [["", row[0], "", *row[1:], ""] for row in rows_of(text)]
    return joined([[""] * len(rows[0]), *rows[:2], [], [""] * len(rows[0]), *rows[2:], []])


WAYS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: joined(rows_of(text), "\t").replace("\n", "\r\n").encode("utf-16"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-be"),
    "windows-1252": lambda text: f"# Größe in €\n{text}".replace("\n", "\r\n").encode("cp1252"),
    "old mac": lambda text: text.replace("\n", "\r").encode(),
    "tabs": lambda text: joined(rows_of(text), "\t").encode(),
    "single spaces": lambda text: joined(rows_of(text), " ").encode(),
    "aligned": lambda text: aligned(text).encode(),
    "quoted": lambda text: joined(rows_of(text), quoting=csv.QUOTE_ALL).encode(),
    "decimal commas": lambda text: decimal_commas(text).encode(),
    "titles and units": lambda text: decorated(text).encode(),
    "loose names": lambda text: loose_names(text).encode(),
    "empty rows and columns": lambda text: holes(text).encode(),
    "xlsx": xlsx,
    "parquet": parquet,
    "gzip": lambda text: gzip.compress(text.encode(), 1),
    "bzip2": lambda text: bz2.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode(), preset=0),
    "zstandard": lambda text: pa.compress(text.encode(), "zstd", asbytes=True),
    "zip": lambda text: zipped({"data/table.csv": text, "README.txt": "Hello", "__MACOSX/._table.csv": "\0"}),
    "tar": lambda text: tarred(text.encode()),
    "gzipped parquet": lambda text: gzip.compress(parquet(text), 1),
}

#!/usr/bin/env python3
"""Packs the Arduino library. Usage: make_zip.py VERSION OUTPUT FILE..."""

import pathlib
import sys
import zipfile

HERE = pathlib.Path(__file__).resolve().parent


def place_of(path: pathlib.Path) -> str:
    if path.suffix == ".ino":
        return f"examples/{path.stem}/{path.name}"
    return path.relative_to(HERE).as_posix()


def main(version: str, output: str, *files: str) -> None:
    with zipfile.ZipFile(output, "w") as archive:
        for path in (pathlib.Path(file).resolve() for file in files):
            # The IDE wants one folder at the top. An entry made by name has a fixed date.
            entry = zipfile.ZipInfo(f"kmpdfa/{place_of(path)}")
            entry.external_attr = 0o100644 << 16
            content = path.read_bytes().replace(b"@VERSION@", version.encode())
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)


if __name__ == "__main__":
    main(*sys.argv[1:])

#!/usr/bin/env python3
"""Packs the Arduino library. It needs only Python, and runs from any folder."""

import argparse
import pathlib
import re
import sys
import zipfile

HERE = pathlib.Path(__file__).resolve().parent
ROOT = HERE.parents[1]
DOCS_EXAMPLES = ROOT / "docs/examples/arduino"


def contents() -> dict[str, pathlib.Path]:
    """Each file of the library, by its name there."""
    own = [HERE / "keywords.txt", *HERE.glob("library.*"), *HERE.glob("src/**/*.h")]
    files = {path.relative_to(HERE).as_posix(): path for path in own}
    for path in DOCS_EXAMPLES.glob("*/*.ino"):
        files[f"examples/{path.stem}/{path.name}"] = path
    return files


def pack(output: str) -> None:
    version = re.findall(rb"\n  version: '(.*)'", (ROOT / "meson.build").read_bytes())[0]
    with zipfile.ZipFile(output, "w") as archive:
        for name, path in sorted(contents().items()):
            # The IDE wants one folder at the top. An entry made by name has a fixed date.
            entry = zipfile.ZipInfo(f"kmpdfa/{name}")
            entry.external_attr = 0o100644 << 16
            content = path.read_bytes().replace(b"@VERSION@", version)
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", nargs="?", default="kmpdfa-arduino.zip",
                        help="the file to write (default: %(default)s)")
    output = parser.parse_args().output
    try:
        pack(output)
    except OSError as error:
        sys.exit(f"make_zip.py: {error}")
    print(f"Wrote {output}")


if __name__ == "__main__":
    main()

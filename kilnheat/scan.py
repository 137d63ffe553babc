"""Reading a shell scan from a CSV file."""

import csv
import io
import re
from collections.abc import Iterator
from pathlib import Path

from pydantic import ValidationError

from kilnheat.errors import InputError, shown
from kilnheat.explain import explain
from kilnheat.files import read_text
from kilnheat.schema import Reading

_TEMPERATURE = "temperature_c"
_PLACES = ("length_m", "position_m")
_LAYOUTS = "length_m,temperature_c (segments from x = 0) or position_m,temperature_c (points)"

_Row = tuple[int, list[str]]


def read_scan(path: Path) -> list[Reading]:
    """Rows above the header and columns beside the two known ones are passed over."""
    text = read_text(path)
    for delimiter in ",;\t|":
        rows = _rows(path, text, delimiter)
        for line, cells in rows:
            names = [re.sub(r"[\W_]+", "_", cell.lower()).strip("_") for cell in cells]
            if _TEMPERATURE in names and any(place in names for place in _PLACES):
                return _readings(path, line, names, rows)
    first = next((line for line in text.splitlines() if line.strip()), None)
    found = f"it starts with {shown(first)}" if first else "it is empty"
    raise InputError(f"{path}: no header names the columns; {found}.\nHead them {_LAYOUTS}.")


def _rows(path: Path, text: str, delimiter: str) -> Iterator[_Row]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        for row in reader:
            cells = [cell.strip() for cell in row]
            # A comment needs its space, or a spreadsheet's #N/A would silently drop a length of shell.
            if any(cells) and not re.match(r"#(\s|$)", cells[0]):
                yield reader.line_num, cells
    except csv.Error as error:
        raise InputError(f"{path}, line {reader.line_num}: {error}.\nCheck for an unclosed quote.") from None


def _readings(path: Path, header_line: int, names: list[str], rows: Iterator[_Row]) -> list[Reading]:
    known = [name for name in names if name in (*_PLACES, _TEMPERATURE)]
    if len(known) != 2:
        raise InputError(f"{path}, line {header_line}: the header has {', '.join(known)}.\nKeep just {_LAYOUTS}.")
    width = max(column for column, name in enumerate(names) if name) + 1
    readings, seen = [], dict[float, int]()
    for line, cells in rows:
        where = f"{path}, line {line}"
        if any(cells[width:]):
            raise InputError(
                f"{where}: {shown(' '.join(cells[width:]))} stands beyond the header's {width} columns.\n"
                "Between commas, write decimals with a point; or give the column a name."
            )
        values = {
            name: _number(where, name, cell)
            for name, cell in zip(names, [*cells, *[""] * width], strict=False)
            if name in known
        }
        try:
            reading = Reading.model_validate(values)
        except ValidationError as invalid:
            raise InputError(f"{where}: {explain(Reading, invalid.errors()[0])}") from None
        if reading.position_m is not None and (earlier := seen.setdefault(reading.position_m, line)) != line:
            raise InputError(f"{where}: position_m is {reading.position_m:g}, as on line {earlier}.\nKeep one reading.")
        readings.append(reading)
    if not readings:
        raise InputError(f"{path}: there are no readings under the header on line {header_line}.\nAdd a row for each.")
    return readings


def _number(where: str, name: str, cell: str) -> float | str:
    """The cell's value, or the cell as it is for the schema to refuse."""
    if not cell:
        raise InputError(f"{where}: {name} is empty.\nFill it in, or remove the row.")
    # No value in range needs a thousands separator, so a lone comma is a decimal one.
    plain = cell.replace("\N{MINUS SIGN}", "-").replace(",", ".")
    return float(plain) if re.fullmatch(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", plain) else cell.replace("_", " ")

import pytest

from kilnheat import InputError
from kilnheat.scan import read_scan


@pytest.mark.parametrize(
    "content",
    [
        b"length_m,temperature_c\n1.5,250.5\n2,310\n",
        b"\xef\xbb\xbfLength_m , Temperature_C\r\n1.5, 250.5\r\n\r\n2, 310\r\n,\r\n",
        "Peć 2\n\nlength_m;temperature_c;note\n1,5;250,5;vruća\n2;310\n".encode("cp1250"),
        "temperature_c\tlength_m\n250.5\t1.5\n310\t2".encode("utf-16"),
        '# pyrometer\nLength (m),Temperature (°C)\r"1,5","250,5"\r2,310\r'.encode(),
    ],
)
def test_scans_as_spreadsheets_save_them_read_the_same(tmp_path, content):
    (tmp_path / "scan.csv").write_bytes(content)
    readings = read_scan(tmp_path / "scan.csv")
    assert [(reading.length_m, reading.temperature_c) for reading in readings] == [(1.5, 250.5), (2, 310)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "it is empty"),
        ("0,523\n2000,573\n", "no header names the columns; it starts with '0,523'"),
        ("position_ft,temperature_f\n0,482\n", "Head them length_m,temperature_c"),
        ("length_m,temperature_c\n", "no readings under the header"),
        ("length_m,position_m,temperature_c\n1,1,300\n", "line 1: the header has length_m, position_m"),
        ("length_m,temperature_c\n1,300\n\n2,hot\n", "line 4: temperature_c is 'hot', which is not a number"),
        ("length_m,temperature_c\n1,nan\n", "line 2: temperature_c is 'nan'"),
        ("length_m,temperature_c\n#N/A,300\n1,300\n", "line 2: length_m is '#N/A'"),
        ("length_m,temperature_c\n1\n", "line 2: temperature_c is empty"),
        ("length_m,temperature_c\n1,5,300\n", "line 2: '300' stands beyond the header's 2 columns"),
        ("length_m,temperature_c\n0,300\n", "line 2: length_m is 0, but must be at least"),
        ("length_m,temperature_c\n1,3000\n", "line 2: temperature_c is 3000, but must be at most 750"),
        ("position_m,temperature_c\n1,300\n1,310\n", "line 3: position_m is 1, as on line 2"),
    ],
)
def test_a_bad_scan_is_refused_by_its_line(tmp_path, text, message):
    (tmp_path / "scan.csv").write_text(text)
    with pytest.raises(InputError, match=message) as refusal:
        read_scan(tmp_path / "scan.csv")
    assert str(refusal.value).startswith(str(tmp_path / "scan.csv"))

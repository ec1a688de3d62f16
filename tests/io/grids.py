"""A workbook's cells as the readers give them, and ways to make workbooks. All data is invented."""
import json
import subprocess
import zipfile

from probe import BUILD

FORMATS = {"xlsx": "Gnumeric_Excel:xlsx2", "ods": "Gnumeric_OpenCalc:odf",
           "xls": "Gnumeric_Excel:excel_biff8", "95.xls": "Gnumeric_Excel:excel_biff7"}


def run(path):
    return subprocess.run([BUILD / "tests/io/grid-probe", path], capture_output=True, timeout=120)


def sheets(path):
    done = run(path)
    assert (done.returncode, done.stderr) == (0, b"")
    return json.loads(done.stdout)


def sheet(path):
    return next(iter(sheets(path).values()))


def texts(path):
    return {place: cell["text"] for place, cell in sheet(path)["cells"].items()}


def complaint(path):
    done = run(path)
    assert done.returncode == 1 and b"Sanitizer" not in done.stderr, done.stderr
    return done.stderr.decode()


def convert(path, extension):
    """Has Gnumeric calculate the workbook and save it in another format."""
    converted = path.with_name("converted." + extension)
    subprocess.run(["ssconvert", "--recalc", "-T", FORMATS[extension], path, converted], check=True,
                   capture_output=True,
                   env={"HOME": str(path.parent), "PATH": "/usr/bin:/bin", "LC_ALL": "C.UTF-8"})
    return converted


def zipped(path, parts):
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return path

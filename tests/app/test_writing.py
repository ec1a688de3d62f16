"""A file is replaced whole or not at all, and keeps who may use it."""
import os
import resource
import shutil
import stat
import struct
import subprocess
import tempfile
import threading
import zipfile

import openpyxl
import pytest

KINDS = {"allocation": "csv", "json": "json", "workbook": "xlsx", "report": "pdf", "chart": "png",
         "project": "marginal"}
ACCESS_LIST, DEFAULT_LIST = "system.posix_acl_access", "system.posix_acl_default"
EXPORT = "export table.csv --budget 5"
needs_root = pytest.mark.skipif(os.geteuid() != 0, reason="only root can give a file away")


def access_list(colleague):
    """The owner and one colleague may write; the file's group may do nothing."""
    entries = [(0x01, 6, -1), (0x02, 6, colleague), (0x04, 0, -1), (0x10, 6, -1), (0x20, 0, -1)]
    return struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *entry) for entry in entries)


def set_attribute(path, name, value):
    try:
        os.setxattr(path, name, value)
    except OSError as error:
        pytest.skip(f"{name}: {error}")


def describe(path):
    status = os.stat(path)
    return (status.st_uid, status.st_gid, status.st_mode,
            {name: os.getxattr(path, name) for name in os.listxattr(path)})


def limit_files(size):
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


def leftovers(folder):
    return [name for name in os.listdir(folder) if name.startswith(".marginal-")]


@pytest.mark.parametrize("kind", KINDS)
def test_a_write_that_is_cut_short_leaves_the_old_file(cli, kind):
    cli.write_parts("parts.csv", 200)
    old = cli.folder / f"old.{KINDS[kind]}"
    old.write_text("good")
    done = cli.run(f"export parts.csv --budget 9000 --kind {kind} -o", old, status=1,
                   preexec_fn=limit_files(2000))
    assert "cannot be written" in done.stderr
    assert old.read_text() == "good" and not leftovers(cli.folder)


@pytest.mark.parametrize("kilobytes", [4, 32, 200, 500, 2000])
@pytest.mark.parametrize("count", [1500, 3000])
def test_a_small_temporary_folder_gives_the_whole_workbook_or_the_old_one(cli, kilobytes, count):
    private = ["unshare", "--map-root-user", "--mount"]
    (cli.folder / "small").mkdir()
    mount = f"mount -t tmpfs -o size={kilobytes}k none small"
    if subprocess.run([*private, "sh", "-c", mount], cwd=cli.folder).returncode:
        pytest.skip("a small folder cannot be mounted")
    cli.write_parts("parts.csv", count)
    old = cli.folder / "plan.xlsx"
    old.write_text("good")
    done = subprocess.run(
        [*private, "sh", "-c", mount + ' && TMPDIR=small exec "$@"', "sh", cli.program,
         *"export parts.csv --budget 900000 -o plan.xlsx".split()],
        cwd=cli.folder, capture_output=True, text=True)
    if kilobytes == 4 or (done.returncode and kilobytes < 2000):
        assert done.returncode == 1 and "temporary folder" in done.stderr
        assert old.read_text() == "good" and not leftovers(cli.folder)
    else:
        assert done.returncode == 0, done.stderr
        book = openpyxl.load_workbook(old)
        assert book["Allocation"].max_row == book["Inputs"].max_row == count + 1


def test_a_long_sheet_holds_what_a_short_one_does(cli, names):
    """They are written by different code. Only in the short one would openpyxl decode _x005F_."""
    def export(count, threads):
        cli.write("parts.csv", [("item", "mean", "unit_cost", "max", "Note")] + [
            (name, 1.25, 1e-7, "", " a\r&b ") for name in names[5:] if "_x" not in name] + [
            (f"P{i}", 1, 10, 2, "") for i in range(count)])
        return cli.export("parts.csv --ratio 1", f"{count}-{threads}.xlsx",
                          env={"MARGINAL_THREADS": threads})

    def inputs(path):
        return [[(cell.value, cell.number_format) for cell in row]
                for row in openpyxl.load_workbook(path)["Inputs"]]
    short, long = inputs(export(5, "1")), export(9000, "3")
    assert zipfile.ZipFile(long).testzip() is None
    assert inputs(long)[:len(short)] == short
    assert [row[0][0] for row in inputs(long)[-9000:]] == [f"P{i}" for i in range(9000)]
    parts = [zipfile.ZipFile(path).read("xl/worksheets/sheet3.xml")
             for path in (long, export(9000, "1"))]
    assert parts[0] == parts[1]


@pytest.mark.parametrize("kind", KINDS)
def test_the_access_list_and_attributes_are_kept(cli, kind):
    old = cli.folder / f"old.{KINDS[kind]}"
    old.write_text("old")
    if os.geteuid() == 0:
        os.chown(old, 1201, 1202)
    set_attribute(old, ACCESS_LIST, access_list(1203))
    set_attribute(old, "user.reviewed", b"yes\0no")
    before = describe(old)
    cli.run(f"{EXPORT} --kind {kind} -o", old)
    assert describe(old) == before and old.read_bytes() != b"old"


def test_a_folders_default_list_reaches_only_new_files(cli):
    old = cli.folder / "old.csv"
    old.write_text("old")
    old.chmod(0o640)
    before = describe(old)
    set_attribute(cli.folder, DEFAULT_LIST, access_list(1203))
    cli.run(EXPORT, "-o", old)
    cli.run(EXPORT, "-o", "new.csv")
    assert describe(old) == before
    assert ACCESS_LIST in os.listxattr(cli.folder / "new.csv")


@needs_root
@pytest.mark.parametrize("content", ["short", "long" * 5000])
def test_a_colleagues_file_stays_theirs(cli, content):
    expected = cli.export("table.csv --budget 5", "expected.csv").read_text()
    with tempfile.TemporaryDirectory(dir="/tmp") as folder:
        os.chmod(folder, 0o777)
        shutil.copy(cli.folder / "table.csv", folder)
        old = os.path.join(folder, "old.csv")
        with open(old, "w") as file:
            file.write(content)
        os.chown(old, 1201, 1202)
        set_attribute(old, ACCESS_LIST, access_list(1203))
        before = describe(old)
        try:
            done = subprocess.run([cli.program, *EXPORT.split(), "-o", old], cwd=folder, user=1203,
                                  group=1204, extra_groups=[], capture_output=True, text=True)
        except PermissionError:
            done = None
        if not done or done.returncode == 127:
            pytest.skip("another user cannot run the build")
        assert done.returncode == 0, done.stderr
        with open(old) as file:
            assert file.read() == expected
        assert describe(old) == before and not leftovers(folder)


@pytest.mark.parametrize("name", ["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1", "/dev/fd/{}",
                                  f"/proc/{os.getpid()}/fd/{{}}", "link", "all.csv"],
                         ids=["stdout", "fd", "proc", "other-fd", "parents-fd", "link", "by-name"])
def test_an_open_file_is_appended_to(cli, name):
    expected = cli.export("table.csv --budget 5", "expected.csv").read_bytes()
    (cli.folder / "link").symlink_to("/dev/stdout")
    path = cli.folder / "all.csv"
    path.write_bytes(b"earlier\n")
    with open(path, "ab") as file:
        for _ in range(2):
            cli.run(f"{EXPORT} --kind allocation -o", name.format(file.fileno()),
                    pass_fds=[file.fileno()], stdout=subprocess.PIPE if "{}" in name else file)
    assert path.read_bytes() == b"earlier\n" + 2 * expected


def test_an_open_file_is_written_from_where_it_stands(cli):
    expected = cli.export("table.csv --budget 5", "expected.csv").read_bytes()
    with open(cli.folder / "all.csv", "wb", buffering=0) as file:
        file.write(b"before\n")
        cli.run(f"{EXPORT} --kind allocation -o /dev/stdout", stdout=file)
        file.write(b"after\n")
    assert (cli.folder / "all.csv").read_bytes() == b"before\n" + expected + b"after\n"


def test_a_failed_append_is_taken_back(cli):
    cli.write_parts("parts.csv", 200)
    path = cli.folder / "all.csv"
    path.write_bytes(b"earlier\n")
    with open(path, "ab") as file:
        cli.run("export parts.csv --budget 9000 --kind allocation -o /dev/stdout", stdout=file,
                status=1, preexec_fn=limit_files(2000))
    assert path.read_bytes() == b"earlier\n"


def test_a_file_that_is_open_for_reading_is_left_alone(cli):
    before = (cli.folder / "spares.csv").read_bytes()
    with open(cli.folder / "spares.csv") as file:
        cli.run(f"{EXPORT} --kind allocation -o /dev/stdin", stdin=file, status=1)
    assert (cli.folder / "spares.csv").read_bytes() == before


def test_a_workbook_goes_through_a_pipe(cli):
    pipe, copy = cli.folder / "pipe.xlsx", cli.folder / "copy.xlsx"
    os.mkfifo(pipe)
    reader = threading.Thread(target=lambda: copy.write_bytes(pipe.read_bytes()), daemon=True)
    reader.start()
    cli.run(EXPORT, "-o", pipe)
    reader.join()
    assert stat.S_ISFIFO(pipe.stat().st_mode)
    assert openpyxl.load_workbook(copy)["Allocation"]["A2"].value == "Pump"


@pytest.mark.parametrize("kind", KINDS)
def test_a_full_device_is_an_error(cli, kind):
    assert "No space" in cli.run(f"{EXPORT} --kind {kind} -o /dev/full", status=1).stderr

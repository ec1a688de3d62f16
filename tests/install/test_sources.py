"""Rules about the source tree that the compiler does not enforce."""
import pathlib
import re
import subprocess

ROOT = pathlib.Path(__file__).resolve().parents[2]
SOURCES = sorted(path for top in ("app", "ui", "core") for path in (ROOT / top).rglob("*.[ch]"))

# A layer may include itself and those after it.
LAYERS = ["app", "ui", "core/document", "core/io", "core/text", "core/study", "core/models",
          "core/project", "core/solver", "core/base"]
WITHOUT_GTK = ("core/", "ui/plot/", "ui/export/", "app/cli/")


def name(path):
    return path.relative_to(ROOT).as_posix()


def rank(path):
    if name(path).startswith(("core/marginal.h", "core/library/")):
        return LAYERS.index("core/document")
    return next(i for i, layer in enumerate(LAYERS) if name(path).startswith(layer + "/"))


def own_includes(path):
    """The project's headers that `path` includes; generated ones are not found."""
    for header in re.findall(r'^#\s*include "(.+)"', path.read_text(), re.M):
        places = (path.parent, ROOT / "core", ROOT / "ui", ROOT / "app", ROOT)
        yield from [(place / header).resolve() for place in places if (place / header).exists()][:1]


def sees_gtk(path, seen):
    seen.add(path)
    return re.search(r"^#\s*include <(gtk/|gdk/|adwaita)", path.read_text(), re.M) or any(
        sees_gtk(header, seen) for header in own_includes(path) if header not in seen)


def test_includes_run_one_way():
    includes = [(path, header) for path in SOURCES for header in own_includes(path)]
    assert len(includes) > len(SOURCES) / 2
    assert [(name(a), name(b)) for a, b in includes if rank(b) < rank(a)] == []


def test_only_the_window_sees_gtk():
    users = [name(path) for path in SOURCES if sees_gtk(path, set())]
    assert "ui/sheet/mg-sheet.c" in users
    assert [user for user in users if user.startswith(WITHOUT_GTK)] == []


def test_messages_can_be_extracted_for_translators():
    done = subprocess.run(["xgettext", "--from-code=UTF-8", "-k_", "-kN_", "-kC_:1c,2", "-o-",
                           *SOURCES], capture_output=True, text=True, check=True)
    assert 'msgid "Column headers"' in done.stdout
    assert done.stderr == ""

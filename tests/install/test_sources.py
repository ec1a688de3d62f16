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


def code_of(path):
    """The source without its comments."""
    return re.sub(r'("(?:\\.|[^"\\\n])*")|/\*.*?\*/', lambda match: match.group(1) or "",
                  path.read_text(), flags=re.S)


def find(pattern, but=()):
    """The files that match, apart from those whose names start with any of `but`."""
    return [name(path) for path in SOURCES
            if not name(path).startswith(but) and re.search(pattern, code_of(path))]


def test_only_the_registry_knows_models_by_name():
    names = "|".join(match for path in SOURCES if name(path).startswith("core/models/mg-model-")
                     for match in re.findall(r'\.name = "([\w-]+)",\s+\.title', path.read_text()))
    assert "spares" in names and "formula" in names
    assert find(rf'[mM]odel[\w>.-]*[,(]\s*"({names})"\s*\)', but="core/models/") == []


def test_role_keys_are_written_once():
    keys = re.findall(r'MG_KEY_\w+ "(\w+)"', (ROOT / "core/project/mg-keys.h").read_text())
    # A plain word such as "min" or "size" may also be a unit, an option or a member of a file.
    own = "|".join(key for key in keys if "_" in key)
    assert find(f'"({own})"') == ["core/project/mg-keys.h"]
    asking = r"mg_(table_find_column|role_find|layout_has|column_is|model_takes)\([^;()]*"
    assert find(asking + "MG_KEY_") and find(asking + f'"({"|".join(keys)})"') == []


def test_views_and_writers_read_only_results():
    inside = ("core/solver/", "core/study/", "core/models/", "core/library/")
    for pattern in (r"study->(curve|cloud|staircase|overlays)\b", r"mg_problem_flip",
                    r"\bmg_(curve|cloud|levels(?!_pane|_sheet))_\w+\("):
        assert find(pattern) and find(pattern, but=inside) == []
    assert find(r"maximiz\w+ \? *(-|0 -|1 : -)", but=inside) == []


def test_functions_and_types_are_not_named_by_metaphors():
    words = "rope|survey|forecast|ladder|gather|look(?!_up)|guard"
    assert find(r"\bmg_cloud_rope\(") == ["core/library/mg-deprecated.c",
                                          "core/library/mg-deprecated.h"]
    for pattern in (rf"(\b|_)({words})(_\w+)?\(", rf"(?i:}} (Mg)?(rest|type|{words});)"):
        assert find(pattern, but="core/library/") == []


def test_messages_can_be_extracted_for_translators():
    done = subprocess.run(["xgettext", "--from-code=UTF-8", "-k_", "-kN_", "-kC_:1c,2", "-o-",
                           *SOURCES], capture_output=True, text=True, check=True)
    assert 'msgid "Column headers"' in done.stdout
    assert done.stderr == ""

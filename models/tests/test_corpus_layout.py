"""Lays out a small corpus from wheels and an archive that the tests write."""

import io
import tarfile
from pathlib import PurePath

import pytest
from wheels import write_wheel

from dotrank_train.data.corpus import Corpus, Project
from dotrank_train.data.corpus.packages import copy_older, copy_package
from dotrank_train.data.corpus.releases import Release
from dotrank_train.data.duplicates import SeenFiles
from dotrank_train.errors import TrainingError

SETTINGS = """
python = "3.11"
dots = {}
head.projects = ["shop-scripts"]
validation.projects = ["till"]
test.projects = []
bare.projects = []
left-out.projects = ["cpython"]
"""


def module(prefix, functions=1500):
    return "".join(f"def {prefix}_{n}(x):\n    return x.{prefix}{n}\n" for n in range(functions))


def write_source(file, files):
    with tarfile.open(file, "w:gz") as archive:
        for path, text in files.items():
            member = tarfile.TarInfo(f"top/{path}")
            member.size = len(text)
            archive.addfile(member, io.BytesIO(text.encode()))


def contents(folder):
    return {str(file.relative_to(folder)): file.read_text() for file in folder.rglob("*.py")}


@pytest.fixture
def description(tmp_path, monkeypatch):
    folder = tmp_path / "description"
    folder.mkdir()
    monkeypatch.setenv("UV_FIND_LINKS", str(folder))
    monkeypatch.setenv("UV_OFFLINE", "1")
    monkeypatch.setenv("UV_CACHE_DIR", str(tmp_path / "uv"))
    shared = {"shop/copied.py": module("till")}
    documented = 'def price():\n    """\n    >>> price().real\n    2\n    """\n'
    write_wheel(folder, "till", "1", {"till/__init__.py": module("till")})
    write_wheel(folder, "shop", "1", {"shop/__init__.py": module("old"), **shared})
    write_wheel(folder, "shop", "2", {"shop/__init__.py": documented + module("new"), **shared})
    (tmp_path / "cache/downloads").mkdir(parents=True)
    write_source(
        tmp_path / "cache/downloads/shop-2.tar.gz",
        {
            "examples/random.py": module("example", 50),
            "examples/same.py": module("example", 50),
            "examples/no_member.py": "print(1)\n",
            "tools/release.py": module("tool", 50),
            "tests/test_price.py": module("new_test", 50),
            "tests/../../outside.py": module("outside", 50),
        },
    )
    write_source(
        tmp_path / "cache/downloads/shop-1.tar.gz", {"tests/test_price.py": module("old_test", 50)}
    )
    for name, text in {
        "corpus.toml": SETTINGS,
        "scripts.toml": '[shop]\nsource = ["examples/*"]\n',
        "held-out.lock": "till==1\n",
        "train.lock": "shop==2\n",
        "older.lock": "shop==1\n",
    }.items():
        (folder / name).write_text(text)
    return folder


def test_packages_scripts_and_older_releases_are_laid_out(description, tmp_path):
    corpus = Corpus(description, tmp_path / "cache")

    till, shop, scripts = corpus.projects()

    assert till == Project("till", "1", "MIT", "validation", "held-out")
    assert shop == Project("shop", "2", "MIT", "base", "train", "package", older="1")
    assert scripts == Project("shop-scripts", "2", "MIT", "head", "train", "scripts")
    # The copy of a held-out file is in neither release, so it does not look deleted.
    assert list(contents(corpus.folder(shop))) == ["shop/__init__.py"]
    assert contents(corpus.older_folder(shop)) == {"shop/__init__.py": module("old")}
    assert sorted(contents(corpus.folder(scripts)).values()) == [
        module("example", 50),
        "from shop import price\n\nprice().real\n",
    ]
    assert "reference/shop.price/example_1.py" in contents(corpus.folder(scripts))


def test_a_held_out_library_gives_its_other_code_and_no_docstring(description, tmp_path):
    (description / "libraries.lock").write_text("shop==2\n")
    (description / "libraries.toml").write_text('test.shop.source = ["tools/*"]\n')

    [folder] = Corpus(description, tmp_path / "cache").libraries("test")

    assert list(contents(folder).values()) == [module("tool", 50)]


def test_the_tests_of_both_releases_join_a_package_that_is_listed(description, tmp_path):
    (description / "corpus.toml").write_text(SETTINGS + 'with-tests.projects = ["shop"]\n')
    corpus = Corpus(description, tmp_path / "cache")

    shop = corpus.projects()[1]

    assert sorted(contents(corpus.folder(shop))) == ["shop/__init__.py", "tests/test_price.py"]
    assert contents(corpus.older_folder(shop))["tests/test_price.py"] == module("old_test", 50)
    assert not list(tmp_path.rglob("outside.py"))


def test_a_run_that_was_cut_off_resumes_with_the_same_duplicates(description, tmp_path, capsys):
    corpus = Corpus(description, tmp_path / "cache")
    projects = corpus.projects()
    for name in ("projects.json", "laid-out/shop.json"):
        (tmp_path / "cache" / name).unlink()
    capsys.readouterr()

    assert corpus.projects() == projects
    assert capsys.readouterr().err.splitlines() == ["Laying out shop"]
    assert list(contents(corpus.folder(projects[1]))) == ["shop/__init__.py"]


@pytest.mark.parametrize(
    ("scripts", "cause"),
    [("[shop]\nsorce = []", r"\[shop\].*sorce"), ("[absent]", "absent, which no lock file has")],
)
def test_a_bad_table_of_scripts_is_named(scripts, cause, description, tmp_path):
    (description / "scripts.toml").write_text(scripts)

    with pytest.raises(TrainingError, match=cause):
        Corpus(description, tmp_path / "cache").projects()


def test_files_beyond_the_bound_are_links_in_both_releases(tmp_path):
    def release(version):
        (tmp_path / version).mkdir()
        for name in "abc":
            (tmp_path / version / f"{name}.py").write_text(f"{name} = {version}\n")
        files = [PurePath(f"{name}.py") for name in "abc"]
        return Release("shop", version, "MIT", tmp_path / version, files)

    def copied(folder):
        return [file.name for file in folder.iterdir() if not file.is_symlink()]

    older, newer = release("1"), release("2")

    copy_package(newer, tmp_path / "new", SeenFiles(), whole=False, most_bytes=1)
    copy_older(older, tmp_path / "old", newer, tmp_path / "new")

    assert len(copied(tmp_path / "new")) == 1
    assert copied(tmp_path / "old") == copied(tmp_path / "new")
    assert contents(tmp_path / "new") == contents(newer.root)
    assert contents(tmp_path / "old") == contents(older.root)

package dotrank.it;

import static dotrank.it.Folders.sitePackages;
import static dotrank.it.Folders.venv;
import static dotrank.it.Folders.write;
import static dotrank.it.RealAnalyzer.BASEDPYRIGHT;
import static dotrank.it.RealAnalyzer.JEDI;
import static dotrank.it.RealAnalyzer.PYLSP;
import static dotrank.it.RealAnalyzer.PYREFLY;
import static dotrank.it.RealAnalyzer.PYRIGHT;
import static dotrank.it.RealAnalyzer.TY;
import static dotrank.it.RealAnalyzer.ZUBAN;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The projects of {@link ParityIT}. Each names the analyzers that every run of the tests tries on
 * it; the slow tests try the rest.
 */
enum Layout {
  REAL_PACKAGES(PYREFLY) {
    @Override
    void create(OpenedProject it) {
      Path site = sitePackages(venv(it.root.resolve(".venv"), "from_project"));
      String copy = "cp -R \"$0\"/lib/*/site-packages/*{pandas,numpy,dateutil}* \"$1\"";
      Launch.of("bash", "-c", copy, TOOLS.resolve("cases"), site).output(it.root);
      // Only pyrefly brings stubs for pandas, and it applies them to real site-packages only.
      it.expect("a.py", "import pandas as pd\npd.read_csv('f')['a'].", "value_counts", PYREFLY);
      it.expect("b.py", "import pandas as pd\npd.", "read_csv");
      it.expect(
          "c.py",
          "import dateutil.parser\ndateutil.parser.parse('x').",
          "year",
          PYREFLY,
          PYRIGHT,
          BASEDPYRIGHT);
      it.expect("d.py", "import numpy\nnumpy.", "zeros");
    }
  },
  INSTALLED_COPY(PYREFLY) {
    @Override
    void create(OpenedProject it) {
      venv(it.root.resolve(".venv"), "from_installed_copy");
      write(it.root.resolve("parcel/__init__.py"), "def from_working_copy(): ...\n");
      it.expect("main.py", PARCEL, "from_working_copy");
    }
  },
  EDITORS_INTERPRETER(PYREFLY) {
    @Override
    void create(OpenedProject it) {
      venv(it.root.resolve(".venv"), "from_project");
      Path chosen = venv(it.root.resolveSibling("chosen"), "from_editor");
      it.editorsInterpreter = Optional.of(chosen.resolve("bin/python"));
      it.expect("main.py", PARCEL, "from_editor");
    }
  },
  OLDER_PYTHON_AT_HOME(PYREFLY, PYRIGHT) {
    @Override
    void create(OpenedProject it) throws IOException {
      Path home = Files.createDirectory(it.root.resolveSibling("bin"));
      Files.createSymbolicLink(
          home.resolve("python3"), TOOLS.resolve("tests/bin/python").toRealPath());
      Path newer =
          Files.createSymbolicLink(home.resolve("python3.13"), conda().resolve("bin/python3.13"));
      Launch.of(newer, "-m", "venv", "--without-pip", ".venv").output(it.root);
      Path config = it.root.resolve(".venv/pyvenv.cfg");
      write(config, Files.readString(config).replaceFirst("home = .*", "home = " + home));
      it.expect("a.py", "type Pair = tuple[int, int]\nimport copy\ncopy.", "replace");
    }
  },
  TWO_FOLDERS(TY) {
    @Override
    void create(OpenedProject it) {
      venv(it.root.resolve(".venv"), "from_first");
      Path second = it.root.resolveSibling("second");
      venv(second.resolve(".venv"), "from_second");
      it.folders.add(second);
      it.expect("main.py", PARCEL, "from_first");
      it.expect("../second/main.py", PARCEL, "from_second", PYRIGHT, BASEDPYRIGHT, PYREFLY, TY);
    }
  },
  NESTED_PROJECT(PYREFLY) {
    @Override
    void create(OpenedProject it) {
      venv(it.root.resolve(".venv"), "from_outer");
      venv(it.root.resolve("inner/.venv"), "from_inner");
      write(it.root.resolve("inner/pyproject.toml"), "[project]\nname = 'inner'\nversion = '1'\n");
      it.expect("main.py", PARCEL, "from_outer");
      it.expect("inner/main.py", PARCEL, "from_inner", PYREFLY);
    }
  },
  STALE_VENV(TY) {
    @Override
    void create(OpenedProject it) throws IOException {
      Path stale = venv(it.root.resolve("venv"), "from_stale");
      write(
          stale.resolve("pyvenv.cfg"), "home = " + it.root.resolve("gone") + "\nversion = 3.9.1\n");
      for (Path program : Folders.everythingIn(stale.resolve("bin"))) {
        Files.delete(program);
      }
      it.expect("main.py", "import json\njson.", "loads");
    }
  },
  PACKAGE_IN_BOTH(PYLSP) {
    @Override
    void create(OpenedProject it) {
      // The base interpreter has pip. Only the one that the analyzers use alone has ujson.
      Path site = sitePackages(venv(it.root.resolve(".venv"), "from_project"));
      write(site.resolve("pip/__init__.py"), "def from_project(): ...\n");
      it.variables.put("PATH", TOOLS.resolve("tests/bin") + ":" + System.getenv("PATH"));
      // pyright and ty take the other pip, as they do alone.
      it.expect(
          "a.py", "import pip\npip.", "from_project", BASEDPYRIGHT, JEDI, PYREFLY, ZUBAN, PYLSP);
      it.expect("b.py", "import ujson\nujson.", "loads", PYRIGHT, JEDI, PYLSP);
    }
  },
  SRC_FOLDER(PYRIGHT) {
    @Override
    void create(OpenedProject it) {
      venv(it.root.resolve("venv"), "from_project");
      write(it.root.resolve("pyproject.toml"), "[project]\nname = 'mine'\nversion = '1'\n");
      write(it.root.resolve("src/mine/__init__.py"), "def from_src(): ...\n");
      it.expect("tests/a.py", "import mine\nmine.", "from_src", PYRIGHT, BASEDPYRIGHT, PYREFLY, TY);
      it.expect("tests/b.py", PARCEL, "from_project");
    }
  },
  EDITABLE_INSTALL(JEDI) {
    @Override
    void create(OpenedProject it) {
      Path library = it.root.resolveSibling("library");
      write(library.resolve("lent/__init__.py"), "def from_editable(): ...\n");
      Path site = sitePackages(venv(it.root.resolve(".venv"), "from_project"));
      write(site.resolve("__editable__.lent-1.pth"), library + "\n");
      it.expect("main.py", "import lent\nlent.", "from_editable");
    }
  },
  UV_WORKSPACE_MEMBER(TY, ZUBAN) {
    @Override
    void create(OpenedProject it) {
      Path top = it.root.getParent();
      write(top.resolve(".git/HEAD"), "");
      write(top.resolve("pyproject.toml"), "[tool.uv.workspace]\nmembers = ['my project']\n");
      write(it.root.resolve("pyproject.toml"), "[project]\nname = 'member'\nversion = '1'\n");
      Path tools = TOOLS.resolve("tests/bin");
      Launch.of(
              tools.resolve("uv"),
              "sync",
              "--offline",
              "--no-cache",
              "--python",
              tools.resolve("python"))
          .output(it.root);
      write(sitePackages(top.resolve(".venv")).resolve("parcel.py"), "def from_uv(): ...\n");
      it.expect("main.py", PARCEL, "from_uv");
    }
  },
  ACTIVE_CONDA(PYRIGHT) {
    @Override
    void create(OpenedProject it) {
      it.variables.put("CONDA_PREFIX", conda().toString());
      it.variables.put("CONDA_DEFAULT_ENV", "work");
      it.expect("main.py", "import copy\ncopy.", "replace");
    }
  },
  CONDA_BASE_AND_VENV(PYREFLY) {
    @Override
    void create(OpenedProject it) {
      venv(it.root.resolve(".venv"), "from_project");
      it.variables.put("CONDA_PREFIX", conda().toString());
      it.variables.put("CONDA_DEFAULT_ENV", "base");
      it.expect("main.py", PARCEL, "from_project");
    }
  },
  CONDA_IN_PROJECT {
    @Override
    void create(OpenedProject it) {
      Launch.of("cp", "-a", conda(), ".conda").output(it.root);
      write(
          it.root.resolve(".conda/lib/python3.13/site-packages/parcel.py"),
          "def from_conda(): ...\n");
      it.expect("main.py", PARCEL, "from_conda");
    }
  },
  ANALYZERS_OWN_CONFIGURATION(TY) {
    @Override
    void create(OpenedProject it) {
      venv(it.root.resolve("venv"), "from_project");
      Path python =
          venv(it.root.resolveSibling("named"), "from_configuration").resolve("bin/python");
      write(it.root.resolve("pyrightconfig.json"), "{\"venvPath\": \"..\", \"venv\": \"named\"}");
      write(it.root.resolve("pyrefly.toml"), "python-interpreter-path = '" + python + "'\n");
      write(it.root.resolve("ty.toml"), "[environment]\npython = '../named'\n");
      write(it.root.resolve("mypy.ini"), "[mypy]\npython_executable = " + python + "\n");
      it.expect("main.py", PARCEL, "from_configuration", PYRIGHT, BASEDPYRIGHT, PYREFLY, TY, ZUBAN);
    }
  },
  NO_FOLDER(PYREFLY) {
    @Override
    void create(OpenedProject it) {
      venv(it.root.resolve(".venv"), "from_project");
      it.folders.clear();
      it.expect("main.py", PARCEL, "from_project", PYREFLY, TY, ZUBAN);
    }
  };

  private static final Path TOOLS = Launch.CHECKOUT.resolve(".tools");
  private static final String PARCEL = "import parcel\nparcel.";

  /** Code that ends in a dot, and a member that these analyzers must offer there behind dotrank. */
  record Probe(Path file, String code, String member, Set<RealAnalyzer> analyzers) {}

  /** What an editor opens. It starts the server in the root, whose parent is the layout's own. */
  static final class OpenedProject {
    final Path root;
    final List<Path> folders = new ArrayList<>();
    final Map<String, String> variables = new HashMap<>();
    final List<Probe> probes = new ArrayList<>();
    Optional<Path> editorsInterpreter = Optional.empty();

    OpenedProject(Path root) {
      this.root = root;
      folders.add(root);
    }

    /** Without analyzers, it holds for all. */
    void expect(String file, String code, String member, RealAnalyzer... analyzers) {
      Path path = write(root.resolve(file).normalize(), "");
      probes.add(
          new Probe(
              path,
              code,
              member,
              analyzers.length == 0 ? EnumSet.allOf(RealAnalyzer.class) : Set.of(analyzers)));
    }
  }

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  final Set<RealAnalyzer> quick;

  Layout(RealAnalyzer... quick) {
    this.quick = Set.of(quick);
  }

  abstract void create(OpenedProject it) throws IOException;

  /** A conda environment with Python 3.13. */
  private static Path conda() {
    Path folder = TOOLS.resolve("conda");
    assumeTrue(Files.isDirectory(folder) || System.getenv("CI") != null, "needs micromamba");
    return folder;
  }
}

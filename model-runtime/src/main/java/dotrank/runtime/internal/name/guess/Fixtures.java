package dotrank.runtime.internal.name.guess;

import dotrank.runtime.internal.context.NameContext;
import dotrank.runtime.internal.parser.ChunkMentions;
import dotrank.runtime.internal.parser.NameRole;
import dotrank.runtime.internal.parser.NameUse;
import dotrank.runtime.internal.project.IndexedPath;
import dotrank.runtime.internal.syntax.Builtins;
import dotrank.runtime.internal.syntax.Hashes;
import dotrank.runtime.internal.task.CandidateName;
import java.util.List;
import java.util.stream.Stream;

/** pytest's own fixtures. Those of the file and of a {@code conftest.py} are among the mentions. */
public final class Fixtures {
  private static final int FIXTURE = Hashes.of("fixture");

  private static final List<String> OF_PYTEST =
      Builtins.words(
          """
          cache capfd capfdbinary caplog capsys capsysbinary doctest_namespace monkeypatch
          pytestconfig record_property recwarn request tmp_path tmp_path_factory tmpdir
          """);

  private Fixtures() {}

  /** Whether the cursor is among the parameters of a test or a fixture. */
  public static boolean areTakenAt(NameContext context) {
    NameUse use = context.use();
    return use.role() == NameRole.PARAMETER
        && (use.scope().functionName().name().startsWith("test")
            || ChunkMentions.isDecorated(context.tokens(), use.statement(), FIXTURE));
  }

  public static boolean isOfPytest(String name) {
    return OF_PYTEST.contains(name);
  }

  /** Whether pytest gives the fixtures of one file to the tests of another. */
  static boolean reach(IndexedPath definition, IndexedPath test) {
    String path = definition.path();
    return path.endsWith("conftest.py")
        && definition.stem().equals("conftest")
        && test.path().regionMatches(0, path, 0, path.length() - "conftest.py".length());
  }

  static Stream<CandidateName> at(WordPlace place) {
    return areTakenAt(place.context())
        ? OF_PYTEST.stream().map(WordSources::plain)
        : Stream.empty();
  }
}

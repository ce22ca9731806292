package dotrank.server.completion;

import static org.assertj.core.api.Assertions.assertThat;

import dotrank.runtime.Completion.Kind;
import dotrank.runtime.Suggestion;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class PreselectionTest {
  @ParameterizedTest
  @CsvSource({
    "'', append, clear, true",
    "'', dump, dumps, true",
    "'', dumps, dump, false",
    "'', getLogger, log, false",
    "'', exception, ERROR, false",
    "get, getLogger, getlevel, false",
    "g, getLogger, log, true",
    "lg, getLogger, error, false"
  })
  void isSafeUnlessItCouldBeatAnotherNameThatIsTyped(
      String prefix, String first, String other, boolean safe) {
    List<Suggestion> menu =
        List.of(new Suggestion(first, 0, 0.9, true), new Suggestion(other, 1, 0.1, false));

    assertThat(Preselection.isSafe(menu, Kind.MEMBER, prefix)).isEqualTo(safe);
    assertThat(Preselection.isSafe(menu, Kind.NAME, prefix)).isEqualTo(safe && !prefix.isEmpty());
  }
}

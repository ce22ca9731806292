package dotrank.runtime.internal.task;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AnalyzerOrderTest {
  @Test
  void aNameIsDemotedOnlyBehindALaterOneOfItsOwnForm() {
    assertThat(demotedAmong("close", "write", "_lock", "__eq__", "print")).isEmpty();
    assertThat(demotedAmong("close", "write", "_lock", "__eq__", "flush", "read", "_buffer"))
        .containsExactly("flush", "read", "_buffer");
  }

  @Test
  void eitherAlphabetCounts() {
    assertThat(demotedAmong("Zone", "area")).isEmpty();
    assertThat(demotedAmong("area", "Zone")).isEmpty();
  }

  private static List<String> demotedAmong(String... names) {
    boolean[] demoted =
        AnalyzerOrder.demoted(Stream.of(names).map(name -> new CandidateName(name, 0)).toList());
    return IntStream.range(0, names.length)
        .filter(i -> demoted[i])
        .mapToObj(i -> names[i])
        .toList();
  }
}

package dotrank.runtime.internal.project;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The {@link FileNames} of the files near one file. Word after word asks about the same file, so
 * the latest answer is kept. Thread-safe.
 */
final class NameIndex {
  /** One file's pairs. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Entry(IndexedPath location, int[] pairs) {}

  private record Question(IndexedPath here, int most, int version) {}

  private final ProjectIndex index;
  private @Nullable Question latest;
  private List<Entry> answer = List.of();

  NameIndex(ProjectIndex index) {
    this.index = index;
  }

  /** At most this many other files, whose paths sort nearest to this one, the nearest first. */
  synchronized List<Entry> around(IndexedPath here, int most) {
    var question = new Question(here, most, index.version());
    if (!question.equals(latest)) {
      answer = index.namesAround(here, most);
      latest = question;
    }
    return answer;
  }
}

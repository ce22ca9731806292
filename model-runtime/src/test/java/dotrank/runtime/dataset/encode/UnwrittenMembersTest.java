package dotrank.runtime.dataset.encode;

import static org.assertj.core.api.Assertions.assertThat;

import com.carrotsearch.hppc.IntHashSet;
import dotrank.runtime.dataset.ReplayedDot;
import dotrank.runtime.internal.context.FileView;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.syntax.Hashes;
import dotrank.runtime.internal.task.CandidateName;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class UnwrittenMembersTest {
  private static final String CODE =
      """
      class Cart(Base):
          def __init__(self, owner):
              self.lines = []
              self.owner = owner.name

          def total(self): ...
      """;
  private static final List<ReplayedDot> DOTS = ReplayedDot.allIn(CODE);

  @Test
  void anAttributeIsNotOfferedAtItsFirstAssignment() {
    assertThat(left(DOTS.get(1).inWholeFile(""), new IntHashSet()))
        .containsExactly("lines", "total", "inherited");
  }

  @Test
  void fromTheTopNoMethodBelowIsOffered() {
    assertThat(left(DOTS.get(1).fromTop(""), new IntHashSet()))
        .containsExactly("lines", "inherited");
  }

  @Test
  void anotherReceiverLosesOnlyWhatIsNewToTheProject() {
    assertThat(left(DOTS.get(2).fromTop(""), IntHashSet.from(Hashes.of("inherited"))))
        .containsExactly("lines", "owner", "total");
  }

  private static List<String> left(FileView view, IntHashSet newToProject) {
    List<CandidateName> offered =
        Stream.of("lines", "owner", "total", "inherited")
            .map(name -> new CandidateName(name, 0))
            .toList();
    return new UnwrittenMembers(ParsedFile.of(CODE), newToProject)
        .removedFrom(offered, view).stream().map(CandidateName::text).toList();
  }
}

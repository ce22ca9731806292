package dotrank.runtime.dataset.encode;

import static org.assertj.core.api.Assertions.assertThat;

import dotrank.runtime.dataset.AddedWord;
import dotrank.runtime.dataset.FileEdit;
import dotrank.runtime.dataset.ReplayedDot;
import dotrank.runtime.internal.context.CompletionContext;
import dotrank.runtime.internal.context.FileView;
import dotrank.runtime.internal.corpus.UsageTable;
import dotrank.runtime.internal.member.CheapWeights;
import dotrank.runtime.internal.member.MemberTask;
import dotrank.runtime.internal.member.guess.Priors;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.pipeline.ModelInput;
import dotrank.runtime.internal.pipeline.Pipeline;
import dotrank.runtime.internal.project.IndexedPath;
import dotrank.runtime.internal.project.ProjectIndex;
import dotrank.runtime.internal.project.ProjectView;
import dotrank.runtime.internal.task.CandidateName;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The text that replaying removes must reach no signal, cue or guess. */
class HiddenTextTest {
  private static final IndexedPath HERE = IndexedPath.of(Path.of("shop/cart.py"));
  private static final String CODE =
      """
      import logging
      log = logging.getLogger(__name__)

      class Cart(models.Model):
          limit = settings.LIMIT

          def add(self, item: Item, count=1):
              if item.price is None:
                  log.warning(f"no price: {item.name!r} in {self.owner.name}")
                  from shop import prices
                  return self.total()
              self.lines.append({"item": item.name, "price": item.price * count})
              for line in self.lines:
                  self.check(line.get("item"), item.secret)
              return self.add(item.spare)

          def check(self, name, price):
              log.debug(name.strip().lower())

          def total(self):
              return sum(line.price for line in self.lines)
      """;

  @Test
  void theRestOfTheFunctionIsRemovedAndBracketsAreClosed() {
    assertThat(accessTo("owner").textAsTyped())
        .isEqualTo(
            CODE.substring(0, CODE.indexOf("owner"))
                + "}\")\n"
                + CODE.substring(CODE.indexOf("    def check")));
  }

  @Test
  void outsideFunctionsTheRestOfTheFileIsRemoved() {
    assertThat(accessTo("LIMIT").textAsTyped()).endsWith("limit = settings.\n");
  }

  @Test
  void inTheLastFunctionNothingIsLeftAfterTheDot() {
    assertThat(ReplayedDot.allIn("def f(a):\n    a.b()\n    a.c()").get(0).textAsTyped())
        .isEqualTo("def f(a):\n    a.\n");
  }

  @Test
  void importsHoldNoCase() {
    assertThat(ReplayedDot.allIn("import a.b\nfrom c.d import e\ne.f"))
        .extracting(ReplayedDot::member)
        .containsExactly("f");
  }

  /** The project holds the whole file in one case and not in the other. */
  @Test
  void trainingOnTheWholeFileSeesJustWhatServingSeesOfTheCutOne() {
    ProjectIndex withWholeFile = neighbours();
    withWholeFile.put(HERE, ParsedFile.of(CODE));
    List<ReplayedDot> accesses = ReplayedDot.allIn(CODE);
    List<CandidateName> members = everyMember();
    assertThat(accesses).hasSizeGreaterThan(20);
    for (ReplayedDot access : accesses) {
      assertThat(seenFrom(access.inWholeFile(""), withWholeFile, members))
          .as(access.textAsTyped())
          .containsExactlyElementsOf(seenFrom(access.asTyped(), neighbours(), members));
    }
  }

  @Test
  void aHiddenAssignmentToSelfGivesLaterMethodsNoOrigin() {
    String code =
        """
        class Shop:
            def open(self):
                first = Till()
                first.reset()
                self.spare = Till()

            def close(self):
                self.spare.count()
        """;
    ReplayedDot dot = ReplayedDot.allIn(code).get(0);
    List<CandidateName> count = List.of(new CandidateName("count", 0));
    assertThat(seenFrom(dot.inWholeFile(""), new ProjectIndex(), count))
        .noneMatch(seen -> seen.startsWith("count file.same_origin"))
        .containsExactlyElementsOf(seenFrom(dot.asTyped(), new ProjectIndex(), count));
  }

  @Test
  void trainingFromTheTopSeesJustWhatServingSeesOfAFileThatEndsAtTheCursor() {
    for (AddedWord added : FileEdit.between("", CODE).members()) {
      assertThat(
              seenFrom(added.word().dot().orElseThrow().fromTop(""), neighbours(), everyMember()))
          .as(added.textAsTyped())
          .containsExactlyElementsOf(seenWhenServed(added));
    }
  }

  @Test
  void trainingOnAnEditSeesJustWhatServingSeesOfItsBuffer() {
    String before = CODE.replaceAll("(?m)^.*(warning|lines.append|self.check|name.strip).*\n", "");
    List<AddedWord> dots = FileEdit.between(before, CODE).members();
    assertThat(dots).hasSizeGreaterThan(10);
    for (AddedWord added : dots) {
      assertThat(seenFrom(added.viewAtDot(""), neighbours(), everyMember()))
          .as(added.textAsTyped())
          .containsExactlyElementsOf(seenWhenServed(added));
    }
  }

  @Test
  void thatComparisonWouldNoticeALeak() {
    ReplayedDot access = accessTo("warning");
    List<CandidateName> secret = List.of(new CandidateName("secret", 0));
    FileView hiding = access.inWholeFile("");
    FileView leaking = new FileView(hiding.context(), FileView.Hidden.NAME);
    assertThat(seenFrom(leaking, new ProjectIndex(), secret))
        .isNotEqualTo(seenFrom(hiding, new ProjectIndex(), secret));
  }

  private static List<CandidateName> everyMember() {
    return ReplayedDot.allIn(CODE).stream()
        .map(ReplayedDot::member)
        .distinct()
        .map(name -> new CandidateName(name, 0))
        .toList();
  }

  private static List<String> seenWhenServed(AddedWord added) {
    CompletionContext context =
        CompletionContext.at(ParsedFile.of(added.textAsTyped()), added.word().offset())
            .orElseThrow();
    return seenFrom(new FileView(context, FileView.Hidden.NAME), neighbours(), everyMember());
  }

  private static ProjectIndex neighbours() {
    ProjectIndex index = new ProjectIndex();
    index.put(IndexedPath.of(Path.of("shop/prices.py")), ParsedFile.of("def total(a):\n  a.price"));
    return index;
  }

  private static ReplayedDot accessTo(String member) {
    return ReplayedDot.allIn(CODE).stream()
        .filter(access -> access.member().equals(member))
        .findFirst()
        .orElseThrow();
  }

  private static List<String> seenFrom(
      FileView file, ProjectIndex index, List<CandidateName> members) {
    var priors = new Priors(receiver -> List.of(), UsageTable.EMPTY, Priors.Training.AS_SERVED);
    var task =
        MemberTask.of(
            file, new ProjectView(index, HERE), MemberTask.SIGNALS, priors, CheapWeights.BUILT_IN);
    ModelInput<?> input = Pipeline.inputFor(task, members);
    List<String> seen = new ArrayList<>(input.cues());
    seen.addAll(file.context().lastTokens(80));
    seen.addAll(Pipeline.inputFor(task, List.of()).candidates().texts());
    for (int row = 0; row < input.candidates().size(); row++) {
      for (int column = 0; column < MemberTask.SIGNALS.size(); column++) {
        int value = input.signals().value(row, column);
        if (value > 0) {
          String signal = MemberTask.SIGNALS.signals().get(column).name();
          seen.add(input.candidates().nameOf(row).text() + " " + signal + " " + value);
        }
      }
    }
    return seen;
  }
}

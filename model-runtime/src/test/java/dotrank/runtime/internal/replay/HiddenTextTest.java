package dotrank.runtime.internal.replay;

import static org.assertj.core.api.Assertions.assertThat;

import dotrank.runtime.internal.code.Outline;
import dotrank.runtime.internal.code.Site;
import dotrank.runtime.internal.index.Location;
import dotrank.runtime.internal.index.UseIndex;
import dotrank.runtime.internal.signals.Cues;
import dotrank.runtime.internal.signals.Cursor;
import dotrank.runtime.internal.signals.GuessPool;
import dotrank.runtime.internal.signals.Name;
import dotrank.runtime.internal.signals.Sheet;
import dotrank.runtime.internal.signals.Signals;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The text that replaying removes must reach no signal, cue or guess. */
class HiddenTextTest {
  private static final Location HERE = Location.of(Path.of("shop/cart.py"));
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
    assertThat(Access.allIn("def f(a):\n    a.b()\n    a.c()").get(0).textAsTyped())
        .isEqualTo("def f(a):\n    a.\n");
  }

  @Test
  void importsHoldNoCase() {
    assertThat(Access.allIn("import a.b\nfrom c.d import e\ne.f"))
        .extracting(Access::member)
        .containsExactly("f");
  }

  /** The project holds the whole file in one case and not in the other. */
  @Test
  void trainingOnTheWholeFileSeesJustWhatServingSeesOfTheCutOne() {
    UseIndex withWholeFile = neighbours();
    withWholeFile.put(HERE, Outline.of(CODE));
    List<Access> accesses = Access.allIn(CODE);
    List<Name> members =
        accesses.stream().map(Access::member).distinct().map(name -> new Name(name, 0)).toList();
    assertThat(accesses).hasSizeGreaterThan(20);
    for (Access access : accesses) {
      Cursor whole = access.inWholeFile(withWholeFile, HERE);
      Cursor cut = access.asTyped(neighbours(), HERE);
      assertThat(seenFrom(whole, members))
          .as(access.textAsTyped())
          .containsExactlyElementsOf(seenFrom(cut, members));
    }
  }

  @Test
  void thatComparisonWouldNoticeALeak() {
    Access access = accessTo("warning");
    List<Name> secret = List.of(new Name("secret", 0));
    int part = access.outline.partAt(access.offset());
    Site site = access.outline.parts().get(part).sites().get(1);
    Cursor leaking =
        new Cursor(access.outline, part, site, Cursor.Hidden.MEMBER, new UseIndex(), HERE);
    assertThat(seenFrom(leaking, secret))
        .isNotEqualTo(
            seenFrom(
                new Cursor(access.outline, part, site, Cursor.Hidden.REST, new UseIndex(), HERE),
                secret));
  }

  private static UseIndex neighbours() {
    UseIndex index = new UseIndex();
    index.put(Location.of(Path.of("shop/prices.py")), Outline.of("def total(a):\n  a.price"));
    return index;
  }

  private static Access accessTo(String member) {
    return Access.allIn(CODE).stream()
        .filter(access -> access.member().equals(member))
        .findFirst()
        .orElseThrow();
  }

  private static List<String> seenFrom(Cursor cursor, List<Name> members) {
    List<String> seen = new ArrayList<>(Cues.of(cursor, members));
    seen.addAll(cursor.lastTokens(80));
    GuessPool.of(cursor, receiver -> List.of(), name -> true)
        .forEach(guess -> seen.add(guess.text()));
    Sheet sheet = Signals.of(cursor, members, false);
    for (int row = 0; row < members.size(); row++) {
      for (int column = 0; column < Signals.NAMES.size(); column++) {
        if (sheet.value(row, column) > 0) {
          seen.add(
              members.get(row).text()
                  + " "
                  + Signals.NAMES.get(column)
                  + " "
                  + sheet.value(row, column));
        }
      }
    }
    return seen;
  }
}

package dotrank.bridge.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.eclipse.lsp4j.Position;
import org.junit.jupiter.api.Test;

final class TextTest {
  private final Random random = new Random(1);

  @Test
  void whereBlocksEndMakesNoDifference() {
    for (int session = 0; session < 500; session++) {
      String plain = noise(40);
      Text text = Text.of(plain, 1 + session % 5);
      for (int edit = 0; edit < 10; edit++) {
        int start = random.nextInt(plain.length() + 1);
        int end = Math.min(plain.length(), start + random.nextInt(8));
        String typed = noise(8);
        plain = plain.substring(0, start) + typed + plain.substring(end);
        text = text.replace(start, end, typed);

        assertThat(text.content()).isEqualTo(plain);
        assertThat(IntStream.range(0, text.lineCount()).mapToObj(text::line))
            .isEqualTo(List.of(plain.split("\r\n|\r|\n", -1)));
        Text whole = Text.of(plain);
        for (int i = 0; i <= plain.length(); i++) {
          assertThat(text.positionOf(i, PositionEncoding.UTF_8))
              .isEqualTo(whole.positionOf(i, PositionEncoding.UTF_8));
          assertThat(text.offsetOf(new Position(i, 1), PositionEncoding.UTF_16))
              .isEqualTo(whole.offsetOf(new Position(i, 1), PositionEncoding.UTF_16));
        }
      }
    }
  }

  @Test
  void anInsertionIsToldFromAnyOtherChange() {
    for (int session = 0; session < 2000; session++) {
      Text earlier = Text.of(noise(40), 1 + session % 5);
      int offset = random.nextInt(earlier.length() + 1);
      Text now = earlier.replace(offset, offset, noise(4));
      int start = random.nextInt(now.length() + 1);
      if (random.nextBoolean()) {
        now = now.replace(start, Math.min(now.length(), start + random.nextInt(3)), noise(3));
      }
      String before = earlier.content();
      String after = now.content();
      boolean inserted =
          after.length() >= before.length()
              && after.startsWith(before.substring(0, offset))
              && after.endsWith(before.substring(offset));

      assertThat(now.insertedInto(earlier, offset).orElse(null))
          .isEqualTo(
              inserted ? after.substring(offset, offset + after.length() - before.length()) : null);
    }
  }

  private String noise(int most) {
    var noise = new StringBuilder();
    random.ints(random.nextInt(most), 0, 4).forEach(i -> noise.append("aé\r\n".charAt(i)));
    return noise.toString();
  }
}

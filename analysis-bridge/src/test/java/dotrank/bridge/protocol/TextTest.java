package dotrank.bridge.protocol;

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

  private String noise(int most) {
    var noise = new StringBuilder();
    random.ints(random.nextInt(most), 0, 4).forEach(i -> noise.append("aé\r\n".charAt(i)));
    return noise.toString();
  }
}

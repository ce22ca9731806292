package dotrank.bridge.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class FrameReaderTest {
  private static final String BODY =
      "{\"id\":1,\"method\":\"é😀\",\"params\":[\"Content-Length: 1\"]}";
  private static final int LENGTH = BODY.getBytes(UTF_8).length;
  private static final String FRAME = "Content-Length: " + LENGTH + "\r\n\r\n" + BODY;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "content-length:%d\r\n\r\n",
        "Content-Length: %d\n\n",
        "\r\nContent-Length: %d\r\nContent-Type: application/vscode-jsonrpc; charset=utf8\r\n\r\n",
        "Content-Type: application/vscode-jsonrpc\r\nContent-Length: %d\r\n\r\n"
      })
  void readsHeadersAsPeersWriteThem(String headers) {
    assertThat(framesIn((headers.formatted(LENGTH) + BODY).getBytes(UTF_8), 7))
        .singleElement()
        .satisfies(frame -> assertThat(bodyOf(frame)).isEqualTo(BODY));
  }

  @Test
  void keepsOnlyALittleOfAnEndlessLine() {
    List<Frame> frames = framesIn(("Banner" + "!".repeat(1 << 20) + FRAME).getBytes(UTF_8), 4096);

    assertThat(((Frame.Stray) frames.get(0)).text()).startsWith("Banner").hasSizeLessThan(1025);
    assertThat(bodyOf(frames.get(1))).isEqualTo(BODY);
  }

  @Test
  void aLengthThatNoMemoryCouldHoldIsNotAllocated() {
    assertThat(framesIn("Content-Length: 999999999999\r\n\r\n{}".getBytes(UTF_8), 64)).isEmpty();
  }

  @Property(seed = "3", tries = 500)
  void everyMessageIsFoundAmongStrayTextInPiecesOfAnySize(
      @ForAll("strayTexts") List<String> strays, @ForAll @IntRange(min = 1, max = 50) int piece) {
    String stream = String.join(FRAME, strays) + FRAME;

    assertThat(framesIn(stream.getBytes(UTF_8), piece))
        .filteredOn(Frame.Intact.class::isInstance)
        .hasSize(strays.size())
        .allSatisfy(frame -> assertThat(bodyOf(frame)).isEqualTo(BODY));
  }

  @Property(seed = "4", tries = 3000)
  void afterAnyDamageItFindsItsWayBack(@ForAll long seed) {
    var random = new Random(seed);
    byte[] damaged = FRAME.repeat(2).getBytes(UTF_8);
    for (int hits = 1 + random.nextInt(6); hits > 0; hits--) {
      damaged[random.nextInt(damaged.length)] = (byte) random.nextInt(256);
    }
    var stream = new ByteArrayOutputStream();
    stream.write(damaged, 0, 1 + random.nextInt(damaged.length));
    // Enough to outlast the longest body that a damaged length can claim.
    stream.writeBytes(FRAME.repeat(20).getBytes(UTF_8));

    List<Frame> frames = framesIn(stream.toByteArray(), 1 + random.nextInt(100));

    assertThat(bodyOf(frames.get(frames.size() - 1))).isEqualTo(BODY);
  }

  @Provide
  Arbitrary<List<String>> strayTexts() {
    return Arbitraries.of("", "\n", "\r\n", "hi", "\0", "{}", "Content-Length: x\n", "Warning: a")
        .list()
        .ofMaxSize(4)
        .map(parts -> String.join("", parts))
        .list()
        .ofMinSize(1)
        .ofMaxSize(5);
  }

  private static String bodyOf(Frame frame) {
    var out = new ByteArrayOutputStream();
    try {
      ((Frame.Intact) frame).message().writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString(UTF_8);
  }

  private static List<Frame> framesIn(byte[] bytes, int piece) {
    var reader =
        new FrameReader(
            new ByteArrayInputStream(bytes) {
              @Override
              public synchronized int read(byte[] into, int offset, int length) {
                return super.read(into, offset, Math.min(length, piece));
              }
            });
    List<Frame> frames = new ArrayList<>();
    for (Frame frame = reader.read(); !(frame instanceof Frame.End); frame = reader.read()) {
      frames.add(frame);
    }
    return frames;
  }
}

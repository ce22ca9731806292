package dotrank.runtime.lm.convert;

import com.google.protobuf.CodedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;

/** One Protocol Buffers message, built field by field. That needs no classes generated for ONNX. */
final class Protobuf {
  /** Most messages are a few dozen bytes. */
  private static final int BUFFER_BYTES = 64;

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final CodedOutputStream out = CodedOutputStream.newInstance(bytes, BUFFER_BYTES);

  private interface Write {
    void run() throws IOException;
  }

  Protobuf integer(int field, long value) {
    return after(() -> out.writeInt64(field, value));
  }

  Protobuf real(int field, float value) {
    return after(() -> out.writeFloat(field, value));
  }

  Protobuf text(int field, String value) {
    return after(() -> out.writeString(field, value));
  }

  Protobuf message(int field, Protobuf value) {
    return after(() -> out.writeByteArray(field, value.toBytes()));
  }

  byte[] toBytes() {
    return after(out::flush).bytes.toByteArray();
  }

  private Protobuf after(Write write) {
    try {
      write.run();
      return this;
    } catch (IOException e) {
      throw new AssertionError("it writes to memory", e);
    }
  }
}

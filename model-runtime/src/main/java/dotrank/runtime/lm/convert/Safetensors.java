package dotrank.runtime.lm.convert;

import static dotrank.runtime.lm.JsonFile.required;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dotrank.runtime.lm.JsonFile;
import dotrank.runtime.lm.LanguageModelException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The weights in a folder's {@code .safetensors} files, read a row at a time. */
final class Safetensors {
  /** As the format's own library allows. */
  private static final int MOST_HEADER_BYTES = 100_000_000;

  private static final Map<String, Integer> WIDTHS = Map.of("F32", 4, "BF16", 2, "F16", 2);

  interface RowConsumer {
    /** The array is used again for the next row. */
    void accept(float[] row) throws IOException;
  }

  private record Tensor(Path file, String type, List<Long> shape, long start, long end) {}

  private final Path folder;
  private final Map<String, Tensor> tensors = new HashMap<>();

  Safetensors(Path folder) throws IOException, LanguageModelException {
    this.folder = folder;
    List<Path> files;
    try (Stream<Path> all = Files.list(folder)) {
      files = all.filter(file -> file.toString().endsWith(".safetensors")).sorted().toList();
    }
    if (files.isEmpty()) {
      throw new NoSuchFileException(folder.resolve("model.safetensors").toString());
    }
    for (Path file : files) {
      tensors.putAll(tensorsIn(file));
    }
  }

  /** Reads a vector or a matrix that must have this shape. */
  void read(String name, List<Integer> shape, RowConsumer consumer)
      throws IOException, LanguageModelException {
    Tensor tensor = tensors.get(name);
    if (tensor == null) {
      throw LanguageModelException.damaged(folder, "its weights lack " + name);
    }
    Integer width = WIDTHS.get(tensor.type());
    if (width == null) {
      throw LanguageModelException.unsupported(tensor.file(), name + " is " + tensor.type());
    }
    long size = shape.stream().mapToLong(Integer::longValue).reduce(width, Math::multiplyExact);
    if (!tensor.shape().equals(shape.stream().map(Integer::longValue).toList())
        || tensor.end() - tensor.start() != size) {
      throw LanguageModelException.damaged(
          tensor.file(), name + " does not have the shape " + shape + " that config.json gives");
    }
    float[] row = new float[shape.get(shape.size() - 1)];
    ByteBuffer bytes = ByteBuffer.allocate(row.length * width).order(ByteOrder.LITTLE_ENDIAN);
    try (RandomAccessFile in = new RandomAccessFile(tensor.file().toFile(), "r")) {
      in.seek(tensor.start());
      for (long done = 0; done < size; done += bytes.capacity()) {
        in.readFully(bytes.array());
        if (!decode(tensor.type(), bytes, row)) {
          throw LanguageModelException.damaged(tensor.file(), name + " holds what is no number");
        }
        consumer.accept(row);
      }
    }
  }

  /** Returns whether all are finite. */
  private static boolean decode(String type, ByteBuffer bytes, float[] row) {
    boolean single = type.equals("F32");
    boolean brain = type.equals("BF16");
    boolean finite = true;
    for (int i = 0; i < row.length; i++) {
      if (single) {
        row[i] = bytes.getFloat(4 * i);
      } else {
        short bits = bytes.getShort(2 * i);
        row[i] = brain ? Float.intBitsToFloat(bits << 16) : ofHalf(bits);
      }
      finite &= Float.isFinite(row[i]);
    }
    return finite;
  }

  /** Moves the bits into a float's places; the factor makes up for the exponents' biases. */
  private static float ofHalf(short bits) {
    float size =
        (bits & 0x7c00) == 0x7c00
            ? Float.NaN
            : Float.intBitsToFloat((bits & 0x7fff) << 13) * 0x1p112f;
    return bits < 0 ? -size : size;
  }

  private static Map<String, Tensor> tensorsIn(Path file)
      throws IOException, LanguageModelException {
    long length = Files.size(file);
    byte[] header;
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      long size = length < Long.BYTES ? -1 : Long.reverseBytes(in.readLong());
      if (size < 0 || size > Math.min(MOST_HEADER_BYTES, length - Long.BYTES)) {
        throw LanguageModelException.damaged(file, "it has no safetensors header");
      }
      header = new byte[(int) size];
      in.readFully(header);
    }
    long data = (long) Long.BYTES + header.length;
    return JsonFile.read(
        file,
        header,
        json -> {
          Map<String, Tensor> found = new HashMap<>();
          json.remove("__metadata__");
          for (Map.Entry<String, JsonElement> entry : json.entrySet()) {
            JsonObject each = entry.getValue().getAsJsonObject();
            List<Long> offsets = numbers(each, "data_offsets");
            if (offsets.get(0) < 0 || offsets.get(1) > length - data) {
              throw LanguageModelException.damaged(file, "it is cut short");
            }
            String type = required(each, "dtype").getAsString();
            found.put(
                entry.getKey(),
                new Tensor(
                    file,
                    type,
                    numbers(each, "shape"),
                    data + offsets.get(0),
                    data + offsets.get(1)));
          }
          return found;
        });
  }

  private static List<Long> numbers(JsonObject json, String key) {
    return required(json, key).getAsJsonArray().asList().stream()
        .map(JsonElement::getAsLong)
        .toList();
  }
}

package dotrank.runtime.lm.convert;

import dotrank.runtime.lm.ModelFiles;
import dotrank.runtime.lm.QuantisedMatrix;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Builds an ONNX file whose weights lie in another. The field numbers are those of onnx.proto. */
final class OnnxGraph {
  /** Begins the name of an operator that is ONNX Runtime's own. */
  static final String CONTRIB = "com.microsoft.";

  private static final int IR_VERSION = 8;
  private static final int OPSET = 17;

  enum Type {
    FLOAT(1),
    UINT8(2),
    INT32(6),
    INT64(7);

    private final int number;

    Type(int number) {
      this.number = number;
    }
  }

  private final Protobuf graph = new Protobuf().text(2, "llama");
  private int values;

  /** Each dimension is a number or a name. */
  String input(String name, Type type, Object... dimensions) {
    graph.message(11, valueInfo(name, type, dimensions));
    return name;
  }

  String output(String name, Type type, Object... dimensions) {
    graph.message(12, valueInfo(name, type, dimensions));
    return name;
  }

  String weights(Type type, QuantisedMatrix.Extent extent, int... dimensions) {
    String name = newValue();
    Protobuf tensor = new Protobuf();
    for (int dimension : dimensions) {
      tensor.integer(1, dimension);
    }
    tensor.integer(2, type.number).text(8, name);
    tensor.message(13, entry("location", ModelFiles.WEIGHTS));
    tensor.message(13, entry("offset", Long.toString(extent.offset())));
    tensor.message(13, entry("length", Long.toString(extent.length())));
    graph.message(5, tensor.integer(14, 1));
    return name;
  }

  String newValue() {
    return "v" + values++;
  }

  /** Adds a node with one output, and returns that. An empty name leaves an input out. */
  String apply(String operator, Map<String, Number> attributes, String... inputs) {
    String output = newValue();
    node(operator, attributes, List.of(inputs), List.of(output));
    return output;
  }

  void node(
      String operator, Map<String, Number> attributes, List<String> inputs, List<String> outputs) {
    Protobuf node = new Protobuf();
    inputs.forEach(input -> node.text(1, input));
    outputs.forEach(output -> node.text(2, output));
    int dot = operator.lastIndexOf('.');
    node.text(4, operator.substring(dot + 1)).text(7, operator.substring(0, Math.max(0, dot)));
    new TreeMap<>(attributes).forEach((name, value) -> node.message(5, attribute(name, value)));
    graph.message(1, node);
  }

  byte[] toBytes() {
    return new Protobuf()
        .integer(1, IR_VERSION)
        .text(2, "dotrank")
        .message(7, graph)
        .message(8, new Protobuf().text(1, "").integer(2, OPSET))
        .message(8, new Protobuf().text(1, "com.microsoft").integer(2, 1))
        .toBytes();
  }

  private static Protobuf attribute(String name, Number value) {
    Protobuf attribute = new Protobuf().text(1, name);
    return value instanceof Float real
        ? attribute.real(2, real).integer(20, 1)
        : attribute.integer(3, value.longValue()).integer(20, 2);
  }

  private static Protobuf entry(String key, String value) {
    return new Protobuf().text(1, key).text(2, value);
  }

  private static Protobuf valueInfo(String name, Type type, Object[] dimensions) {
    Protobuf shape = new Protobuf();
    for (Object dimension : dimensions) {
      shape.message(
          1,
          dimension instanceof Integer size
              ? new Protobuf().integer(1, size)
              : new Protobuf().text(2, dimension.toString()));
    }
    Protobuf tensor = new Protobuf().integer(1, type.number).message(2, shape);
    return new Protobuf().text(1, name).message(2, new Protobuf().message(1, tensor));
  }
}

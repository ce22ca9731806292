package dotrank.runtime.internal.network;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dotrank.runtime.internal.signals.Cues;
import dotrank.runtime.internal.signals.Signals;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.CRC32;

/**
 * What {@code model.json} says.
 *
 * @param padded whether a short token's row is filled up with -1, and not with its last piece
 * @param members the names that a vocabulary model knows
 * @param signals the columns of a sheet that the network reads
 * @param cues the same for cues
 * @param usual the table that guesses draw on, as it is stored
 * @param starProbability the least probability that earns a star
 */
public record Manifest(
    String name,
    Splitter splitter,
    int piecesPerToken,
    boolean padded,
    Vocabulary members,
    int contextTokens,
    List<Integer> signals,
    List<Integer> cues,
    Map<String, String> usual,
    double starProbability) {
  public static final int FORMAT_VERSION = 1;

  private static final List<Integer> EVERY_SIGNAL =
      IntStream.range(0, Signals.NAMES.size()).boxed().toList();

  /** Reads the manifest and checks that the network belongs to it. */
  public static Manifest parse(byte[] json, byte[] network) throws UnusableModel {
    try {
      JsonObject root = JsonParser.parseString(new String(json, UTF_8)).getAsJsonObject();
      int version = field(root, "formatVersion").getAsInt();
      if (version > FORMAT_VERSION) {
        throw UnusableModel.tooNew(
            "it has format version " + version + " and this dotrank reads up to " + FORMAT_VERSION);
      }
      within(root, "formatVersion", FORMAT_VERSION);
      CRC32 checksum = new CRC32();
      checksum.update(network);
      if (checksum.getValue() != field(root, "onnxCrc32").getAsLong()) {
        throw UnusableModel.damaged("model.onnx does not match the checksum in model.json");
      }
      JsonObject pieces = field(root, "pieces").getAsJsonObject();
      Map<String, String> usual = new HashMap<>();
      field(root, "usualMembers")
          .getAsJsonObject()
          .asMap()
          .forEach((receiver, members) -> usual.put(receiver, members.getAsString()));
      return new Manifest(
          field(root, "name").getAsString(),
          splitter(pieces),
          within(pieces, "perToken", 64),
          field(pieces, "padded").getAsBoolean(),
          new Vocabulary(strings(field(root, "members"))),
          within(root, "contextTokens", 4096),
          columns(field(root, "signals"), Signals.NAMES),
          columns(field(root, "cues"), Cues.NAMES),
          usual,
          field(root, "starProbability").getAsDouble());
    } catch (JsonParseException e) {
      throw UnusableModel.damaged("model.json is not valid JSON");
    } catch (IllegalStateException | UnsupportedOperationException | NumberFormatException e) {
      throw UnusableModel.damaged("model.json holds a value of the wrong type");
    } catch (IllegalArgumentException e) {
      throw UnusableModel.damaged("in model.json, " + e.getMessage());
    }
  }

  /** The common members of a receiver with this name. */
  public List<String> usualMembers(String receiver) {
    return List.of(usual.getOrDefault(receiver, "").split(" ", -1));
  }

  /** Whether the network reads a sheet just as it is. */
  public boolean readsEverySignal() {
    return signals.equals(EVERY_SIGNAL);
  }

  /** The token's first pieces, filled up to a row of the network's input. */
  int[] row(String token) {
    int[] pieces = splitter.split(token);
    int[] row = Arrays.copyOf(pieces, piecesPerToken);
    int filler = padded ? -1 : pieces[pieces.length - 1];
    Arrays.fill(row, Math.min(pieces.length, piecesPerToken), piecesPerToken, filler);
    return row;
  }

  private static Splitter splitter(JsonObject pieces) throws UnusableModel {
    String kind = field(pieces, "kind").getAsString();
    return switch (kind) {
      case "bpe" ->
          new Bpe(field(pieces, "alphabet").getAsString(), strings(field(pieces, "merges")));
      case "token" -> new Vocabulary(strings(field(pieces, "vocabulary")));
      case "subtoken" -> Subtokens.in(new Vocabulary(strings(field(pieces, "vocabulary"))));
      case "hashed" -> Subtokens.hashed(within(pieces, "size", Integer.MAX_VALUE));
      default -> throw UnusableModel.tooNew("it splits tokens by \"" + kind + "\"");
    };
  }

  private static JsonElement field(JsonObject object, String name) throws UnusableModel {
    JsonElement value = object.get(name);
    if (value == null) {
      throw UnusableModel.damaged("model.json lacks \"" + name + "\"");
    }
    return value;
  }

  private static int within(JsonObject object, String name, int most) throws UnusableModel {
    int value = field(object, name).getAsInt();
    if (value < 1 || value > most) {
      throw UnusableModel.damaged("in model.json, \"" + name + "\" is " + value);
    }
    return value;
  }

  private static List<String> strings(JsonElement array) {
    return array.getAsJsonArray().asList().stream().map(JsonElement::getAsString).toList();
  }

  private static List<Integer> columns(JsonElement array, List<String> known) throws UnusableModel {
    List<String> names = strings(array);
    for (String name : names) {
      if (!known.contains(name)) {
        throw UnusableModel.tooNew(
            "it reads \"" + name + "\", which this dotrank does not compute");
      }
    }
    return names.stream().map(known::indexOf).toList();
  }
}

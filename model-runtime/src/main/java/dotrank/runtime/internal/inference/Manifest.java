package dotrank.runtime.internal.inference;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dotrank.runtime.internal.index.UsageTable;
import dotrank.runtime.internal.signals.Cues;
import dotrank.runtime.internal.signals.ItemSignal;
import dotrank.runtime.internal.signals.ItemSignalSet;
import dotrank.runtime.internal.signals.NamePlace;
import dotrank.runtime.internal.signals.Signal;
import dotrank.runtime.internal.signals.SignalSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.zip.CRC32;

/**
 * What {@code model.json} says.
 *
 * @param padded whether a short token's row is filled up with -1, and not with its last piece
 * @param members the names that a vocabulary model knows
 * @param signals the signals that the network reads
 * @param cues the cues that it reads, as indexes into {@link Cues#NAMES}
 * @param usual the table that guesses draw on, as it is stored
 * @param merged whether guesses are scored beside the analyzer's items
 * @param usageChecksum of {@code usage.bin}, if the model has that file
 * @param names the network for all other words, if the model has one
 */
public record Manifest(
    String name,
    Splitter splitter,
    int piecesPerToken,
    boolean padded,
    Vocabulary members,
    int contextTokens,
    SignalSet signals,
    List<Integer> cues,
    Map<String, String> usual,
    boolean merged,
    OptionalLong usageChecksum,
    StarRule stars,
    Optional<NameManifest> names) {
  public static final int FORMAT_VERSION = 2;

  /** Reads the manifest and checks that the network belongs to it. */
  public static Manifest parse(byte[] json, byte[] network) throws UnusableModelException {
    try {
      JsonObject root = JsonParser.parseString(new String(json, UTF_8)).getAsJsonObject();
      int version = field(root, "formatVersion").getAsInt();
      if (version > FORMAT_VERSION) {
        throw UnusableModelException.tooNew(
            "it has format version " + version + " and this dotrank reads up to " + FORMAT_VERSION);
      }
      within(root, "formatVersion", FORMAT_VERSION);
      if (checksumOf(network) != field(root, "onnxCrc32").getAsLong()) {
        throw UnusableModelException.damaged(
            "model.onnx does not match the checksum in model.json");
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
          signals(strings(field(root, "signals"))),
          cues(strings(field(root, "cues")), Cues.NAMES),
          usual,
          version > 1 && field(root, "mergedGuesses").getAsBoolean(),
          usageChecksum(root),
          stars(root, version),
          root.has("names")
              ? Optional.of(names(root.get("names").getAsJsonObject()))
              : Optional.empty());
    } catch (JsonParseException e) {
      throw UnusableModelException.damaged("model.json is not valid JSON");
    } catch (IllegalStateException | UnsupportedOperationException | NumberFormatException e) {
      throw UnusableModelException.damaged("model.json holds a value of the wrong type");
    } catch (IllegalArgumentException e) {
      throw UnusableModelException.damaged("in model.json, " + e.getMessage());
    }
  }

  /** Reads {@code usage.bin} or {@code names.bin}, and checks that it belongs to this model. */
  public static UsageTable usageIn(String file, byte[] bytes, long checksum)
      throws UnusableModelException {
    if (checksum != checksumOf(bytes)) {
      throw UnusableModelException.damaged(file + " does not match the checksum in model.json");
    }
    try {
      return UsageTable.parse(bytes);
    } catch (IllegalArgumentException e) {
      throw UnusableModelException.damaged("in " + file + ", " + e.getMessage());
    }
  }

  /** The common members of a receiver with this name. */
  public List<String> usualMembers(String receiver) {
    return List.of(usual.getOrDefault(receiver, "").split(" ", -1));
  }

  /** The token's first pieces, filled up to a row of the network's input. */
  int[] row(String token) {
    int[] pieces = splitter.split(token);
    int[] row = Arrays.copyOf(pieces, piecesPerToken);
    int filler = padded ? -1 : pieces[pieces.length - 1];
    Arrays.fill(row, Math.min(pieces.length, piecesPerToken), piecesPerToken, filler);
    return row;
  }

  private static long checksumOf(byte[] bytes) {
    CRC32 checksum = new CRC32();
    checksum.update(bytes);
    return checksum.getValue();
  }

  private static OptionalLong usageChecksum(JsonObject part) {
    return part.has("usageCrc32")
        ? OptionalLong.of(part.get("usageCrc32").getAsLong())
        : OptionalLong.empty();
  }

  private static NameManifest names(JsonObject part) throws UnusableModelException {
    List<ItemSignal> signals = new ArrayList<>();
    for (String name : strings(field(part, "signals"))) {
      signals.add(ItemSignalSet.named(name).orElseThrow(() -> unknownInput(name)));
    }
    return new NameManifest(
        within(part, "contextTokens", 4096),
        new ItemSignalSet(signals),
        cues(strings(field(part, "cues")), NamePlace.CUES),
        usageChecksum(part),
        field(part, "starProbability").getAsDouble());
  }

  private static StarRule stars(JsonObject root, int version) throws UnusableModelException {
    double later = field(root, "starProbability").getAsDouble();
    return version == 1
        ? new StarRule(later, later, /* selective= */ false)
        : new StarRule(
            field(root, "firstStarProbability").getAsDouble(), later, /* selective= */ true);
  }

  private static Splitter splitter(JsonObject pieces) throws UnusableModelException {
    String kind = field(pieces, "kind").getAsString();
    return switch (kind) {
      case "bpe" ->
          new Bpe(field(pieces, "alphabet").getAsString(), strings(field(pieces, "merges")));
      case "token" -> new Vocabulary(strings(field(pieces, "vocabulary")));
      case "subtoken" -> Subtokens.in(new Vocabulary(strings(field(pieces, "vocabulary"))));
      case "hashed" -> Subtokens.hashed(within(pieces, "size", Integer.MAX_VALUE));
      default -> throw UnusableModelException.tooNew("it splits tokens by \"" + kind + "\"");
    };
  }

  private static JsonElement field(JsonObject object, String name) throws UnusableModelException {
    JsonElement value = object.get(name);
    if (value == null) {
      throw UnusableModelException.damaged("model.json lacks \"" + name + "\"");
    }
    return value;
  }

  private static int within(JsonObject object, String name, int most)
      throws UnusableModelException {
    int value = field(object, name).getAsInt();
    if (value < 1 || value > most) {
      throw UnusableModelException.damaged("in model.json, \"" + name + "\" is " + value);
    }
    return value;
  }

  private static List<String> strings(JsonElement array) {
    return array.getAsJsonArray().asList().stream().map(JsonElement::getAsString).toList();
  }

  private static SignalSet signals(List<String> names) throws UnusableModelException {
    List<Signal> signals = new ArrayList<>();
    for (String name : names) {
      signals.add(SignalSet.named(name).orElseThrow(() -> unknownInput(name)));
    }
    return new SignalSet(signals);
  }

  private static List<Integer> cues(List<String> names, List<String> known)
      throws UnusableModelException {
    for (String name : names) {
      if (!known.contains(name)) {
        throw unknownInput(name);
      }
    }
    return names.stream().map(known::indexOf).toList();
  }

  private static UnusableModelException unknownInput(String name) {
    return UnusableModelException.tooNew(
        "it reads \"" + name + "\", which this dotrank does not compute");
  }
}

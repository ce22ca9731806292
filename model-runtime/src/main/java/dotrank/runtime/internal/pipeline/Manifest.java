package dotrank.runtime.internal.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dotrank.runtime.internal.corpus.UsageTable;
import dotrank.runtime.internal.line.Ending;
import dotrank.runtime.internal.line.Gate;
import dotrank.runtime.internal.line.GateSignals;
import dotrank.runtime.internal.line.PieceEvidence;
import dotrank.runtime.internal.member.CheapWeights;
import dotrank.runtime.internal.member.Cues;
import dotrank.runtime.internal.member.MemberEvidence;
import dotrank.runtime.internal.member.MemberTask;
import dotrank.runtime.internal.member.guess.Priors;
import dotrank.runtime.internal.menu.MenuPolicy;
import dotrank.runtime.internal.menu.Patch;
import dotrank.runtime.internal.menu.StarRule;
import dotrank.runtime.internal.name.NamePlace;
import dotrank.runtime.internal.name.NameShortlist;
import dotrank.runtime.internal.name.NameTask;
import dotrank.runtime.internal.network.Bpe;
import dotrank.runtime.internal.network.Network;
import dotrank.runtime.internal.network.Splitter;
import dotrank.runtime.internal.network.Subtokens;
import dotrank.runtime.internal.network.TokenEncoder;
import dotrank.runtime.internal.network.UnusableModelException;
import dotrank.runtime.internal.network.Vocabulary;
import dotrank.runtime.internal.signal.Signal;
import dotrank.runtime.internal.signal.SignalSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.zip.CRC32;

/**
 * What {@code model.json} says.
 *
 * @param usual the table that guesses draw on, as it is stored
 * @param names the network for all other words, if the model has one
 * @param guessesWords whether that was trained with guesses, and in strings and definitions too
 * @param lines the gate, if the model has one
 */
public record Manifest(
    String name,
    TokenEncoder tokens,
    Map<String, String> usual,
    Priors.Training training,
    CheapWeights cheapScore,
    Part<MemberEvidence> members,
    Optional<Part<NameShortlist>> names,
    boolean guessesWords,
    Optional<Gate.Description> lines) {
  public static final int FORMAT_VERSION = 3;

  /**
   * What it says of one task.
   *
   * @param usageChecksum of the task's usage table, if the model has one
   */
  public record Part<E>(
      SignalSet<E> signals, Network.Inputs inputs, OptionalLong usageChecksum, MenuPolicy policy) {}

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
      boolean merged = version > 1 && field(root, "mergedGuesses").getAsBoolean();
      boolean asServed = version > 2 && field(root, "asServed").getAsBoolean();
      var training = Priors.Training.of(merged, asServed);
      var ofMembers =
          new MenuPolicy(stars(root, version), merged && !asServed ? Patch.OF_MEMBERS : Set.of());
      boolean guesses =
          version > 2
              && root.has("names")
              && field(root.get("names").getAsJsonObject(), "guesses").getAsBoolean();
      return new Manifest(
          field(root, "name").getAsString(),
          new TokenEncoder(
              splitter(pieces),
              within(pieces, "perToken", 64),
              field(pieces, "padded").getAsBoolean(),
              new Vocabulary(strings(field(root, "members")))),
          usual,
          training,
          cheapScore(root),
          part(root, MemberTask.SIGNALS, Cues.NAMES, ofMembers),
          root.has("names")
              ? Optional.of(names(root.get("names").getAsJsonObject(), merged, guesses))
              : Optional.empty(),
          guesses,
          root.has("lines")
              ? Optional.of(lines(root.get("lines").getAsJsonObject()))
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

  /** Reads {@code lines.bin}, and checks that it belongs to this model. */
  public static Gate gateIn(byte[] bytes, Gate.Description description)
      throws UnusableModelException {
    if (description.crc32() != checksumOf(bytes)) {
      throw UnusableModelException.damaged("lines.bin does not match the checksum in model.json");
    }
    try {
      return new Gate(description, bytes);
    } catch (IllegalArgumentException e) {
      throw UnusableModelException.damaged(String.valueOf(e.getMessage()));
    }
  }

  /** The common members of a receiver with this name. */
  public List<String> usualMembers(String receiver) {
    return List.of(usual.getOrDefault(receiver, "").split(" ", -1));
  }

  private static long checksumOf(byte[] bytes) {
    CRC32 checksum = new CRC32();
    checksum.update(bytes);
    return checksum.getValue();
  }

  private static <E> Part<E> part(
      JsonObject json, SignalSet<E> all, List<String> allCues, MenuPolicy policy)
      throws UnusableModelException {
    List<Signal<E>> signals = new ArrayList<>();
    for (String name : strings(field(json, "signals"))) {
      signals.add(all.named(name).orElseThrow(() -> unknownInput(name)));
    }
    List<Integer> cues = indexesOf(strings(field(json, "cues")), allCues);
    return new Part<>(
        new SignalSet<>(signals),
        new Network.Inputs(within(json, "contextTokens", 4096), cues, signals.size()),
        json.has("usageCrc32")
            ? OptionalLong.of(json.get("usageCrc32").getAsLong())
            : OptionalLong.empty(),
        policy);
  }

  /** No item but the first can have a star. */
  private static Part<NameShortlist> names(JsonObject json, boolean merged, boolean guesses)
      throws UnusableModelException {
    double first = field(json, "starProbability").getAsDouble();
    var stars = new StarRule(first, Double.POSITIVE_INFINITY, /* selective= */ true);
    var policy = new MenuPolicy(stars, guesses ? Set.of() : Patch.OF_NAMES);
    return part(
        json, NameTask.SIGNALS, NamePlace.CUES, merged ? policy : policy.without(Patch.CLOSE_CALL));
  }

  private static Gate.Description lines(JsonObject json) throws UnusableModelException {
    return new Gate.Description(
        field(json, "crc32").getAsLong(),
        field(json, "leastProbability").getAsDouble(),
        shape(field(json, "pieces").getAsJsonObject(), PieceEvidence.SIGNALS),
        shape(field(json, "endings").getAsJsonObject(), Ending.SIGNALS));
  }

  private static Gate.Shape shape(JsonObject json, GateSignals<?> all)
      throws UnusableModelException {
    List<String> signals = strings(field(json, "signals"));
    var unused = indexesOf(signals, all.names());
    return new Gate.Shape(signals, within(json, "hidden", 1024));
  }

  private static CheapWeights cheapScore(JsonObject root) throws UnusableModelException {
    Map<String, Float> weights = new HashMap<>();
    JsonObject stored =
        root.has("cheapScore") ? root.get("cheapScore").getAsJsonObject() : new JsonObject();
    for (Map.Entry<String, JsonElement> weight : stored.entrySet()) {
      if (!CheapWeights.isKnown(weight.getKey())) {
        throw unknownInput(weight.getKey());
      }
      weights.put(weight.getKey(), weight.getValue().getAsFloat());
    }
    return CheapWeights.of(weights);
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

  private static List<Integer> indexesOf(List<String> names, List<String> known)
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

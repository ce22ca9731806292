package dotrank.bridge.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.eclipse.lsp4j.Position;
import org.junit.jupiter.api.Test;

/** Gson is the reference. */
final class JsonSliceTest {
  private static final Gson STRICT =
      new GsonBuilder().setStrictness(Strictness.STRICT).serializeNulls().create();
  private static final Gson PRETTY = STRICT.newBuilder().setPrettyPrinting().create();

  @Property(seed = "1", tries = 300)
  void walkingSlicesFindsWhatGsonFinds(@ForAll("values") JsonElement value) throws Exception {
    assertThat(rebuilt(parse(STRICT.toJson(value)))).isEqualTo(value);
    assertThat(rebuilt(parse(" " + PRETTY.toJson(value) + "\r\n"))).isEqualTo(value);
  }

  @Property(seed = "3", tries = 50)
  void longContainersAreSteppedOverRightly(@ForAll("values") JsonElement value) throws Exception {
    List<JsonElement> many = Collections.nCopies(JsonBytes.LONG / 2, value);
    JsonElement nested = STRICT.toJsonTree(List.of(Map.of("a", List.of(many, value)), many, value));
    JsonSlice parsed = parse(STRICT.toJson(nested));

    assertThat(rebuilt(parsed)).isEqualTo(nested);
    assertThat(rebuilt(JsonSlice.EMPTY.with("a", parsed).with("b", parsed).get("b")))
        .isEqualTo(nested);
  }

  @Property(seed = "2", tries = 3000)
  void damagedTextIsAcceptedOnlyIfGsonAcceptsIt(
      @ForAll("values") JsonElement value,
      @ForAll @IntRange(max = 200) int place,
      @ForAll("damage") String damage) {
    String json = "[" + STRICT.toJson(value) + "]";
    int at = json.offsetByCodePoints(0, 1 + place % (json.codePointCount(0, json.length()) - 1));
    String damaged =
        json.substring(0, at) + damage + json.substring(json.offsetByCodePoints(at, 1));

    assertThat(isValid(damaged)).as(damaged).isEqualTo(isValidToGson(damaged));
  }

  @Test
  void settingAFieldLeavesTheOtherValuesAsTheyWereWritten() throws Exception {
    JsonSlice object = parse("{\"a\": [1.50, null ], \"b\":1, \"\\u0062\":2, \"c\":\"\\/\"}");

    assertThat(object.get("b")).hasToString("2");
    assertThat(object.with("b", JsonSlice.of(true)))
        .hasToString("{\"a\":[1.50, null ],\"b\":true,\"c\":\"\\/\"}");
    assertThat(object.with("b", JsonSlice.MISSING).with(List.of("d", "e"), JsonSlice.of("<é>")))
        .hasToString("{\"a\":[1.50, null ],\"c\":\"\\/\",\"d\":{\"e\":\"<é>\"}}");
  }

  @Property(seed = "4", tries = 200)
  void fieldsArePickedHoweverTheyAreWrittenAndInAnyOrder(@ForAll("values") JsonElement value)
      throws Exception {
    String text = PRETTY.toJson(Collections.nCopies(9, Map.of("ab", value, "b", List.of(value))));
    List<JsonSlice> objects = parse(text.replaceFirst("\"ab\"", "\"a\\\\u0062\"")).elements();

    for (int i : new int[] {8, 0, 1, 7, 3}) {
      JsonSlice[] picked = objects.get(i).pick(new FieldNames("ac", "ab", "b"));
      assertThat(picked[0].isMissing()).isTrue();
      assertThat(rebuilt(picked[1])).isEqualTo(value);
      assertThat(picked[2].hasElements()).isTrue();
    }
  }

  @Test
  void askingForWhatIsNotThereIsNoError() throws Exception {
    JsonSlice number = parse("12.5");

    assertThat(number.get("a", "b").isMissing()).isTrue();
    assertThat(number.elements()).isEmpty();
    assertThat(number.string()).isEmpty();
    assertThat(number.integer()).isEmpty();
  }

  @Test
  void aColumnBeyondTheRangeOfAnIntMeansTheEnd() throws Exception {
    assertThat(parse("{\"line\":3,\"character\":9007199254740991}").as(Position.class))
        .isEqualTo(new Position(3, Integer.MAX_VALUE));
  }

  @Provide
  Arbitrary<JsonElement> values() {
    Arbitrary<String> strings =
        Arbitraries.strings().withChars("a\"\\/{}[],: \n\té漢").ofMaxLength(6);
    Arbitrary<JsonElement> scalars =
        Arbitraries.oneOf(
            strings.map(JsonPrimitive::new),
            Arbitraries.of(0, -7, 1.5, 2e30, -1e-9).map(JsonPrimitive::new),
            Arbitraries.of(new JsonPrimitive(true), new JsonPrimitive("😀"), JsonNull.INSTANCE));
    return Arbitraries.recursive(
        () -> scalars,
        inner ->
            Arbitraries.oneOf(
                inner.list().ofMaxSize(3).map(STRICT::toJsonTree),
                Arbitraries.maps(strings, inner).ofMaxSize(3).map(STRICT::toJsonTree)),
        0,
        3);
  }

  @Provide
  Arbitrary<String> damage() {
    return Arbitraries.of(
        "", ",", ":", "\"", "\\", "[", "]", "{", "}", "0", "-", ".", "e", "\n", "\\u1");
  }

  private static JsonElement rebuilt(JsonSlice slice) {
    if (slice.isObject()) {
      var object = new JsonObject();
      slice.fields().forEach(f -> object.add(f.name().string().orElseThrow(), rebuilt(f.value())));
      return object;
    }
    if (slice.isArray()) {
      var array = new JsonArray();
      slice.elements().forEach(element -> array.add(rebuilt(element)));
      return array;
    }
    return slice.string().<JsonElement>map(JsonPrimitive::new).orElseGet(slice::tree);
  }

  private static JsonSlice parse(String json) throws MalformedMessageException {
    return JsonSlice.parse(json.getBytes(UTF_8));
  }

  private static boolean isValid(String json) {
    try {
      return rebuilt(parse(json)).isJsonArray();
    } catch (MalformedMessageException e) {
      return false;
    }
  }

  private static boolean isValidToGson(String json) {
    try {
      return STRICT.fromJson(json, JsonElement.class).isJsonArray();
    } catch (JsonParseException e) {
      return false;
    }
  }
}

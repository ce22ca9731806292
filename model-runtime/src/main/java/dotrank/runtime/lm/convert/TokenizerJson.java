package dotrank.runtime.lm.convert;

import static dotrank.runtime.lm.JsonFile.flag;
import static dotrank.runtime.lm.JsonFile.optional;
import static dotrank.runtime.lm.JsonFile.required;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dotrank.runtime.lm.JsonFile;
import dotrank.runtime.lm.LanguageModelException;
import dotrank.runtime.lm.Tokenizer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads a {@code tokenizer.json} that describes byte-level BPE. */
final class TokenizerJson {
  private static final Map<Character, Character> BYTE_OF_SYMBOL = byteSymbols();

  private TokenizerJson() {}

  static Tokenizer read(Path file, int vocabularySize) throws IOException, LanguageModelException {
    return JsonFile.read(
        file,
        json -> {
          JsonObject model = required(json, "model").getAsJsonObject();
          List<String> steps = stepsOf(json);
          boolean splitsDigits = steps.equals(List.of("Digits", "ByteLevel"));
          if (!required(model, "type").getAsString().equals("BPE")
              || !(splitsDigits || steps.equals(List.of("ByteLevel")))
              || optional(json, "normalizer").isPresent()
              || flag(model, "byte_fallback", false)
              || flag(model, "ignore_merges", false)) {
            throw LanguageModelException.unsupported(file, "it is not plain byte-level BPE");
          }
          JsonObject vocabulary = required(model, "vocab").getAsJsonObject();
          return new Tokenizer(
              spellings(json, vocabulary, vocabularySize), merges(model, vocabulary), splitsDigits);
        });
  }

  /** The types of its pre-tokenizers. One with unusual options counts as another type. */
  private static List<String> stepsOf(JsonObject json) {
    return optional(json, "pre_tokenizer").stream()
        .flatMap(
            first ->
                optional(first.getAsJsonObject(), "pretokenizers")
                    .map(steps -> steps.getAsJsonArray().asList())
                    .orElse(List.of(first))
                    .stream())
        .map(JsonElement::getAsJsonObject)
        .map(
            step ->
                flag(step, "individual_digits", true)
                        && flag(step, "use_regex", true)
                        && !flag(step, "add_prefix_space", false)
                    ? required(step, "type").getAsString()
                    : "unusual")
        .toList();
  }

  /** Added tokens get no spelling: in source code, {@code <|endoftext|>} is only text. */
  private static List<String> spellings(JsonObject json, JsonObject vocabulary, int size) {
    String[] spellings = new String[size];
    Arrays.fill(spellings, "");
    for (Map.Entry<String, JsonElement> entry : vocabulary.entrySet()) {
      int token = entry.getValue().getAsInt();
      if (token >= size) {
        throw new IllegalArgumentException("it has more tokens than config.json's " + size);
      }
      StringBuilder bytes = new StringBuilder();
      entry.getKey().chars().forEach(c -> bytes.append(BYTE_OF_SYMBOL.getOrDefault((char) c, '?')));
      spellings[token] = bytes.toString();
    }
    optional(json, "added_tokens").stream()
        .flatMap(added -> added.getAsJsonArray().asList().stream())
        .mapToInt(added -> required(added.getAsJsonObject(), "id").getAsInt())
        .filter(token -> token < size)
        .forEach(token -> spellings[token] = "");
    return List.of(spellings);
  }

  private static int[] merges(JsonObject model, JsonObject vocabulary) {
    return required(model, "merges").getAsJsonArray().asList().stream()
        .map(
            merge ->
                merge.isJsonArray()
                    ? merge.getAsJsonArray().asList().stream()
                        .map(JsonElement::getAsString)
                        .toList()
                    : List.of(merge.getAsString().split(" ", 2)))
        .flatMap(pair -> List.of(pair.get(0), pair.get(1), pair.get(0) + pair.get(1)).stream())
        .mapToInt(symbols -> required(vocabulary, symbols).getAsInt())
        .toArray();
  }

  /** A printable byte stands for itself, and the others take the characters from 256 on. */
  private static Map<Character, Character> byteSymbols() {
    Map<Character, Character> bytes = new HashMap<>();
    char next = 256;
    for (char each = 0; each < 256; each++) {
      boolean printable = (each > ' ' && each < 0x7f) || (each > 0xa0 && each != 0xad);
      bytes.put(printable ? each : next++, each);
    }
    return bytes;
  }
}

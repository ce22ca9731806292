package dotrank.runtime.lm;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/** The folder of a converted model, as its {@code lm.json} describes it. */
public record ModelFiles(String name, LlamaConfig config, QuantisedMatrix embeddings) {
  public static final String GRAPH = "model.onnx";
  public static final String WEIGHTS = "weights.bin";
  public static final String TOKENIZER = "tokenizer.bin";

  private static final String MANIFEST = "lm.json";
  private static final int FORMAT_VERSION = 1;
  private static final Gson GSON = new GsonBuilder().setPrettyPrinting().create();

  /** A model that has been found whole. */
  record Checked(ModelFiles files, long checksum) {}

  /** The other files must be there already. */
  public void write(Path folder) throws IOException {
    JsonObject json = new JsonObject();
    json.addProperty("formatVersion", FORMAT_VERSION);
    json.addProperty("crc32", checksum(folder));
    json.add("model", GSON.toJsonTree(this));
    Files.writeString(folder.resolve(MANIFEST), GSON.toJson(json) + "\n");
  }

  static Checked read(Path folder) throws IOException, LanguageModelException {
    JsonObject json = JsonFile.read(folder.resolve(MANIFEST), whole -> whole);
    try {
      int version = JsonFile.required(json, "formatVersion").getAsInt();
      if (version != FORMAT_VERSION) {
        throw new LanguageModelException(
            "it has format %d, and this dotrank reads format %d"
                .formatted(version, FORMAT_VERSION));
      }
      ModelFiles files = GSON.fromJson(JsonFile.required(json, "model"), ModelFiles.class);
      long checksum = files.checksum(folder);
      if (checksum != JsonFile.required(json, "crc32").getAsLong()) {
        throw new LanguageModelException("it is damaged: its checksum is wrong");
      }
      return new Checked(files, checksum);
    } catch (RuntimeException e) {
      throw new LanguageModelException(MANIFEST + " is damaged: " + e.getMessage());
    }
  }

  /** It covers this description too, since native code trusts the sizes in it. */
  private long checksum(Path folder) throws IOException {
    CRC32 checksum = new CRC32();
    checksum.update(GSON.toJson(this).getBytes(StandardCharsets.UTF_8));
    for (String file : List.of(GRAPH, WEIGHTS, TOKENIZER)) {
      try (InputStream raw = Files.newInputStream(folder.resolve(file));
          InputStream in = new CheckedInputStream(raw, checksum)) {
        in.transferTo(OutputStream.nullOutputStream());
      }
    }
    return checksum.getValue();
  }
}

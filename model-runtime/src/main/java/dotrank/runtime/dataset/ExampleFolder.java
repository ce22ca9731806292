package dotrank.runtime.dataset;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** The examples of one project on disk. Every write is atomic, so a run can be cut off anywhere. */
public record ExampleFolder(Path folder) {
  public static final int FORMAT_VERSION = 3;

  private static final Gson GSON = new GsonBuilder().disableHtmlEscaping().create();
  private static final String CONTENTS = "examples.json";

  /**
   * What {@code examples.json} says.
   *
   * @param source the folder that was extracted
   * @param cut whether the analyzer saw each dot as just typed, or the whole file
   * @param scenario absent in format 1, which holds finished projects
   * @param packages the analyzer's {@code site-packages} folders; absent before format 3
   * @param complete false while extraction is under way
   */
  public record Contents(
      int formatVersion,
      String source,
      String analyzer,
      boolean cut,
      Scenario scenario,
      List<String> packages,
      boolean complete,
      List<String> files) {
    public Contents {
      Objects.requireNonNull(source);
      Objects.requireNonNull(analyzer);
      scenario = Objects.requireNonNullElse(scenario, Scenario.FINISHED);
      packages = packages == null ? List.of() : List.copyOf(packages);
      files = List.copyOf(files);
    }
  }

  public boolean exists() {
    return Files.isRegularFile(folder.resolve(CONTENTS));
  }

  public Contents contents() throws IOException {
    Path file = folder.resolve(CONTENTS);
    JsonObject json = parse(file, Files.readString(file), JsonObject.class);
    // The version is read alone, because a later format may not parse as this one.
    int version = parse(file, String.valueOf(json.get("formatVersion")), Integer.class);
    if (version > FORMAT_VERSION) {
      throw new IOException(
          "the examples in %s are too new: they have format version %d and this dotrank reads up to %d; upgrade dotrank"
              .formatted(folder, version, FORMAT_VERSION));
    }
    return parse(file, json.toString(), Contents.class);
  }

  /** The contents, if extraction ran to its end. */
  public Contents completeContents() throws IOException {
    Contents contents = contents();
    if (!contents.complete()) {
      throw new IOException(
          "the extraction into " + folder + " is unfinished; run the same `dotrank extract` again");
    }
    return contents;
  }

  public ExampleFile read(String path) throws IOException {
    Path file = fileOf(path);
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      return parse(file, new String(in.readAllBytes(), UTF_8), ExampleFile.class);
    } catch (IOException e) {
      throw damaged(file, e);
    }
  }

  public void write(Contents contents) throws IOException {
    replace(folder.resolve(CONTENTS), GSON.toJson(contents).getBytes(UTF_8));
  }

  public void write(ExampleFile example) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(GSON.toJson(example).getBytes(UTF_8));
    }
    replace(fileOf(example.path()), bytes.toByteArray());
  }

  private Path fileOf(String path) {
    return folder.resolve("files").resolve(path + ".json.gz");
  }

  private static <T> T parse(Path file, String json, Class<T> type) throws IOException {
    try {
      T value = GSON.fromJson(json, type);
      if (value == null) {
        throw new JsonParseException("a value is missing");
      }
      return value;
    } catch (RuntimeException e) {
      throw damaged(file, e);
    }
  }

  private static IOException damaged(Path file, Exception cause) {
    return new IOException(
        file + " is missing or damaged; delete it and run `dotrank extract` again", cause);
  }

  private static void replace(Path file, byte[] bytes) throws IOException {
    Path partial = file.resolveSibling(file.getFileName() + ".partial");
    Files.createDirectories(Objects.requireNonNull(file.getParent()));
    Files.write(partial, bytes);
    Files.move(partial, file, ATOMIC_MOVE);
  }
}

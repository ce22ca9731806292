package dotrank.runtime.internal.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Reads the code of a Jupyter notebook, in format 3 or 4. It streams, so that outputs, which are
 * most of a notebook, are never held in memory.
 */
public final class NotebookReader {
  /** As much as the project index takes of a Python file. */
  private static final int MOST_CODE = 8 << 20;

  private final JsonReader json;
  private final List<String> cells = new ArrayList<>();
  private boolean hasCells;
  private long length;
  private String language = "python";

  private NotebookReader(JsonReader json) {
    this.json = json;
  }

  public static boolean isNotebook(String fileName) {
    return fileName.endsWith(".ipynb");
  }

  /**
   * The code cells, as {@link NotebookCells#join} gives them.
   *
   * @throws IOException if it is no notebook, or is in another language
   */
  static String read(InputStream in) throws IOException {
    NotebookReader reader = new NotebookReader(new JsonReader(new InputStreamReader(in, UTF_8)));
    try {
      reader.notebook();
    } catch (MalformedJsonException | EOFException | IllegalStateException e) {
      throw new IOException("it is not a valid notebook: its JSON breaks at " + reader.place(), e);
    }
    if (!reader.hasCells) {
      throw new IOException("it is not a valid notebook: it has no list of cells");
    }
    if (!reader.language.toLowerCase(Locale.ROOT).contains("python")) {
      throw new IOException("it is a notebook in " + reader.language + ", not in Python");
    }
    return NotebookCells.join(reader.cells);
  }

  private String place() {
    // The path of absurdly nested JSON would fill the screen.
    String path = json.getPath();
    return path.substring(0, Math.min(path.length(), 60));
  }

  private void notebook() throws IOException {
    json.beginObject();
    while (json.hasNext()) {
      switch (json.nextName()) {
        case "cells" -> each(this::cell);
        case "worksheets" -> each(this::notebook);
        case "metadata" -> metadata();
        default -> json.skipValue();
      }
    }
    json.endObject();
  }

  private interface Element {
    void read() throws IOException;
  }

  private void each(Element element) throws IOException {
    hasCells = true;
    json.beginArray();
    while (json.hasNext()) {
      element.read();
    }
    json.endArray();
  }

  private void cell() throws IOException {
    String type = "";
    String source = "";
    json.beginObject();
    while (json.hasNext()) {
      String key = json.nextName();
      boolean mayBeCode = type.isEmpty() || type.equals("code");
      if (key.equals("cell_type")) {
        type = json.nextString();
      } else if (mayBeCode && (key.equals("source") || key.equals("input"))) {
        source = lines();
      } else {
        json.skipValue();
      }
    }
    json.endObject();
    if (type.equals("code")) {
      cells.add(source);
    }
  }

  /** A string, or a list of its lines. */
  private String lines() throws IOException {
    StringBuilder text = new StringBuilder();
    switch (json.peek()) {
      case BEGIN_ARRAY -> each(() -> text.append(code()));
      case STRING -> text.append(code());
      default -> json.skipValue();
    }
    return text.toString();
  }

  private String code() throws IOException {
    String code = json.nextString();
    length += code.length();
    if (length > MOST_CODE) {
      throw new IOException("its cells hold over " + (MOST_CODE >> 20) + " MB of code");
    }
    return code;
  }

  private void metadata() throws IOException {
    fields(
        key -> {
          switch (key) {
            case "kernelspec" -> languageUnder("language");
            case "language_info" -> languageUnder("name");
            default -> json.skipValue();
          }
        });
  }

  private void languageUnder(String wanted) throws IOException {
    fields(
        key -> {
          if (key.equals(wanted) && json.peek() == JsonToken.STRING) {
            String named = json.nextString();
            language = named.isBlank() ? language : named;
          } else {
            json.skipValue();
          }
        });
  }

  private interface Field {
    void read(String key) throws IOException;
  }

  /** Tools write all sorts into metadata, so what is no object is passed over. */
  private void fields(Field field) throws IOException {
    if (json.peek() != JsonToken.BEGIN_OBJECT) {
      json.skipValue();
      return;
    }
    json.beginObject();
    while (json.hasNext()) {
      field.read(json.nextName());
    }
    json.endObject();
  }
}

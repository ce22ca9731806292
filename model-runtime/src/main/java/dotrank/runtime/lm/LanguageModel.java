package dotrank.runtime.lm;

import ai.onnxruntime.OrtException;
import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A converted Llama model with one key-value cache for words and one for lines, so a prompt that
 * begins as the last one did costs little. Threads take turns at each. Close it to free its native
 * memory.
 */
public final class LanguageModel implements AutoCloseable {
  /** Raise it when a prompt comes to have another prediction. */
  private static final int SEARCH_VERSION = 1;

  private final ModelFiles files;
  private final long checksum;
  private final Tokenizer tokenizer;
  private final Path folder;
  private final Decoder decoder;
  private final Object lineLock = new Object();

  /** Made at the first line, since its cache takes 20 MB. Guarded by {@link #lineLock}. */
  private @Nullable Decoder lineDecoder;

  private volatile boolean closed;

  private LanguageModel(Path folder, ModelFiles.Checked checked, Tokenizer tokenizer)
      throws IOException, OrtException {
    this.folder = folder;
    this.files = checked.files();
    this.checksum = checked.checksum();
    this.tokenizer = tokenizer;
    this.decoder = new Decoder(folder, files);
  }

  /** The model in a folder that {@code Conversion} wrote. */
  public static LanguageModel load(Path folder) throws LanguageModelException {
    if (!Files.exists(folder)) {
      throw new LanguageModelException("no language model is installed; run `dotrank lm install`");
    }
    String cause;
    try {
      ModelFiles.Checked checked = ModelFiles.read(folder);
      Tokenizer tokenizer = Tokenizer.of(Files.readAllBytes(folder.resolve(ModelFiles.TOKENIZER)));
      return new LanguageModel(folder, checked, tokenizer);
    } catch (NoSuchFileException e) {
      cause = e.getFile() + " is missing";
    } catch (LanguageModelException e) {
      cause = e.getMessage();
    } catch (IOException | OrtException | LinkageError e) {
      cause = e.toString();
    }
    throw new LanguageModelException(
        "the language model in %s cannot be used (%s); run `dotrank lm install` again"
            .formatted(folder, cause));
  }

  public String name() {
    return files.name();
  }

  /** Models with the same fingerprint make the same predictions. */
  public String fingerprint() {
    return SEARCH_VERSION + "-" + Long.toHexString(checksum);
  }

  /** Waits for the whole search. */
  public Prediction predict(Prompt prompt) {
    List<Prediction> found = new ArrayList<>();
    predict(prompt, () -> false, found::add);
    return found.get(found.size() - 1);
  }

  /**
   * Hands over a better prediction after each run of the network.
   *
   * @param stale asked before each run
   * @return false if it gave up
   */
  public synchronized boolean predict(
      Prompt prompt, BooleanSupplier stale, Consumer<Prediction> found) {
    if (closed) {
      throw new IllegalStateException("the language model is closed");
    }
    var search = new WordSearch(tokenizer, decoder, files.config().startToken(), prompt);
    if (!search.begin(stale)) {
      return false;
    }
    found.accept(new Prediction(tokenizer, prompt, search.tree()));
    while (!search.isFinished() && !stale.getAsBoolean()) {
      search.step();
      found.accept(new Prediction(tokenizer, prompt, search.tree()));
    }
    return search.isFinished();
  }

  /** What a model with this {@link #fingerprint} wrote with {@link Prediction#toJson}. */
  public Prediction restore(Prompt prompt, String json) {
    return new Prediction(tokenizer, prompt, new Gson().fromJson(json, WordTree.class));
  }

  /** Empty once it is closed. */
  Optional<Continuation> searchLine(
      String prompt, Function<LineSearch, Optional<Continuation>> work) {
    synchronized (lineLock) {
      if (closed) {
        return Optional.empty();
      }
      try {
        if (lineDecoder == null) {
          lineDecoder = new Decoder(decoder, folder, files, LineSearch.MOST_ROWS);
        }
      } catch (IOException | OrtException e) {
        throw new IllegalStateException(e.getMessage(), e);
      }
      return work.apply(
          new LineSearch(tokenizer, lineDecoder, files.config().startToken(), prompt));
    }
  }

  synchronized long tokensRead() {
    return decoder.tokensRead();
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      synchronized (lineLock) {
        Optional.ofNullable(lineDecoder).ifPresent(Decoder::close);
      }
      decoder.close();
    }
  }
}

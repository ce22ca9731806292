package dotrank.runtime.lm;

import ai.onnxruntime.OrtException;
import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * A converted Llama model with one key-value cache, so a prompt that begins as the last one did
 * costs little. Threads take turns. Close it to free its native memory.
 */
public final class LanguageModel implements AutoCloseable {
  /** Raise it when a prompt comes to have another prediction. */
  private static final int SEARCH_VERSION = 1;

  private final ModelFiles files;
  private final long checksum;
  private final Tokenizer tokenizer;
  private final Decoder decoder;
  private boolean closed;

  private LanguageModel(ModelFiles.Checked checked, Tokenizer tokenizer, Decoder decoder) {
    this.files = checked.files();
    this.checksum = checked.checksum();
    this.tokenizer = tokenizer;
    this.decoder = decoder;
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
      return new LanguageModel(checked, tokenizer, new Decoder(folder, checked.files()));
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

  synchronized long tokensRead() {
    return decoder.tokensRead();
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      decoder.close();
    }
  }
}

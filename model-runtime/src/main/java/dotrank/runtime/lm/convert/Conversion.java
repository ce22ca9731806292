package dotrank.runtime.lm.convert;

import dotrank.runtime.lm.LanguageModel;
import dotrank.runtime.lm.LanguageModelException;
import dotrank.runtime.lm.LlamaConfig;
import dotrank.runtime.lm.ModelFiles;
import dotrank.runtime.lm.Tokenizer;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Turns a checkpoint as transformers saves it into a folder that {@link LanguageModel} loads. */
public final class Conversion {
  private static final int BUFFER_BYTES = 1 << 16;

  private Conversion() {}

  /**
   * Reads the weights a row at a time, so it needs little memory.
   *
   * @param checkpoint holds config.json, tokenizer.json and the weights as safetensors
   * @param folder an empty one, which the caller removes if this fails
   */
  public static void run(Path checkpoint, String name, Path folder)
      throws IOException, LanguageModelException {
    LlamaConfig config;
    Tokenizer tokenizer;
    Safetensors tensors;
    try {
      config = ConfigJson.read(checkpoint.resolve("config.json"));
      tokenizer = TokenizerJson.read(checkpoint.resolve("tokenizer.json"), config.vocabularySize());
      tensors = new Safetensors(checkpoint);
    } catch (NoSuchFileException e) {
      throw new LanguageModelException(
          e.getFile()
              + " is missing; name a folder with config.json, tokenizer.json and model.safetensors");
    }
    LlamaGraph graph;
    try (OutputStream file = Files.newOutputStream(folder.resolve(ModelFiles.WEIGHTS));
        OutputStream out = new BufferedOutputStream(file, BUFFER_BYTES)) {
      graph = new LlamaGraph(config, tensors, new WeightsFile(out));
    }
    Files.write(folder.resolve(ModelFiles.GRAPH), graph.toBytes());
    Files.write(folder.resolve(ModelFiles.TOKENIZER), tokenizer.toBytes());
    new ModelFiles(name, config, graph.embeddings()).write(folder);
  }
}

package dotrank.server.install;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import dotrank.runtime.lm.LanguageModel;
import dotrank.runtime.lm.LanguageModelException;
import dotrank.runtime.lm.Prompt;
import dotrank.runtime.lm.convert.Conversion;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.Stream;

/**
 * The folder that holds the user's one language model. A new one is converted and tried beside the
 * old, and then takes its place, so a server never finds half a model.
 */
public record Installation(Path folder) {
  private static final String DOWNLOADS = "downloads";
  private static final String NEW = "new";
  private static final String OLD = "old";

  private interface Change {
    void make() throws IOException, InstallException;
  }

  public Path model() {
    return folder.resolve("model");
  }

  /**
   * What has been downloaded is kept until the model is installed, so a second try resumes.
   *
   * @param progress hears how many bytes of the model are there
   */
  public void install(PinnedModel pinned, Hub hub, LongConsumer progress) throws InstallException {
    exclusively(
        () -> {
          Path download = folder.resolve(DOWNLOADS).resolve(pinned.revision());
          hub.download(pinned, Files.createDirectories(download), progress);
          convert(download, pinned.name());
          delete(folder.resolve(DOWNLOADS));
        });
  }

  /** From a folder as transformers saves it, which is only read. */
  public void install(Path checkpoint, String name) throws InstallException {
    if (!Files.isDirectory(checkpoint)) {
      throw new InstallException(
          checkpoint
              + " is not a folder; name one with config.json, tokenizer.json and model.safetensors");
    }
    exclusively(() -> convert(checkpoint, name));
  }

  /** Deletes the model and any unfinished download, and says whether there was anything. */
  public boolean remove() throws InstallException {
    List<Path> parts =
        Stream.concat(Stream.of(model()), Stream.of(DOWNLOADS, NEW, OLD).map(folder::resolve))
            .filter(Files::exists)
            .toList();
    if (!parts.isEmpty()) {
      exclusively(
          () -> {
            retireModel();
            for (String part : List.of(OLD, NEW, DOWNLOADS)) {
              delete(folder.resolve(part));
            }
          });
    }
    return !parts.isEmpty();
  }

  private void convert(Path checkpoint, String name) throws IOException, InstallException {
    Path fresh = folder.resolve(NEW);
    delete(fresh);
    try {
      Conversion.run(checkpoint, name, Files.createDirectory(fresh));
      try (LanguageModel trial = LanguageModel.load(fresh)) {
        trial.predict(new Prompt("os."));
      } catch (IllegalStateException e) {
        throw new InstallException(name + " does not run (" + e.getMessage() + ")", e);
      }
      retireModel();
      Files.move(fresh, model(), ATOMIC_MOVE);
    } catch (LanguageModelException e) {
      throw new InstallException(String.valueOf(e.getMessage()), e);
    } finally {
      delete(fresh);
    }
    delete(folder.resolve(OLD));
  }

  /** In one step. On Windows it fails, and changes nothing, while a server has the model open. */
  private void retireModel() throws IOException {
    delete(folder.resolve(OLD));
    if (Files.exists(model())) {
      Files.move(model(), folder.resolve(OLD), ATOMIC_MOVE);
    }
  }

  private void exclusively(Change change) throws InstallException {
    try (FileChannel file =
            FileChannel.open(Files.createDirectories(folder).resolve("lock"), CREATE, WRITE);
        FileLock lock = file.tryLock()) {
      if (lock == null) {
        throw new InstallException(
            "another `dotrank lm` is at work in " + folder + "; wait until it ends");
      }
      change.make();
    } catch (IOException e) {
      String cause = e instanceof FileSystemException ? e.toString() : e.getMessage();
      throw new InstallException(
          "cannot change the language model in %s (%s); check the free space and the permissions"
              .formatted(folder, cause),
          e);
    }
  }

  private static void delete(Path tree) throws IOException {
    if (Files.exists(tree, LinkOption.NOFOLLOW_LINKS)) {
      try (Stream<Path> paths = Files.walk(tree)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }
}

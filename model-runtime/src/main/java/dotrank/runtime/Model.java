package dotrank.runtime;

import dotrank.runtime.internal.context.CompletionContext;
import dotrank.runtime.internal.context.MemberContext;
import dotrank.runtime.internal.menu.MenuPolicy;
import dotrank.runtime.internal.network.UnusableModelException;
import dotrank.runtime.internal.pipeline.Forecast;
import dotrank.runtime.internal.pipeline.LastLists;
import dotrank.runtime.internal.pipeline.LoadedModel;
import dotrank.runtime.internal.pipeline.Pipeline;
import dotrank.runtime.internal.project.ProjectView;
import dotrank.runtime.internal.task.NameCache;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A trained ranker. Thread-safe. Close it to free its native memory. */
public final class Model implements AutoCloseable {
  final LoadedModel loaded;
  private final NameCache names = new NameCache();
  private final LastLists lists = new LastLists();

  private Model(LoadedModel loaded) {
    this.loaded = loaded;
  }

  /** The model that comes with dotrank. */
  public static Model shipped() throws ModelException {
    return open("The shipped model", Model::resource);
  }

  /** The model in a folder that {@code dotrank-train} wrote. */
  public static Model load(Path folder) throws ModelException {
    return open("The model in " + folder, file -> Files.readAllBytes(folder.resolve(file)));
  }

  public String name() {
    return loaded.manifest().name();
  }

  /** Reads the context of a dot in a file that belongs to no project. */
  public Ranking prepare(Dot dot) {
    return prepare(dot.context, ProjectView.empty());
  }

  /**
   * Reads the context of a dot. This needs no candidates, so call it while the analyzer works. The
   * project's copy of {@code file}, which need not exist, is left out: the dot's source replaces
   * it.
   */
  public Ranking prepare(Dot dot, Project project, Path file) {
    return prepare(dot.context, viewOf(project, file));
  }

  /** Whether it has a gate for lines, without which a {@link LineCompleter} suggests nothing. */
  public boolean completesLines() {
    return loaded.gate().isPresent();
  }

  /** Whether it was trained on completions of this kind. */
  public boolean ranks(Completion.Kind kind) {
    return switch (kind) {
      case MEMBER -> true;
      case NAME, ARGUMENT, IMPORT -> loaded.manifest().names().isPresent();
      case STRING, DEFINITION -> loaded.manifest().guessesWords();
    };
  }

  /**
   * As for a dot.
   *
   * @throws IllegalArgumentException unless the model {@link #ranks} this kind
   */
  public Ranking prepare(Completion completion) {
    return prepare(completion, ProjectView.empty());
  }

  /**
   * As for a dot.
   *
   * @throws IllegalArgumentException unless the model {@link #ranks} this kind
   */
  public Ranking prepare(Completion completion, Project project, Path file) {
    return prepare(completion, viewOf(project, file));
  }

  static ProjectView viewOf(Project project, Path file) {
    Path real = project.realPath(file);
    return ProjectView.from(real, project.indexFor(real));
  }

  private Ranking prepare(Completion completion, ProjectView project) {
    if (!ranks(completion.kind())) {
      String what = ranks(Completion.Kind.NAME) ? "no strings or definitions" : "only members";
      throw new IllegalArgumentException("The model " + name() + " ranks " + what);
    }
    return prepare(completion.context, project);
  }

  private Ranking prepare(CompletionContext context, ProjectView project) {
    Pipeline<?> pipeline = loaded.pipelineAt(context, project);
    MenuPolicy policy = loaded.policyAt(context);
    if (!(context instanceof MemberContext)) {
      return new Ranking(pipeline, policy.withoutGuesses(), NameCache.NONE, null, null);
    }
    // After a letter, some analyzers list only what fits it.
    Forecast forecast = context.prefix().isEmpty() ? new Forecast(lists, context) : null;
    return new Ranking(pipeline, policy, names, null, forecast);
  }

  @Override
  public void close() {
    loaded.close();
  }

  private static Model open(String subject, LoadedModel.Folder folder) throws ModelException {
    try {
      return new Model(new LoadedModel(folder));
    } catch (IOException e) {
      String cause =
          e instanceof NoSuchFileException ? e.getMessage() + " is missing" : e.toString();
      throw new ModelException(
          subject
              + " cannot be read: "
              + cause
              + ". Name a folder that holds model.onnx and model.json.",
          e);
    } catch (UnusableModelException e) {
      throw new ModelException(subject + " " + e.getMessage(), e);
    }
  }

  private static byte[] resource(String file) throws IOException {
    try (InputStream in = Model.class.getResourceAsStream("default/" + file)) {
      if (in == null) {
        throw new NoSuchFileException(file);
      }
      return in.readAllBytes();
    }
  }
}

package dotrank.runtime;

import dotrank.runtime.internal.candidates.NameCache;
import dotrank.runtime.internal.candidates.Priors;
import dotrank.runtime.internal.candidates.RecentLists;
import dotrank.runtime.internal.context.CompletionContext;
import dotrank.runtime.internal.context.FileView;
import dotrank.runtime.internal.context.NameContext;
import dotrank.runtime.internal.index.ProjectView;
import dotrank.runtime.internal.index.UsageTable;
import dotrank.runtime.internal.inference.ContextReader;
import dotrank.runtime.internal.inference.Manifest;
import dotrank.runtime.internal.inference.NameManifest;
import dotrank.runtime.internal.inference.Network;
import dotrank.runtime.internal.inference.Pipeline;
import dotrank.runtime.internal.inference.Scorer;
import dotrank.runtime.internal.inference.UnusableModelException;
import dotrank.runtime.internal.signals.NamePlace;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.OptionalLong;

/** A trained ranker. Thread-safe. Close it to free its native memory. */
public final class Model implements AutoCloseable {
  private interface Folder {
    byte[] read(String file) throws IOException;
  }

  private final Manifest manifest;
  private final Network network;
  private final Priors priors;
  private final UsageTable nameUsage;
  private final ContextReader reader;
  private final NameCache names = new NameCache();
  private final RecentLists recentLists = new RecentLists();

  private Model(Manifest manifest, Priors priors, UsageTable nameUsage, Network network) {
    this.nameUsage = nameUsage;
    this.priors = priors;
    this.manifest = manifest;
    this.network = network;
    this.reader = new ContextReader(network);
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
    return manifest.name();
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

  /** Whether it was trained on completions of this kind. */
  public boolean ranks(Completion.Kind kind) {
    return kind == Completion.Kind.MEMBER || manifest.names().isPresent();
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

  private static ProjectView viewOf(Project project, Path file) {
    Path real = project.realPath(file);
    return ProjectView.from(real, project.indexFor(real));
  }

  private Ranking prepare(Completion completion, ProjectView project) {
    if (!ranks(completion.kind())) {
      throw new IllegalArgumentException("The model " + name() + " ranks only members");
    }
    if (completion.context instanceof NameContext name) {
      NamePlace place = new NamePlace(name, project, nameUsage);
      return new Ranking(
          new NameRanker(manifest.names().orElseThrow(), network, place), manifest.merged());
    }
    return prepare(completion.context, project);
  }

  private Ranking prepare(CompletionContext context, ProjectView project) {
    FileView file = new FileView(context, FileView.Hidden.NAME);
    return new Ranking(
        new MemberRanker(
            manifest,
            names,
            recentLists,
            new Pipeline(file, project, manifest.signals(), priors),
            new Scorer(manifest, reader, file)),
        manifest.merged());
  }

  @Override
  public void close() {
    network.close();
  }

  private static Model open(String subject, Folder folder) throws ModelException {
    try {
      byte[] json = folder.read("model.json");
      byte[] onnx = folder.read("model.onnx");
      Manifest manifest = Manifest.parse(json, onnx);
      UsageTable usage = usageIn(folder, "usage.bin", manifest.usageChecksum());
      OptionalLong ofNames =
          manifest.names().map(NameManifest::usageChecksum).orElse(OptionalLong.empty());
      UsageTable nameUsage = usageIn(folder, "names.bin", ofNames);
      Priors priors = new Priors(manifest::usualMembers, usage, manifest.merged());
      return new Model(manifest, priors, nameUsage, Network.open(onnx, manifest));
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

  private static UsageTable usageIn(Folder folder, String file, OptionalLong checksum)
      throws IOException, UnusableModelException {
    return checksum.isPresent()
        ? Manifest.usageIn(file, folder.read(file), checksum.getAsLong())
        : UsageTable.EMPTY;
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

package dotrank.runtime.internal.pipeline;

import dotrank.runtime.internal.context.CompletionContext;
import dotrank.runtime.internal.context.FileView;
import dotrank.runtime.internal.context.NameContext;
import dotrank.runtime.internal.corpus.UsageTable;
import dotrank.runtime.internal.line.Gate;
import dotrank.runtime.internal.line.LineWriter;
import dotrank.runtime.internal.line.MenuWord;
import dotrank.runtime.internal.member.MemberTask;
import dotrank.runtime.internal.member.guess.Priors;
import dotrank.runtime.internal.menu.MenuPolicy;
import dotrank.runtime.internal.name.NamePlace;
import dotrank.runtime.internal.name.NameTask;
import dotrank.runtime.internal.network.Network;
import dotrank.runtime.internal.network.UnusableModelException;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.project.ProjectView;
import dotrank.runtime.internal.task.Scores;
import dotrank.runtime.internal.task.Task;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** A model folder in memory, which gives the pipeline and the menu's policy for any cursor. */
public final class LoadedModel implements AutoCloseable {
  /** Where a model's files come from. */
  public interface Folder {
    byte[] read(String file) throws IOException;
  }

  private final Manifest manifest;
  private final Priors priors;
  private final UsageTable nameUsage;
  private final Optional<Gate> gate;
  private final Network network;

  public LoadedModel(Folder folder) throws IOException, UnusableModelException {
    byte[] json = folder.read("model.json");
    byte[] onnx = folder.read("model.onnx");
    manifest = Manifest.parse(json, onnx);
    UsageTable usage = usageIn(folder, "usage.bin", Optional.of(manifest.members()));
    priors = new Priors(manifest::usualMembers, usage, manifest.training());
    nameUsage = usageIn(folder, "names.bin", manifest.names());
    Gate.Description lines = manifest.lines().orElse(null);
    gate =
        lines == null
            ? Optional.empty()
            : Optional.of(Manifest.gateIn(folder.read("lines.bin"), lines));
    network =
        Network.open(
            onnx,
            manifest.tokens(),
            manifest.members().inputs(),
            manifest.names().map(Manifest.Part::inputs));
  }

  public Manifest manifest() {
    return manifest;
  }

  /** The one place that knows which task serves which context. */
  public Pipeline<?> pipelineAt(CompletionContext context, ProjectView project) {
    if (priors.asServed()) {
      // An import that was just typed is then counted by the time of its first dot.
      var unused = project.librariesAt(context);
    }
    Task<?> task =
        context instanceof NameContext name
            ? new NameTask(
                new NamePlace(name, project, nameUsage, manifest.guessesWords()),
                manifest.names().orElseThrow().signals())
            : MemberTask.of(
                new FileView(context, FileView.Hidden.NAME),
                project,
                manifest.members().signals(),
                priors,
                manifest.cheapScore());
    return new Pipeline<>(task, task.scorerIn(network));
  }

  public MenuPolicy policyAt(CompletionContext context) {
    return (context instanceof NameContext ? manifest.names().orElseThrow() : manifest.members())
        .policy();
  }

  public Optional<Gate> gate() {
    return gate;
  }

  /** What a line may draw on, in a file of this project. */
  public LineWriter.Knowledge knowledgeIn(ProjectView project) {
    return new LineWriter.Knowledge(
        project, priors.usage(), (file, offset) -> guessesAt(file, offset, project));
  }

  private List<MenuWord> guessesAt(ParsedFile file, int offset, ProjectView project) {
    CompletionContext context = CompletionContext.at(file, offset).orElse(null);
    if (context == null || (context instanceof NameContext && !manifest.guessesWords())) {
      return List.of();
    }
    MenuPolicy policy = policyAt(context);
    Scores scores = pipelineAt(context, project).scores(List.of(), null, policy.facts());
    return policy.menu(scores, context.prefix()).entries().stream()
        .flatMap(
            entry ->
                MenuWord.of(scores.candidates().nameOf(entry.row()), entry.probability(), false)
                    .stream())
        .toList();
  }

  @Override
  public void close() {
    network.close();
  }

  private static UsageTable usageIn(
      Folder folder, String file, Optional<? extends Manifest.Part<?>> part)
      throws IOException, UnusableModelException {
    OptionalLong checksum = part.map(Manifest.Part::usageChecksum).orElse(OptionalLong.empty());
    return checksum.isPresent()
        ? Manifest.usageIn(file, folder.read(file), checksum.getAsLong())
        : UsageTable.EMPTY;
  }
}

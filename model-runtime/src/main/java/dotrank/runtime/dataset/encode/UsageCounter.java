package dotrank.runtime.dataset.encode;

import dotrank.runtime.dataset.ExampleFolder;
import dotrank.runtime.dataset.Scenario;
import dotrank.runtime.internal.corpus.CorpusNames;
import dotrank.runtime.internal.corpus.ProjectUsage;
import dotrank.runtime.internal.corpus.UsageTableBuilder;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.syntax.Hashes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Counts how projects use members or names, for one of a model's usage tables. It needs no labels.
 * Thread-safe.
 */
public final class UsageCounter {
  /** A project has one vote however large it is, so more files would add little but time. */
  private static final int FILES_FOR_NAMES = 120;

  // The corpus names a script after its page and the two folders above that.
  private static final Pattern RELEASE_NOTES =
      Pattern.compile("whats_?new|release|change(s|log)|migration_\\d");
  private static final Pattern INTRODUCTION =
      Pattern.compile("getting_?started|quick_?start|(\\b|_)intro|10min|beginner|first_?steps");

  private final UsageTableBuilder table = new UsageTableBuilder();
  private final boolean ofNames;

  private UsageCounter(boolean ofNames) {
    this.ofNames = ofNames;
  }

  /** For {@code usage.bin}. */
  public static UsageCounter ofMembers() {
    return new UsageCounter(false);
  }

  /** For {@code names.bin}. */
  public static UsageCounter ofNames() {
    return new UsageCounter(true);
  }

  /** Gives a project's files by their paths. */
  interface ParsedFiles {
    ParsedFile at(String path) throws IOException;
  }

  public void add(ExampleFolder examples) throws IOException {
    table.add(
        count(
            examples.completeContents(),
            any -> true,
            path -> ParsedFile.of(examples.read(path).text())));
  }

  boolean countsNames() {
    return ofNames;
  }

  /** What these files of one project add to the table. */
  ProjectUsage count(ExampleFolder.Contents contents, Predicate<String> counted, ParsedFiles files)
      throws IOException {
    ProjectUsage usage = new ProjectUsage(contents.scenario() == Scenario.FROM_TOP);
    Map<String, List<ProjectUsage.Docstring>> modules = new HashMap<>();
    List<String> paths = ofNames ? countedForNames(contents) : contents.files();
    for (String path : paths.stream().filter(counted).toList()) {
      Optional<ReferencePage> page = ReferencePage.at(path);
      if (ofNames) {
        CorpusNames.count(files.at(path), usage);
      } else if (page.isPresent()) {
        modules
            .computeIfAbsent(page.get().module(), module -> new ArrayList<>())
            .add(new ProjectUsage.Docstring(files.at(path), page.get().documented()));
      } else {
        usage.add(files.at(path), pageAt(path));
      }
    }
    modules.values().forEach(usage::addReference);
    return usage;
  }

  /** What the model's file holds. */
  public byte[] table() {
    return (ofNames ? CorpusNames.tableOf(table) : table.build()).toBytes();
  }

  private static List<String> countedForNames(ExampleFolder.Contents contents) {
    return contents.files().stream()
        .sorted(Comparator.comparingInt(path -> Hashes.mix(Hashes.of(path), 0)))
        .limit(FILES_FOR_NAMES)
        .toList();
  }

  private static ProjectUsage.Page pageAt(String path) {
    if (RELEASE_NOTES.matcher(path).find()) {
      return ProjectUsage.Page.RELEASE_NOTES;
    }
    return INTRODUCTION.matcher(path).find()
        ? ProjectUsage.Page.INTRODUCTION
        : ProjectUsage.Page.USUAL;
  }
}

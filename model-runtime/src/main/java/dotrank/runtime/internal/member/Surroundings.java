package dotrank.runtime.internal.member;

import dotrank.runtime.internal.context.CompletionContext;
import dotrank.runtime.internal.context.FileView;
import dotrank.runtime.internal.corpus.UsageTable;
import dotrank.runtime.internal.library.LibraryUsage;
import dotrank.runtime.internal.member.guess.AttributeHints;
import dotrank.runtime.internal.member.guess.MemberCounts;
import dotrank.runtime.internal.member.guess.Priors;
import dotrank.runtime.internal.project.IndexQuery;
import dotrank.runtime.internal.project.ProjectView;
import dotrank.runtime.internal.signal.SignalGroup;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What signals know of a cursor before there are candidates. The costly parts are worked out when
 * first needed. Thread-safe.
 */
final class Surroundings {
  private final FileView file;
  private final ProjectView project;
  private final Priors priors;
  private @Nullable List<LibraryUsage> libraries;
  private @Nullable AttributeHints hints;
  private @Nullable MemberCounts counts;
  private @Nullable IndexQuery query;
  private @Nullable NearbyWords words;

  Surroundings(FileView file, ProjectView project, Priors priors) {
    this.priors = priors;
    this.file = file;
    this.project = project;
  }

  /** Does now, while the analyzer works, what these signals will need and no candidate changes. */
  void readAheadFor(Set<SignalGroup> groups) {
    if (groups.stream().anyMatch(SignalGroup::readsOccurrences)) {
      query();
    }
    if (groups.contains(MemberSignalGroup.WORDS)) {
      words();
    }
    if (groups.contains(MemberSignalGroup.HINT)) {
      hints();
    }
  }

  CompletionContext context() {
    return file.context();
  }

  FileView file() {
    return file;
  }

  ProjectView project() {
    return project;
  }

  UsageTable usage() {
    return priors.usage();
  }

  Priors priors() {
    return priors;
  }

  /** It is first asked for when the analyzer has answered, so that more of them are ready. */
  synchronized List<LibraryUsage> libraries() {
    if (libraries == null) {
      libraries = priors.asServed() ? project.librariesAt(context()) : List.of();
    }
    return libraries;
  }

  synchronized AttributeHints hints() {
    if (hints == null) {
      hints = new AttributeHints(file);
    }
    return hints;
  }

  synchronized MemberCounts counts() {
    if (counts == null) {
      counts = new MemberCounts(file, project);
    }
    return counts;
  }

  synchronized IndexQuery query() {
    if (query == null) {
      query = new IndexQuery(context(), project.here());
    }
    return query;
  }

  synchronized NearbyWords words() {
    if (words == null) {
      words = new NearbyWords(context(), query(), project.here());
    }
    return words;
  }
}

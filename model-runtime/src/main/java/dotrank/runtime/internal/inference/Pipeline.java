package dotrank.runtime.internal.inference;

import dotrank.runtime.internal.candidates.CandidateList;
import dotrank.runtime.internal.candidates.CandidateName;
import dotrank.runtime.internal.candidates.GuessPool;
import dotrank.runtime.internal.candidates.UsualMembers;
import dotrank.runtime.internal.context.FileView;
import dotrank.runtime.internal.index.ProjectView;
import dotrank.runtime.internal.signals.Cues;
import dotrank.runtime.internal.signals.Evidence;
import dotrank.runtime.internal.signals.SignalSet;
import dotrank.runtime.internal.signals.Surroundings;
import java.util.List;

/**
 * The way from one context to what the model sees: first the candidates, then their signals.
 * Serving passes the result to a {@link Scorer}, and recording writes it to disk, so training sees
 * just what serving does.
 */
public final class Pipeline {
  private final Surroundings surroundings;
  private final SignalSet signals;
  private final UsualMembers usual;

  /** Does all the work that needs no candidates. */
  public Pipeline(FileView file, ProjectView project, SignalSet signals, UsualMembers usual) {
    this.surroundings = new Surroundings(file, project);
    this.signals = signals;
    this.usual = usual;
    signals.readAhead(surroundings);
  }

  public FileView file() {
    return surroundings.file();
  }

  /** The one place that decides between ranking the analyzer's list and guessing. */
  public CandidateList candidatesFor(List<CandidateName> offered) {
    return offered.isEmpty() ? guesses() : CandidateList.offered(offered);
  }

  public CandidateList guesses() {
    return GuessPool.of(surroundings.file(), surroundings.project(), usual);
  }

  public ModelInput inputFor(CandidateList candidates) {
    Evidence evidence = new Evidence(surroundings, candidates);
    return new ModelInput(
        candidates,
        Cues.of(surroundings.context(), candidates),
        signals.compute(evidence),
        evidence);
  }
}

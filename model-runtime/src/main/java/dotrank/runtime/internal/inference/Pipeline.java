package dotrank.runtime.internal.inference;

import dotrank.runtime.internal.candidates.BuiltinTypes;
import dotrank.runtime.internal.candidates.CandidateList;
import dotrank.runtime.internal.candidates.CandidateName;
import dotrank.runtime.internal.candidates.GuessPool;
import dotrank.runtime.internal.candidates.MergedPool;
import dotrank.runtime.internal.candidates.Priors;
import dotrank.runtime.internal.context.CompletionContext;
import dotrank.runtime.internal.context.FileView;
import dotrank.runtime.internal.index.ProjectView;
import dotrank.runtime.internal.signals.Cues;
import dotrank.runtime.internal.signals.Evidence;
import dotrank.runtime.internal.signals.Shortlist;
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
  private final Priors priors;

  /** Does all the work that needs no candidates. */
  public Pipeline(FileView file, ProjectView project, SignalSet signals, Priors priors) {
    this.surroundings = new Surroundings(file, project, priors.usage());
    this.signals = signals;
    this.priors = priors;
    signals.readAhead(surroundings);
    if (priors.merged()) {
      surroundings.counts();
    }
  }

  public FileView file() {
    return surroundings.file();
  }

  /** The one place that decides which of the analyzer's items are scored, and which guesses. */
  public CandidateList candidatesFor(List<CandidateName> offered) {
    if (priors.merged()) {
      CompletionContext context = surroundings.context();
      boolean open = !BuiltinTypes.isCertain(offered, context);
      var sources =
          new MergedPool.Sources(context, surroundings.counts(), surroundings.hints(), priors);
      return Shortlist.of(
          surroundings, offered, open ? MergedPool.of(sources, offered) : List.of(), open);
    }
    return offered.isEmpty()
        ? GuessPool.of(file(), surroundings.project(), priors.usual())
        : CandidateList.offered(offered);
  }

  public ModelInput inputFor(CandidateList candidates) {
    Evidence evidence = new Evidence(surroundings, candidates);
    return new ModelInput(
        candidates,
        Cues.of(surroundings.context(), candidates),
        signals.compute(evidence),
        evidence,
        priors.merged());
  }
}

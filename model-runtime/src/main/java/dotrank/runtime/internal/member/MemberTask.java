package dotrank.runtime.internal.member;

import dotrank.runtime.internal.context.CompletionContext;
import dotrank.runtime.internal.context.FileView;
import dotrank.runtime.internal.member.guess.BuiltinTypes;
import dotrank.runtime.internal.member.guess.GuessPool;
import dotrank.runtime.internal.member.guess.MergedPool;
import dotrank.runtime.internal.member.guess.Priors;
import dotrank.runtime.internal.network.Network;
import dotrank.runtime.internal.network.Scorer;
import dotrank.runtime.internal.project.ProjectView;
import dotrank.runtime.internal.signal.Signal;
import dotrank.runtime.internal.signal.SignalSet;
import dotrank.runtime.internal.task.CandidateList;
import dotrank.runtime.internal.task.CandidateName;
import dotrank.runtime.internal.task.CandidateSource;
import dotrank.runtime.internal.task.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The members after a dot, with guesses scored beside the analyzer's items. */
public sealed class MemberTask implements Task<MemberEvidence> {
  /** Every signal, in the order in which training gets them. */
  public static final SignalSet<MemberEvidence> SIGNALS = new SignalSet<>(declared());

  final Surroundings surroundings;
  private final SignalSet<MemberEvidence> signals;
  private final CheapWeights weights;

  private MemberTask(
      Surroundings surroundings, SignalSet<MemberEvidence> signals, CheapWeights weights) {
    this.surroundings = surroundings;
    this.signals = signals;
    this.weights = weights;
    surroundings.readAheadFor(signals.groups());
  }

  public static MemberTask of(
      FileView file,
      ProjectView project,
      SignalSet<MemberEvidence> signals,
      Priors priors,
      CheapWeights weights) {
    var surroundings = new Surroundings(file, project, priors);
    if (!priors.merged()) {
      return new FormatOne(surroundings, signals);
    }
    surroundings.counts();
    return new MemberTask(surroundings, signals, weights);
  }

  /** For fitting the cheap score: every candidate is kept, and has the {@link CheapTerms}. */
  public static MemberTask uncut(FileView file, ProjectView project, Priors priors) {
    return new Uncut(new Surroundings(file, project, priors));
  }

  @Override
  public CompletionContext context() {
    return surroundings.context();
  }

  @Override
  public boolean readsOrder() {
    return surroundings.priors().asServed();
  }

  @Override
  public boolean mayLack(List<CandidateName> offered) {
    return !BuiltinTypes.isCertain(offered, context());
  }

  @Override
  public List<CandidateSource> sources() {
    return List.of(
        listed ->
            MergedPool.of(
                context(),
                surroundings.counts(),
                surroundings.hints(),
                surroundings.priors(),
                surroundings.libraries(),
                listed));
  }

  @Override
  public MemberEvidence shortlist(
      List<CandidateName> offered, List<CandidateName> guesses, boolean open) {
    return Shortlist.of(surroundings, weights, offered, guesses, open);
  }

  @Override
  public MemberEvidence widened(MemberEvidence shortlist, UnaryOperator<CandidateList> widen) {
    return new MemberEvidence(
        surroundings, widen.apply(shortlist.candidates()), shortlist.libraries());
  }

  @Override
  public SignalSet<MemberEvidence> signals() {
    return signals;
  }

  @Override
  public Scorer scorerIn(Network network) {
    return network.atDot(context()::lastTokens);
  }

  /** As a model of format 1 was trained: it scores every item, or else guesses alone. */
  private static final class FormatOne extends MemberTask {
    FormatOne(Surroundings surroundings, SignalSet<MemberEvidence> signals) {
      super(surroundings, signals, CheapWeights.BUILT_IN);
    }

    @Override
    public boolean mayLack(List<CandidateName> offered) {
      return offered.isEmpty();
    }

    @Override
    public List<CandidateSource> sources() {
      return List.of(
          listed ->
              GuessPool.of(
                  surroundings.file(), surroundings.project(), surroundings.priors().usual()));
    }

    @Override
    public MemberEvidence shortlist(
        List<CandidateName> offered, List<CandidateName> guesses, boolean open) {
      return new MemberEvidence(
          surroundings, open ? CandidateList.guessed(guesses) : CandidateList.offered(offered));
    }

    @Override
    public MemberEvidence widened(MemberEvidence shortlist, UnaryOperator<CandidateList> widen) {
      return shortlist;
    }
  }

  private static final class Uncut extends MemberTask {
    Uncut(Surroundings surroundings) {
      super(surroundings, CheapTerms.SIGNALS, CheapWeights.BUILT_IN);
    }

    @Override
    public MemberEvidence shortlist(
        List<CandidateName> offered, List<CandidateName> guesses, boolean open) {
      int[] all = IntStream.range(0, offered.size()).toArray();
      return new MemberEvidence(
          surroundings, new CandidateList(offered, all, all.length, guesses, open));
    }
  }

  private static List<Signal<MemberEvidence>> declared() {
    List<Signal<MemberEvidence>> all = new ArrayList<>();
    DotSignals.declare(all);
    FormSignals.declare(all);
    FileSignals.declare(all);
    PlaceSignals.declare(all);
    WordSignals.declare(all);
    ProjectSignals.declare(all);
    MemberSignals.declare(all);
    SharedWordSignals.declare(all);
    OfferSignals.declare(all);
    HintSignals.declare(all);
    CorpusSignals.declare(all);
    OrderSignals.declare(all);
    LibrarySignals.declare(all);
    return all;
  }
}

package dotrank.server.lsp;

import com.google.gson.JsonObject;
import dotrank.bridge.rpc.Daemons;
import dotrank.runtime.Completion;
import dotrank.runtime.Ranking;
import dotrank.runtime.lm.LanguageModel;
import dotrank.runtime.lm.LanguageModelException;
import dotrank.runtime.lm.Mixer;
import dotrank.runtime.lm.Prediction;
import dotrank.runtime.lm.Prompt;
import dotrank.server.document.TypedText;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs the language model on a thread of its own, which follows the typing. It has at most two
 * jobs: the word that is being typed, and the member that would follow if a dot came next. Any
 * other work is given up, and without a job the thread sleeps.
 */
final class LanguageModelWorker {
  private static final Logger log = LoggerFactory.getLogger(LanguageModelWorker.class);

  /** Not tuned: several times as long as the model takes to load. */
  private static final Duration STOP_TIMEOUT = Duration.ofSeconds(10);

  private enum State {
    LOADING,
    READY,
    UNAVAILABLE
  }

  private static final class Job {
    final Prompt prompt;

    /** Asked on the worker's thread, unless the job is for the current word by then. */
    final BooleanSupplier worthwhile;

    final CountDownLatch ended = new CountDownLatch(1);
    volatile @Nullable Prediction latest;
    volatile boolean finished;

    Job(Prompt prompt, BooleanSupplier worthwhile) {
      this.prompt = prompt;
      this.worthwhile = worthwhile;
    }

    boolean isOpen() {
      return ended.getCount() > 0;
    }
  }

  /** How many menus asked for a prediction, how many had one, and how many the whole search. */
  private static final class Tally {
    private int asked;
    private int inTime;
    private int finished;

    synchronized void add(boolean hadOne, boolean hadAll) {
      asked++;
      inTime += hadOne ? 1 : 0;
      finished += hadAll ? 1 : 0;
    }

    synchronized JsonObject toJson() {
      var json = new JsonObject();
      json.addProperty("asked", asked);
      json.addProperty("inTime", inTime);
      json.addProperty("finished", finished);
      return json;
    }
  }

  private final LanguageModelSetup setup;
  private final Consumer<String> warnings;
  private final Thread thread;
  private final Tally dots = new Tally();
  private final Tally words = new Tally();
  private volatile State state = State.LOADING;
  private volatile @Nullable LanguageModel loaded;
  private volatile @Nullable Job current;
  private volatile @Nullable Job afterDot;

  /** {@code smallModel} tells whether that has loaded. It goes first, since every menu needs it. */
  LanguageModelWorker(
      LanguageModelSetup setup, Future<Boolean> smallModel, Consumer<String> warnings) {
    this.setup = setup;
    this.warnings = warnings;
    this.thread = Daemons.unstarted("language-model", () -> work(smallModel));
  }

  void start() {
    thread.start();
  }

  /** To be called after each edit, with the cursor that it has left. */
  synchronized void readAhead(TypedText text) {
    if (state != State.UNAVAILABLE) {
      turnTo(text.prompt());
      end(afterDot);
      afterDot = new Job(text.promptAfterDot(), text::mayBeReceiver);
    }
  }

  /** To be called at a completion request. */
  synchronized Advice ask(TypedText text) {
    if (state == State.UNAVAILABLE) {
      return Advice.NONE;
    }
    Job job = turnTo(text.prompt());
    return (ranking, at, answeredNanos) -> mixed(job, ranking, at, answeredNanos);
  }

  /** Null until it is loaded. */
  @Nullable LanguageModel model() {
    return loaded;
  }

  /**
   * Waits while the word that is being typed is predicted. False at the deadline, or once stopped.
   */
  boolean awaitMenus(long deadlineNanos) {
    Job job = current;
    try {
      long left = deadlineNanos - System.nanoTime();
      return state == State.READY
          && left > 0
          && (job == null || job.ended.await(left, TimeUnit.NANOSECONDS));
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  JsonObject status() {
    var status = new JsonObject();
    status.addProperty("state", state.name().toLowerCase(Locale.ROOT));
    status.addProperty("name", Optional.ofNullable(loaded).map(LanguageModel::name).orElse(null));
    status.add("dots", dots.toJson());
    status.add("words", words.toJson());
    return status;
  }

  /** Waits for native code to return: an exit in the midst of it may crash. */
  void stop() {
    giveUp();
    thread.interrupt();
    Daemons.join(thread, STOP_TIMEOUT);
  }

  /** Makes this the current word's prompt, and keeps whatever has been done for it. */
  private synchronized Job turnTo(Prompt prompt) {
    Job job = current;
    if (job == null || !job.prompt.equals(prompt)) {
      end(job);
      job = afterDot;
      if (job == null || !job.prompt.equals(prompt)) {
        end(job);
        job = new Job(prompt, () -> true);
      }
      current = job;
      afterDot = null;
    }
    notifyAll();
    return job;
  }

  private Ranking mixed(Job job, Ranking ranking, Completion at, long answeredNanos)
      throws InterruptedException {
    long left = answeredNanos + setup.patience().toNanos() - System.nanoTime();
    boolean finished =
        state == State.READY && job.ended.await(left, TimeUnit.NANOSECONDS) && job.finished;
    Prediction prediction = job.latest;
    boolean atDot = at.kind() == Completion.Kind.MEMBER && at.prefix().isEmpty();
    (atDot ? dots : words).add(prediction != null, finished);
    return prediction == null ? ranking : ranking.with(new Mixer(prediction));
  }

  private void work(Future<Boolean> smallModel) {
    try {
      if (smallModel.get()) {
        try (LanguageModel model = setup.loader().load()) {
          serve(model);
        }
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    } catch (LanguageModelException e) {
      warn(String.valueOf(e.getMessage()));
    } catch (ExecutionException | RuntimeException | LinkageError | OutOfMemoryError e) {
      log.error("the language model failed", e);
      warn("the language model failed (" + e + "); run `dotrank doctor --lm`");
    } finally {
      giveUp();
    }
  }

  private void serve(LanguageModel model) throws InterruptedException {
    loaded = model;
    for (Job next = nextJob(); next != null; next = nextJob()) {
      Job job = next;
      if (job.equals(current) || job.worthwhile.getAsBoolean() || !dropIfStillAhead(job)) {
        job.finished = model.predict(job.prompt, () -> !job.isOpen(), found -> job.latest = found);
        end(job);
      }
    }
  }

  private synchronized boolean dropIfStillAhead(Job job) {
    boolean ahead = job.equals(afterDot);
    if (ahead) {
      afterDot = null;
    }
    return ahead;
  }

  /** Null once it is stopped. */
  private synchronized @Nullable Job nextJob() throws InterruptedException {
    while (state != State.UNAVAILABLE) {
      state = State.READY;
      for (Job job : new Job[] {current, afterDot}) {
        if (job != null && job.isOpen()) {
          return job;
        }
      }
      wait();
    }
    return null;
  }

  private void warn(String problem) {
    if (state != State.UNAVAILABLE) {
      warnings.accept("going on without --lm: " + problem);
    }
  }

  private synchronized void giveUp() {
    state = State.UNAVAILABLE;
    end(current);
    end(afterDot);
    notifyAll();
  }

  private static void end(@Nullable Job job) {
    if (job != null) {
      job.ended.countDown();
    }
  }
}

package dotrank.server.extract;

import dotrank.bridge.analyzer.AnalyzerException;
import dotrank.runtime.Source;
import dotrank.runtime.dataset.ExampleFile;
import dotrank.runtime.dataset.WordLabels;
import dotrank.runtime.dataset.WordLabels.Question;
import dotrank.server.batch.AnalyzerSetup;
import dotrank.server.batch.EvalException;
import dotrank.server.batch.Progress;
import dotrank.server.batch.Workers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;

/** Labels projects on several analyzer processes at once. */
final class LabellingRun {
  /** Another analyzer's warm-up is not worth it for fewer files than this. */
  private static final int WORTH_JOINING = 12;

  private record Work(Extraction job, Queue<Map.Entry<String, List<Integer>>> files) {}

  private final AnalyzerSetup setup;
  private final Progress progress;
  private final AtomicInteger failuresInARow = new AtomicInteger();

  LabellingRun(AnalyzerSetup setup, Progress progress) {
    this.setup = setup;
    this.progress = progress;
  }

  /** Each worker takes whole projects, and then helps with those that are left. */
  void run(List<Extraction> jobs) throws IOException, InterruptedException {
    List<Work> all =
        jobs.stream()
            .map(job -> new Work(job, new ConcurrentLinkedQueue<>(job.sample.dots().entrySet())))
            .toList();
    Queue<Work> unclaimed = new ConcurrentLinkedQueue<>(all);
    progress.start(
        setup.analyzer().map(asked -> "Asking " + asked.name()).orElse("Reading"),
        jobs.stream().mapToLong(job -> job.sample.size() + job.words.size()).sum(),
        jobs.stream().allMatch(job -> job.words.size() == 0) ? "dots" : "words");
    Workers.run(
        setup.jobs(),
        () -> {
          for (Work work = unclaimed.poll(); work != null; work = unclaimed.poll()) {
            drain(work);
          }
          for (Work work : all) {
            if (work.files().size() >= WORTH_JOINING) {
              drain(work);
            }
          }
        });
    progress.finish();
  }

  private void drain(Work work) throws IOException {
    progress.waitFor("starting");
    try (Labeller labeller = new Labeller(setup, work.job().sample)) {
      while (!Thread.currentThread().isInterrupted()) {
        Map.Entry<String, List<Integer>> file = work.files().poll();
        if (file == null) {
          return;
        }
        label(work.job(), labeller, file.getKey(), file.getValue());
      }
    }
  }

  private void label(Extraction job, Labeller labeller, String path, List<Integer> offsets)
      throws IOException {
    Path file = job.sample.root().resolve(path);
    String text = "";
    ExampleFile example = null;
    WordLabels labelled = WordLabels.NONE;
    List<Question> words = job.words.in(path);
    try {
      text = Source.read(file).text();
      if (job.holds(path, text, offsets, words)) {
        progress.skip(offsets.size() + words.size());
        return;
      }
      if (!offsets.isEmpty()) {
        example = labeller.label(path, text, offsets, progress::step);
        failuresInARow.set(0);
      }
      if (!words.isEmpty()) {
        labelled = labeller.labelWords(path, text, words, progress::step);
        failuresInARow.set(0);
      }
    } catch (IOException e) {
      progress.warn("skipping " + file + ": " + e.getMessage());
    } catch (AnalyzerException e) {
      if (failuresInARow.incrementAndGet() >= AnalyzerSetup.MOST_FAILURES_IN_A_ROW) {
        throw new EvalException(e);
      }
      progress.warn("skipping " + file + ": " + e.getMessage());
    }
    // A file without labels is still part of the project that the others' signals come from.
    example = example == null ? new ExampleFile(path, text, List.of(), List.of()) : example;
    job.put(example.with(labelled));
  }
}

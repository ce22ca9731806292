package dotrank.server.batch;

import dotrank.runtime.Source;
import dotrank.runtime.dataset.AddedWord;
import dotrank.runtime.dataset.FileEdit;
import dotrank.runtime.dataset.ReplayedDot;
import dotrank.runtime.dataset.SourceTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Which dots of a project get labelled. The same files always give the same sample.
 *
 * @param dots for every readable file, the offsets of its chosen dots in order
 */
public record DotSample(Path root, boolean cut, Map<String, List<Integer>> dots) {
  /** Keeps one long file from taking much of a project's share of training. */
  private static final int MOST_IN_A_FILE = 400;

  /** Most commits add a few lines, but most lines of a release are in new files. Not tuned. */
  private static final int MOST_IN_A_HUNK = 150;

  private static final long SEED = 1;

  /** Cut dots are a uniform sample. Otherwise they are runs, since neighbours share their lists. */
  public static DotSample of(
      Path folder, boolean cut, int most, FileShare share, Progress progress) {
    Path root = rootOf(folder);
    Map<String, List<Integer>> all = new LinkedHashMap<>();
    for (String path : filesIn(root, progress)) {
      try {
        all.put(
            path,
            ReplayedDot.allIn(Source.read(root.resolve(path)).text()).stream()
                .map(ReplayedDot::offset)
                .toList());
      } catch (IOException e) {
        progress.warn("skipping " + root.resolve(path) + ": " + e.getMessage());
      }
    }
    DotSample sample = new DotSample(root, cut, all);
    if (sample.size() == 0) {
      throw new EvalException(
          "found no member access in "
              + folder
              + "; name a folder with Python files that git does not ignore");
    }
    all.replaceAll((path, offsets) -> share.holds(path) ? offsets : List.of());
    if (sample.size() <= most) {
      return sample;
    }
    Map<String, List<Integer>> chosen = cut ? uniform(all, most) : runs(all, most);
    all.replaceAll((path, offsets) -> chosen.getOrDefault(path, List.of()));
    return sample;
  }

  /** The project's files, with no dot chosen. */
  public static DotSample none(Path folder, boolean cut) {
    Path root = rootOf(folder);
    Map<String, List<Integer>> files = new LinkedHashMap<>();
    SourceTree.filesIn(root).forEach(path -> files.put(path, List.of()));
    if (files.isEmpty()) {
      throw new EvalException(
          "found no Python file in "
              + folder
              + "; name a folder with some that git does not ignore");
    }
    return new DotSample(root, cut, files);
  }

  /** Runs of the dots in the lines that were added since the older version. */
  public static DotSample addedSince(
      OlderVersions older, Path folder, int most, FileShare share, Progress progress) {
    DotSample all = of(folder, false, Integer.MAX_VALUE, share, progress);
    Map<String, List<Integer>> added = new LinkedHashMap<>();
    Random random = new Random(SEED);
    for (String path : progress.over("Comparing " + all.name(), all.dots.keySet(), "files")) {
      try {
        FileEdit edit =
            FileEdit.between(
                older.textOf(all.root, path), Source.read(all.root.resolve(path)).text());
        List<List<AddedWord>> hunks = share.holds(path) ? edit.wordsOfEachHunk() : List.of();
        added.put(
            path,
            hunks.stream()
                .map(hunk -> hunk.stream().flatMap(each -> each.word().dot().stream()).toList())
                .flatMap(dots -> run(dots, MOST_IN_A_HUNK, random).stream())
                .map(ReplayedDot::offset)
                .toList());
      } catch (IOException e) {
        progress.warn("skipping " + all.root.resolve(path) + ": " + e.getMessage());
      }
    }
    added.putAll(runs(added, most));
    return new DotSample(all.root, false, added);
  }

  public String name() {
    return nameOf(root);
  }

  public static String nameOf(Path folder) {
    Path name = folder.toAbsolutePath().normalize().getFileName();
    return name == null ? "root" : name.toString();
  }

  public int size() {
    return dots.values().stream().mapToInt(List::size).sum();
  }

  /** The paths of a project's files, counted as they are read. */
  public static Iterable<String> filesIn(Path root, Progress progress) {
    progress.prepare("Listing " + nameOf(root), 0, "");
    return progress.over("Reading " + nameOf(root), SourceTree.filesIn(root), "files");
  }

  /** The real path of a folder that the user named. */
  public static Path rootOf(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new EvalException(folder + " is not a folder; name the folder of a Python project");
    }
    try {
      return folder.toRealPath();
    } catch (IOException e) {
      throw new EvalException("cannot open " + folder + " (" + e + "); check its permissions");
    }
  }

  /** So many of the dots, each as likely as any other. A file without any is left out. */
  public static Map<String, List<Integer>> uniform(Map<String, List<Integer>> all, int most) {
    List<Map.Entry<String, Integer>> dots = new ArrayList<>();
    all.forEach((path, offsets) -> offsets.forEach(offset -> dots.add(Map.entry(path, offset))));
    Collections.shuffle(dots, new Random(SEED));
    Map<String, List<Integer>> chosen = new HashMap<>();
    for (Map.Entry<String, Integer> dot : dots.subList(0, Math.min(most, dots.size()))) {
      chosen.computeIfAbsent(dot.getKey(), path -> new ArrayList<>()).add(dot.getValue());
    }
    chosen.values().forEach(Collections::sort);
    return chosen;
  }

  private static Map<String, List<Integer>> runs(Map<String, List<Integer>> all, int most) {
    Random random = new Random(SEED);
    List<Map.Entry<String, List<Integer>>> files = new ArrayList<>(all.entrySet());
    Collections.shuffle(files, random);
    Map<String, List<Integer>> chosen = new HashMap<>();
    int left = most;
    for (Map.Entry<String, List<Integer>> file : files) {
      List<Integer> offsets = run(file.getValue(), Math.min(left, MOST_IN_A_FILE), random);
      chosen.put(file.getKey(), offsets);
      left -= offsets.size();
    }
    return chosen;
  }

  private static <T> List<T> run(List<T> all, int most, Random random) {
    int length = Math.min(most, all.size());
    int start = random.nextInt(all.size() - length + 1);
    return all.subList(start, start + length);
  }
}

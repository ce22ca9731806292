package dotrank.server.replay;

import dotrank.bridge.analyzer.AnalyzerException;
import dotrank.bridge.client.CompletionClient;
import dotrank.runtime.Source;
import dotrank.runtime.dataset.ReplayedWord;
import dotrank.runtime.dataset.ReplayedWord.Category;
import dotrank.runtime.dataset.SourceTree;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;

/** Times an analyzer's menus at some members and names of a project's files. */
public final class SpeedTrial {
  /** The files are those at these shares of the way from the smallest to the largest. */
  private static final List<Double> SIZES = List.of(0.5, 0.75, 0.9);

  private static final int WORDS_OF_A_KIND = 3;

  /** A slow analyzer gets through fewer of the words in this time. */
  private static final Duration TIME = Duration.ofSeconds(10);

  private static final Duration TIMEOUT = Duration.ofSeconds(60);

  /** A file's text at the key that opens a word's menu. */
  private record Typed(String text, int cursor) {
    static Typed at(ReplayedWord word) {
      String letter =
          word.category() == Category.MEMBER
              ? ""
              : word.name().substring(0, word.name().offsetByCodePoints(0, 1));
      return new Typed(
          new StringBuilder(word.textAsTyped()).insert(word.offset(), letter).toString(),
          word.offset() + letter.length());
    }
  }

  private final Map<Path, List<Typed>> words = new LinkedHashMap<>();

  public SpeedTrial(Path root) {
    Map<Path, Long> sizes = new HashMap<>();
    SourceTree.filesIn(root).stream()
        .filter(path -> path.endsWith(".py"))
        .map(root::resolve)
        .forEach(file -> sizes.put(file, file.toFile().length()));
    List<Path> bySize =
        sizes.entrySet().stream()
            .sorted(Map.Entry.<Path, Long>comparingByValue().thenComparing(Map.Entry::getKey))
            .map(Map.Entry::getKey)
            .toList();
    for (double share : bySize.isEmpty() ? List.<Double>of() : SIZES) {
      words.computeIfAbsent(bySize.get((int) (share * bySize.size())), SpeedTrial::wordsIn);
    }
    words.values().removeIf(some -> some.size() < 2);
  }

  /** Empty if the project has nothing to type. */
  public List<Path> files() {
    return List.copyOf(words.keySet());
  }

  /** Of the menus but the first in each file, for which an analyzer reads the imports. */
  public double meanMillis(CompletionClient client) throws AnalyzerException {
    long spent = 0;
    int menus = 0;
    for (Map.Entry<Path, List<Typed>> file : words.entrySet()) {
      List<Typed> typed = file.getValue();
      for (int i = 0; i < typed.size() && spent < TIME.toNanos(); i++) {
        long start = System.nanoTime();
        client.show(file.getKey(), typed.get(i).text);
        client.completion(file.getKey(), typed.get(i).cursor, TIMEOUT);
        spent += i == 0 ? 0 : System.nanoTime() - start;
        menus += i == 0 ? 0 : 1;
      }
      client.hide(file.getKey());
    }
    return (double) spent / menus / TimeUnit.MILLISECONDS.toNanos(1);
  }

  /** Names and members by turns, after a name that is not timed. */
  private static List<Typed> wordsIn(Path file) {
    List<ReplayedWord> all;
    try {
      all = new ArrayList<>(ReplayedWord.allIn(Source.read(file).text()));
    } catch (IOException unreadable) {
      return List.of();
    }
    Collections.shuffle(all, new Random(1));
    List<Typed> chosen = new ArrayList<>();
    for (int turn = 0; turn <= 2 * WORDS_OF_A_KIND; turn++) {
      Category kind = turn % 2 == 0 ? Category.NAME : Category.MEMBER;
      all.stream()
          .filter(word -> word.category() == kind)
          .skip(turn / 2)
          .findFirst()
          .ifPresent(word -> chosen.add(Typed.at(word)));
    }
    return chosen;
  }
}

package dotrank.runtime.lm;

import com.google.gson.Gson;
import dotrank.runtime.lm.WordTree.Node;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** What the language model expects of the word after a prompt. It needs no list. Immutable. */
public final class Prediction {
  /** Stands for the probability of a token that was too improbable to keep. */
  private static final double UNSEEN = WordSearch.NEGLIGIBLE / 4;

  /**
   * What is known of one name.
   *
   * @param whole the probability of just this word, as far as the search has followed it
   * @param open that of all words that begin with {@code start}, where the search stopped short
   * @param firstToken that of its first token
   */
  public record Estimate(double whole, double open, String start, double firstToken) {}

  private final Tokenizer tokenizer;
  private final Prompt prompt;
  private final WordTree tree;

  Prediction(Tokenizer tokenizer, Prompt prompt, WordTree tree) {
    this.tokenizer = tokenizer;
    this.prompt = prompt;
    this.tree = tree;
  }

  Prompt prompt() {
    return prompt;
  }

  public Estimate of(String name) {
    double whole = 0;
    double first = 0;
    int index = 0;
    for (int token : pathOf(name)) {
      Node node = tree.nodes().get(index);
      int length = node.text().length() + tokenizer.length(token) - skippedAt(index);
      int place = Arrays.binarySearch(node.next(), token);
      double probability = place < 0 ? UNSEEN : node.probabilities()[place];
      first = node.text().isEmpty() ? probability : first;
      index = tree.child(index, token);
      if (index < 0) {
        String start = name.substring(0, Math.max(0, Math.min(length, name.length())));
        return new Estimate(whole, probability, start, first);
      }
      whole += tree.nodes().get(index).endings().getOrDefault(name.substring(length), 0f);
    }
    return new Estimate(whole, 0, name, first);
  }

  /** The whole words that the search found with at least this probability, the likeliest first. */
  public List<String> words(double least) {
    Map<String, Float> words = new TreeMap<>();
    for (Node node : tree.nodes()) {
      node.endings().forEach((end, share) -> words.merge(node.text() + end, share, Float::sum));
    }
    return words.entrySet().stream()
        .filter(word -> word.getValue() >= least && !Character.isDigit(word.getKey().charAt(0)))
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** The probability of a first token that agrees with these letters, in any case. */
  public double ofLetters(String typed) {
    if (typed.isEmpty()) {
      return 1;
    }
    double total = UNSEEN;
    for (int index = 0; index < tree.firstStep(); index++) {
      Node node = tree.nodes().get(index);
      for (int i = 0; i < node.next().length; i++) {
        String start = tokenizer.spelling(node.next()[i]).substring(skippedAt(index));
        int shared = Math.min(start.length(), typed.length());
        if (shared > 0 && start.regionMatches(true, 0, typed, 0, shared)) {
          total += node.probabilities()[i];
        }
      }
    }
    return total;
  }

  /** As it was after the first run of the network, which may be all that a menu can wait for. */
  public Prediction afterFirstStep() {
    List<Node> nodes = tree.nodes().subList(0, tree.firstStep());
    return new Prediction(tokenizer, prompt, new WordTree(tree.lead(), nodes, nodes.size()));
  }

  /** For {@link LanguageModel#restore}. */
  public String toJson() {
    return new Gson().toJson(tree);
  }

  private int skippedAt(int node) {
    return node == 0 ? tree.lead().length() : 0;
  }

  /** The name's tokens from the root on. */
  private int[] pathOf(String name) {
    int[] joined = tokenizer.encode(tree.lead() + name);
    boolean leadIsRead = tree.firstStep() > 1;
    if (!leadIsRead || (joined.length > 0 && tokenizer.startsWith(joined[0], tree.lead()))) {
      return joined;
    }
    return IntStream.concat(
            IntStream.of(tree.nodes().get(1).token()), Arrays.stream(tokenizer.encode(name)))
        .toArray();
  }
}

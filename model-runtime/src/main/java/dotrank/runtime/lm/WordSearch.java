package dotrank.runtime.lm;

import com.carrotsearch.hppc.FloatArrayList;
import com.carrotsearch.hppc.IntArrayList;
import dotrank.runtime.lm.WordTree.Node;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;

/** A best-first search for the word after one prompt. Each step is one run of the network. */
final class WordSearch {
  /** Enough for {@code train_test_split}, since each underscore is a token. Not tuned. */
  private static final int MOST_STEPS = 6;

  /** The most distributions that one run gives. */
  static final int MOST_ROWS = 3;

  /** A start that is less probable is not continued. Not tuned. */
  private static final float WORTH_A_STEP = 0.04f;

  /** A token that is less probable is not kept. */
  static final float NEGLIGIBLE = 2e-6f;

  private static final int MOST_TOKENS = GraphSignature.CAPACITY - MOST_STEPS * MOST_ROWS - 1;

  /** A prompt of too many tokens loses them in steps of this size, so its start seldom moves. */
  private static final int DROPPED_AT_ONCE = 128;

  private record Start(int parent, int token, String text, float probability) {}

  private final Tokenizer tokenizer;
  private final Decoder decoder;
  private final List<Node> nodes = new ArrayList<>();
  private final IntArrayList slots = new IntArrayList();
  private final PriorityQueue<Start> open =
      new PriorityQueue<>(Comparator.comparingDouble(start -> -start.probability()));
  private final boolean afterSpace;
  private final boolean wholeWords;
  private final int[] text;
  private final String lead;
  private int firstStep;
  private int steps;

  WordSearch(Tokenizer tokenizer, Decoder decoder, int startToken, Prompt prompt) {
    this.tokenizer = tokenizer;
    this.decoder = decoder;
    this.afterSpace = prompt.text().endsWith(" ");
    this.wholeWords = prompt.isAfterDot();
    int[] tokens =
        tokenizer.encode(prompt.text().substring(0, prompt.text().length() - (afterSpace ? 1 : 0)));
    int dropped = 0;
    while (tokens.length - dropped > MOST_TOKENS) {
      dropped += DROPPED_AT_ONCE;
    }
    this.text = new int[1 + tokens.length - dropped];
    text[0] = startToken;
    System.arraycopy(tokens, dropped, text, 1, text.length - 1);
    if (afterSpace) {
      this.lead = " ";
    } else {
      this.lead = text.length == 1 ? "" : tokenizer.spelling(text[text.length - 1]);
    }
  }

  /** Reads the prompt, which gives the word's first token. Returns false if it gave up. */
  boolean begin(BooleanSupplier stale) {
    boolean leadIsRead = !afterSpace && !lead.isEmpty();
    if (!decoder.read(text, leadIsRead ? 2 : 1, stale)) {
      return false;
    }
    int last = text.length - 1;
    addRoot(leadIsRead ? last - 1 : last, leadIsRead ? text[last] : -1);
    if (leadIsRead) {
      Node root = nodes.get(0);
      float probability = root.probabilities()[Arrays.binarySearch(root.next(), text[last])];
      add(new Start(0, text[last], "", probability), last, decoder.distribution(1));
    }
    firstStep = nodes.size();
    return true;
  }

  boolean isFinished() {
    return !wholeWords || steps == MOST_STEPS || open.isEmpty();
  }

  /** Continues the most probable starts by one token. */
  void step() {
    List<Start> starts = new ArrayList<>();
    while (starts.size() < MOST_ROWS && !open.isEmpty()) {
      starts.add(open.remove());
    }
    int slot =
        decoder.extend(
            starts.stream()
                .map(start -> new Decoder.Branch(slots.get(start.parent()), start.token()))
                .toList());
    for (int row = 0; row < starts.size(); row++) {
      add(starts.get(row), slot + row, decoder.distribution(row));
    }
    steps++;
  }

  WordTree tree() {
    return new WordTree(lead, List.copyOf(nodes), firstStep);
  }

  /** Its tokens are the lead and the start of a word, or {@code bare}, which is the lead alone. */
  private void addRoot(int slot, int bare) {
    FloatBuffer distribution = decoder.distribution(0);
    IntArrayList allowed = new IntArrayList();
    double total = 0;
    for (int token = 0; token < tokenizer.size(); token++) {
      if (token == bare || (tokenizer.startsWith(token, lead) && isWord(token, lead.length()))) {
        allowed.add(token);
        total += Math.max(Float.MIN_NORMAL, distribution.get(token));
      }
    }
    Successors successors = new Successors("", lead.length());
    for (int i = 0; i < allowed.size(); i++) {
      int token = allowed.get(i);
      float probability = (float) (Math.max(Float.MIN_NORMAL, distribution.get(token)) / total);
      if (token == bare || probability >= NEGLIGIBLE) {
        successors.add(token, probability);
      }
    }
    successors.finish(-1, -1, slot);
  }

  private void add(Start start, int slot, FloatBuffer distribution) {
    boolean mayEnd = !start.text().isEmpty();
    float scale = start.probability() / (mayEnd ? 1 : shareOfWords(distribution));
    Successors successors = new Successors(start.text(), 0);
    float plainEnd = 0;
    for (int token = 0; token < tokenizer.size(); token++) {
      float probability = scale * distribution.get(token);
      int letters = tokenizer.wordLength(token, 0);
      if (letters == 0) {
        plainEnd += probability;
      } else if (probability >= NEGLIGIBLE && letters == tokenizer.length(token)) {
        successors.add(token, probability);
      } else if (probability >= NEGLIGIBLE && mayEnd) {
        successors.endings.merge(
            tokenizer.spelling(token).substring(0, letters), probability, Float::sum);
      }
    }
    if (!Float.isFinite(plainEnd)) {
      throw new IllegalStateException("it gave a probability that is not a number");
    }
    if (mayEnd) {
      successors.endings.put("", plainEnd);
    }
    successors.finish(start.parent(), start.token(), slot);
  }

  private float shareOfWords(FloatBuffer distribution) {
    float share = Float.MIN_NORMAL;
    for (int token = 0; token < tokenizer.size(); token++) {
      share += isWord(token, 0) ? distribution.get(token) : 0;
    }
    return share;
  }

  private boolean isWord(int token, int from) {
    int letters = tokenizer.wordLength(token, from);
    return letters > 0 && from + letters == tokenizer.length(token);
  }

  /** Collects the next node. */
  private final class Successors {
    final Map<String, Float> endings = new TreeMap<>();
    private final IntArrayList next = new IntArrayList();
    private final FloatArrayList probabilities = new FloatArrayList();
    private final String word;
    private final int skipped;

    Successors(String word, int skipped) {
      this.word = word;
      this.skipped = skipped;
    }

    void add(int token, float probability) {
      next.add(token);
      probabilities.add(probability);
      if (probability >= WORTH_A_STEP && tokenizer.length(token) > skipped) {
        String longer = word + tokenizer.spelling(token).substring(skipped);
        open.add(new Start(nodes.size(), token, longer, probability));
      }
    }

    void finish(int parent, int token, int slot) {
      nodes.add(new Node(parent, token, word, next.toArray(), probabilities.toArray(), endings));
      slots.add(slot);
    }
  }
}

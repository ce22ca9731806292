package dotrank.runtime.lm;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes the rest of one line, token by token. Each run of the network also checks the tokens of a
 * draft, so that what the draft has right costs no run of its own.
 */
final class LineSearch {
  /** The most distributions that one run gives. */
  static final int MOST_ROWS = 8;

  private static final int MOST_RUNS = 8;
  private static final int MOST_WRITTEN = 48;
  private static final int MOST_TOKENS = GraphSignature.CAPACITY - MOST_WRITTEN - MOST_ROWS - 1;

  /** A prompt of too many tokens loses them in steps of this size, so its start seldom moves. */
  private static final int DROPPED_AT_ONCE = 64;

  /** It stops once all that it has written is less likely than this. */
  private static final double HOPELESS = 0.3;

  /** A token that is less probable is not looked at. */
  private static final float NEGLIGIBLE = 3e-5f;

  /** The prompt's end, which is written again because a token may reach across the cursor. */
  private static final Pattern LEAD =
      Pattern.compile("(?: ?[A-Za-z]{1,20}| ?[\\p{Punct}]{1,4}| )$");

  private record Option(int token, String text, double probability) {}

  private final Tokenizer tokenizer;
  private final Decoder decoder;
  private final String lead;
  private final IntArrayList tokens = new IntArrayList();
  private final Continuation written = new Continuation();
  private int leadWritten;
  private double all = 1;

  /** The last token's rivals that start with it, each with only the rest of its text. */
  private List<Option> longer = List.of();

  /** The last token's share beside those. */
  private double ended = 1;

  LineSearch(Tokenizer tokenizer, Decoder decoder, int startToken, String prompt) {
    this.tokenizer = tokenizer;
    this.decoder = decoder;
    Matcher end = LEAD.matcher(prompt).region(Math.max(0, prompt.length() - 21), prompt.length());
    this.lead = end.find() && end.end() == prompt.length() ? end.group() : "";
    int[] read = tokenizer.encode(prompt.substring(0, prompt.length() - lead.length()));
    int dropped = 0;
    while (read.length - dropped > MOST_TOKENS) {
      dropped += DROPPED_AT_ONCE;
    }
    tokens.add(startToken);
    tokens.add(read, dropped, read.length - dropped);
  }

  void readAhead(BooleanSupplier stale) {
    var unused = decoder.read(tokens.toArray(), 0, stale);
  }

  /** Empty if it gave up. */
  Optional<Continuation> write(
      Function<String, List<LineModel.Drafted>> drafter, BooleanSupplier stale) {
    int most = tokens.size() + MOST_WRITTEN;
    for (int run = 0; run < MOST_RUNS && !isFinished() && tokens.size() < most; run++) {
      var ahead = new StringBuilder(lead.substring(leadWritten));
      var sureness = new DoubleArrayList();
      ahead.chars().forEach(any -> sureness.add(0));
      for (LineModel.Drafted piece : drafter.apply(written.text())) {
        ahead.append(piece.text());
        piece.text().chars().forEach(any -> sureness.add(piece.probability()));
      }
      int[] guesses = tokenizer.encode(ahead.toString().stripTrailing());
      int count = Math.min(guesses.length, MOST_ROWS - 1);
      IntArrayList text = tokens.clone();
      text.add(guesses, 0, count);
      if (!decoder.read(text.toArray(), count + 1, stale)) {
        return Optional.empty();
      }
      for (int row = 0, at = 0; row <= count && !isFinished(); row++) {
        int reach = Math.min(ahead.length() - 1, at + lead.length() - leadWritten);
        Option taken =
            take(
                decoder.distribution(row),
                ahead.substring(Math.min(at, ahead.length())),
                at < ahead.length() ? sureness.get(reach) : 0);
        if (row < count && taken.token != guesses[row]) {
          break;
        }
        at += taken.text.length();
      }
    }
    return Optional.of(written);
  }

  private boolean isFinished() {
    return all < HOPELESS;
  }

  /** Takes the likeliest token, where one that agrees with the draft counts for more. */
  private Option take(FloatBuffer distribution, String draft, double sureness) {
    String due = lead.substring(leadWritten);
    List<Option> options = optionsIn(distribution, due);
    double favour = 1 + 1.5 * sureness / (1.03 - sureness);
    Predicate<Option> agrees =
        option ->
            !draft.isEmpty() && (draft.startsWith(option.text) || option.text.startsWith(draft));
    Option best =
        options.stream()
            .max(
                Comparator.comparingDouble(
                    option -> option.probability * (agrees.test(option) ? favour : 1)))
            .orElse(new Option(0, "", 0));
    tokens.add(best.token);
    leadWritten += Math.min(due.length(), best.text.length());
    double probability = best.text.isEmpty() ? 0 : note(best, options, due.length());
    all *= agrees.test(best) ? Math.max(probability, sureness) : probability * (1 - sureness / 2);
    all = written.text().endsWith("\n") ? 0 : all;
    return best;
  }

  /** Adds the token's characters after those that were due, and returns their probability. */
  private double note(Option taken, List<Option> options, int due) {
    double product = 1;
    List<Option> fitting = options;
    for (int at = Math.min(due, taken.text.length()); at < taken.text.length(); at++) {
      char c = taken.text.charAt(at);
      if (c != '\n' && (c < ' ' || c > '~')) {
        all = 0;
        return product;
      }
      double ofIt = shareAt(fitting, at, next -> next == c);
      written.add(
          c,
          ofIt,
          shareAt(fitting, at, next -> next != '_' && !Character.isLetterOrDigit(next)),
          shareAt(fitting, at, next -> next == ' '));
      product *= ofIt;
      if (c == '\n') {
        return product;
      }
      int index = at;
      fitting =
          fitting.stream()
              .filter(option -> option.text.length() > index && option.text.charAt(index) == c)
              .toList();
    }
    boolean wrote = taken.text.length() >= due;
    double total = sumOf(fitting);
    ended = wrote ? taken.probability / total : 1;
    longer =
        fitting.stream()
            .filter(option -> wrote && option.text.length() > taken.text.length())
            .map(
                option ->
                    new Option(
                        option.token,
                        option.text.substring(taken.text.length()),
                        option.probability / total))
            .toList();
    return product;
  }

  /** The probability of such a character. A token that ends before the index mostly ends a word. */
  private double shareAt(List<Option> fitting, int index, IntPredicate wanted) {
    double share = sumAt(fitting, index, wanted) / sumOf(fitting);
    return index == 0 ? ended * share + sumAt(longer, 0, wanted) : share;
  }

  private static double sumAt(List<Option> options, int index, IntPredicate wanted) {
    return options.stream()
        .filter(
            option ->
                option.text.length() > index
                    ? wanted.test(option.text.charAt(index))
                    : wanted.test(0))
        .mapToDouble(Option::probability)
        .sum();
  }

  private static double sumOf(List<Option> options) {
    return options.stream().mapToDouble(Option::probability).sum();
  }

  /** The tokens that are worth a look and agree with what is due. */
  private List<Option> optionsIn(FloatBuffer distribution, String due) {
    List<Option> options = new ArrayList<>();
    float least = due.length() > 1 ? 0 : due.isEmpty() ? NEGLIGIBLE : NEGLIGIBLE / 100;
    for (int token = 0; token < tokenizer.size(); token++) {
      float probability = distribution.get(token);
      if (Float.isNaN(probability)) {
        throw new IllegalStateException("it gave a probability that is not a number");
      }
      if (probability > least && tokenizer.agreesWith(token, due)) {
        options.add(new Option(token, tokenizer.spelling(token), probability));
      }
    }
    // A mere part of what is due is seldom followed by the rest.
    List<Option> whole =
        options.stream().filter(option -> option.text.length() >= due.length()).toList();
    return sumOf(whole) > 1e-3 * sumOf(options) ? whole : options;
  }
}

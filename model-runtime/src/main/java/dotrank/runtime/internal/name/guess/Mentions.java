package dotrank.runtime.internal.name.guess;

import com.carrotsearch.hppc.IntObjectHashMap;
import dotrank.runtime.internal.context.NameContext;
import dotrank.runtime.internal.corpus.CorpusNames;
import dotrank.runtime.internal.name.guess.Lookups.Lookup;
import dotrank.runtime.internal.parser.ChunkMentions;
import dotrank.runtime.internal.parser.MentionKey;
import dotrank.runtime.internal.parser.ParsedChunk;
import dotrank.runtime.internal.project.IndexedPath;
import dotrank.runtime.internal.project.PackedMention;
import dotrank.runtime.internal.project.ProjectView;
import dotrank.runtime.internal.syntax.Hashes;
import dotrank.runtime.internal.syntax.Tokens;
import dotrank.runtime.internal.task.PrefixMatch;
import dotrank.runtime.internal.task.ScoreOrder;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The words that start with the typed letter, and that the file, the project or the corpus mentions
 * at places like the cursor's.
 */
public final class Mentions {
  /** Of the open file, on each side, so that a completion costs the same at any length. */
  private static final int REACH = 15_000;

  /** Of the project, for each look-up. Not tuned. */
  private static final int FILES = 24;

  /** Fewer for a key that every file has. */
  private static final int FILES_FOR_ANY_WORD = 16;

  /** So many of the likeliest words are spelt, which may take a read of their files. */
  private static final int MOST_SPELT = 60;

  private static final int MOST_FILES_READ = 12;

  /** Over all words, whatever their letters. */
  private final MentionCounts totals = new MentionCounts();

  private final Map<Integer, MentionCounts> words = new LinkedHashMap<>();
  private final NameContext context;
  private final ProjectView project;
  private final ClassHierarchy classes;
  private final char letter;
  private @Nullable List<MentionCounts> likeliest;

  /** Without {@code lookedUp} it knows no word, which is for a model that reads none. */
  public Mentions(NameContext context, ProjectView project, CorpusNames corpus, boolean lookedUp) {
    this.context = context;
    this.project = project;
    this.classes = new ClassHierarchy(context.file(), project);
    this.letter =
        context.prefix().isEmpty() ? 0 : Character.toLowerCase(context.prefix().charAt(0));
    List<Lookup> lookups = lookedUp ? Lookups.at(context, classes) : List.of();
    if (!lookups.isEmpty()) {
      readFile(lookups);
    }
    for (Lookup lookup : lookups) {
      if (lookup.key().isKeptInProject()) {
        readProject(lookup);
      }
      if (lookup.key().isKeptInCorpus()) {
        readCorpus(lookup, corpus);
      }
    }
  }

  public MentionCounts of(int hash) {
    return words.getOrDefault(MentionKey.shortened(hash), MentionCounts.NONE);
  }

  public MentionCounts totals() {
    return totals;
  }

  public ClassHierarchy classes() {
    return classes;
  }

  /** Those that fit all the letters, the likeliest first. */
  List<MentionCounts> likeliest() {
    if (likeliest == null) {
      List<MentionCounts> all = new ArrayList<>(words.values());
      all.removeIf(word -> !word.text.isEmpty() && !fits(word.text));
      float[] scores = new float[all.size()];
      for (int i = 0; i < scores.length; i++) {
        scores[i] = (float) all.get(i).cheapScore();
      }
      Map<String, String> read = new HashMap<>();
      likeliest =
          IntStream.of(ScoreOrder.bestFirst(scores))
              .mapToObj(all::get)
              .filter(word -> fits(spelt(word, read)))
              .limit(MOST_SPELT)
              .toList();
    }
    return likeliest;
  }

  private String spelt(MentionCounts word, Map<String, String> read) {
    IndexedPath file = word.file;
    if (word.text.isEmpty() && file != null) {
      boolean mayRead = read.size() < MOST_FILES_READ || read.containsKey(file.path());
      word.text = project.wordOf(file, word.mention, mayRead ? read : unread(file));
    }
    return word.text;
  }

  /** With this in place of the texts, only a word that was spelt before is found. */
  private static Map<String, String> unread(IndexedPath file) {
    return new HashMap<>(Map.of(file.path(), ""));
  }

  private boolean fits(String word) {
    return !word.isEmpty() && PrefixMatch.of(word, context.prefix()) != PrefixMatch.NONE;
  }

  private void readFile(List<Lookup> lookups) {
    IntObjectHashMap<Set<Relation>> relations = new IntObjectHashMap<>();
    for (Lookup lookup : lookups) {
      if (!relations.containsKey(lookup.value())) {
        relations.put(lookup.value(), EnumSet.noneOf(Relation.class));
      }
      relations.get(lookup.value()).add(lookup.relation());
    }
    List<ParsedChunk> chunks = context.file().chunks();
    int here = context.chunk();
    int cursor = context.use().token();
    readChunk(chunks.get(here), cursor, relations);
    for (int index = here - 1, from = cursor, read = 0; index >= 0 && read < REACH; index--) {
      from += chunks.get(index).tokens().size();
      read += readChunk(chunks.get(index), from, relations);
    }
    for (int index = here + 1, from = cursor, read = 0;
        index < chunks.size() && read < REACH;
        index++) {
      from -= chunks.get(index - 1).tokens().size();
      read += readChunk(chunks.get(index), from, relations);
    }
  }

  /** {@code cursor} counts from the chunk's first token. Returns how many mentions it has. */
  private int readChunk(ParsedChunk chunk, int cursor, IntObjectHashMap<Set<Relation>> relations) {
    Tokens tokens = chunk.tokens();
    boolean own = cursor >= 0 && cursor < tokens.size();
    return ChunkMentions.forEach(
        chunk,
        (key, value, token, name, position) -> {
          Set<Relation> matched = relations.get(value);
          if (matched == null || token == cursor) {
            return;
          }
          // A mention below is taken to be further away than one as far above.
          int distance = token < cursor ? cursor - token : 2 * (token - cursor);
          matched.forEach(relation -> totals.addInFile(relation, distance));
          char first = tokens.source().charAt(ChunkMentions.startOf(tokens, token));
          if (letter == 0 || Character.toLowerCase(first) == letter) {
            MentionCounts word = wordWith(name, key, position);
            word.text = word.text.isEmpty() ? ChunkMentions.wordOf(tokens, token) : word.text;
            matched.forEach(relation -> word.addInFile(relation, distance));
            if (own && token < cursor && matched.contains(Relation.KIND)) {
              word.inFunction++;
              word.inStatement += token >= context.use().statement() ? 1 : 0;
            }
          }
        });
  }

  private void readProject(Lookup lookup) {
    Relation relation = lookup.relation();
    boolean anyWord = relation == Relation.KIND || relation == Relation.OTHER_KIND;
    project.mentionsAt(
        lookup.value(),
        anyWord ? FILES_FOR_ANY_WORD : FILES,
        (file, mention) -> {
          if (lookup.key() == MentionKey.FIXTURE && !Fixtures.reach(file, project.here())) {
            return;
          }
          totals.addInProject(relation);
          if (letter == 0 || PackedMention.mayStartWith(mention, letter)) {
            MentionCounts word =
                wordWith(
                    PackedMention.name(mention), lookup.key(), PackedMention.position(mention));
            word.addInProject(relation);
            if (word.file == null) {
              word.file = file;
              word.mention = mention;
            }
          }
        });
  }

  private void readCorpus(Lookup lookup, CorpusNames corpus) {
    totals.addInCorpus(lookup.relation(), corpus.allMentionsAt(lookup.value()));
    corpus.mentionsAt(
        lookup.value(),
        context.prefix(),
        (text, weight) -> {
          MentionCounts word = wordWith(Hashes.of(text), lookup.key(), ChunkMentions.UNPLACED);
          word.text = text;
          word.addInCorpus(lookup.relation(), weight);
        });
  }

  private MentionCounts wordWith(int name, MentionKey key, int position) {
    MentionCounts word =
        words.computeIfAbsent(MentionKey.shortened(name), any -> new MentionCounts());
    if (key == MentionKey.PARAMETER_OF) {
      word.position = Math.max(word.position, position);
    }
    return word;
  }
}

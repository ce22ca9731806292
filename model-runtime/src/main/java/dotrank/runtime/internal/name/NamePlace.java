package dotrank.runtime.internal.name;

import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.IntIntHashMap;
import dotrank.runtime.internal.context.Arguments;
import dotrank.runtime.internal.context.FileNameUses;
import dotrank.runtime.internal.context.NameContext;
import dotrank.runtime.internal.context.NameHistory;
import dotrank.runtime.internal.corpus.CorpusNames;
import dotrank.runtime.internal.corpus.UsageTable;
import dotrank.runtime.internal.name.guess.Definitions;
import dotrank.runtime.internal.name.guess.Fixtures;
import dotrank.runtime.internal.name.guess.MentionCounts;
import dotrank.runtime.internal.name.guess.Mentions;
import dotrank.runtime.internal.name.guess.Relation;
import dotrank.runtime.internal.name.guess.WordPlace;
import dotrank.runtime.internal.parser.MentionKey;
import dotrank.runtime.internal.parser.NameRole;
import dotrank.runtime.internal.parser.NameSlot;
import dotrank.runtime.internal.parser.NameUse;
import dotrank.runtime.internal.parser.Site;
import dotrank.runtime.internal.project.PackedMention;
import dotrank.runtime.internal.project.ProjectNames;
import dotrank.runtime.internal.project.ProjectView;
import dotrank.runtime.internal.syntax.Builtins;
import dotrank.runtime.internal.syntax.Hashes;
import dotrank.runtime.internal.syntax.Keywords;
import dotrank.runtime.internal.syntax.TokenKind;
import dotrank.runtime.internal.syntax.Tokens;
import dotrank.runtime.internal.syntax.Words;
import dotrank.runtime.internal.task.CandidateName;
import dotrank.runtime.internal.task.Grammar;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** All that is known of a cursor away from a dot before the analyzer has answered. */
public final class NamePlace {
  /** Names that the network reads beside the last tokens, because they may lie far before those. */
  public static final List<String> CUES =
      List.of("callee", "receiver", "label", "function", "base", "block", "statement");

  /** In tokens: about four lines. */
  private static final int NEARBY = 48;

  /** How many uses above are searched for local variables and for the imports beside the cursor. */
  private static final int LOOK_BACK = 300;

  /** Enough to meet every package that a project often imports. Not tuned. */
  private static final int FILES_FOR_PACKAGES = 60;

  final NameContext context;
  final NameUse use;
  final Site site;
  final Tokens tokens;
  final FileNameUses file;
  final ProjectNames project;
  final CorpusNames corpus;
  final WordPlace words;
  private @Nullable IntIntHashMap importedByProject;
  final Predicate<CandidateName> grammar;

  /** Whether the model was trained with guesses here. One that was not sees what it always saw. */
  final boolean guesses;

  /** The first parameter that Python passes, if the cursor is there. */
  final String receiverParameter;

  final boolean takesFixtures;
  final boolean needsKeyword;

  final String label;
  final String callee;
  final String previousName;
  final String fileName;

  /** The stems of the words in each of these. */
  final IntHashSet inLabel;

  final IntHashSet inCallee;
  final IntHashSet inFunctionName;
  final IntHashSet inClassName;
  final IntHashSet inFileName;
  final IntHashSet inStatement = new IntHashSet();
  final IntHashSet nearby = new IntHashSet();
  final IntHashSet inLocals = new IntHashSet();
  final IntHashSet inImports = new IntHashSet();

  final Set<String> importedModules = new HashSet<>();
  final Set<String> importedPackages = new HashSet<>();

  /** In an import, what would sort just before and after the cursor's word; else empty. */
  final String importBefore;

  final String importAfter;

  public NamePlace(NameContext context, ProjectView view, UsageTable table, boolean guesses) {
    this.context = context;
    this.use = context.use();
    this.site = context.site();
    this.tokens = context.tokens();
    this.file = new FileNameUses(context);
    this.project = new ProjectNames(view, file, use.slot().isInImport());
    this.corpus = new CorpusNames(table, file);
    this.guesses = guesses;
    this.words = new WordPlace(context, file, view, new Mentions(context, view, corpus, guesses));
    this.grammar = guesses ? Grammar.at(context) : any -> true;
    this.receiverParameter = Definitions.receiverAt(context);
    this.takesFixtures = Fixtures.areTakenAt(context);
    this.needsKeyword = context.arguments().filter(Arguments::needsKeyword).isPresent();
    this.label = tokens.name(site.label());
    this.callee = use.slot().isInImport() ? use.module() : tokens.name(site.callee());
    this.previousName = tokens.name(use.previousName());
    this.fileName = view.here().stem();
    this.inLabel = stemsOf(label);
    this.inCallee = stemsOf(callee + " " + tokens.name(receiver()));
    this.inFunctionName = stemsOf(use.scope().functionName().name());
    this.inClassName = stemsOf(use.scope().className().name());
    this.inFileName = stemsOf(fileName);
    readNearby();
    for (NameUse imported : file.imports()) {
      if (importedModules.add(imported.module())) {
        importedPackages.add(packageOf(imported.module()));
        addStems(inImports, imported.module(), 0, imported.module().length());
      }
    }
    this.importBefore = neighbouringImport(-1);
    this.importAfter = neighbouringImport(1);
  }

  public boolean isUsedInFile(String name) {
    NameHistory history = file.of(NameUse.symbolOf(Hashes.of(name), false));
    return history.functions > 0 || history.binding != null;
  }

  public NameContext context() {
    return context;
  }

  /** Whether a base class in the file or the project defines this name. */
  public boolean inherits(int name) {
    MentionCounts counts = words.mentions().of(name);
    return counts.inFile(Relation.OWNER) + counts.inProject(Relation.OWNER) > 0;
  }

  public FileNameUses file() {
    return file;
  }

  /** The cues' spellings, in the order of {@link #CUES}. */
  public List<String> cues() {
    return List.of(
        tokens.spelling(use.slot() == NameSlot.IMPORTED ? use.statement() + 1 : site.callee()),
        tokens.spelling(receiver()),
        tokens.spelling(site.label()),
        use.scope().functionName().spelling(),
        site.base().spelling(),
        site.block().spelling(),
        tokens.spelling(use.statement() == use.token() ? Tokens.NONE : use.statement()));
  }

  /** The spellings of this many tokens before the word. Line ends stand in for missing ones. */
  public List<String> lastTokens(int count) {
    List<String> last = new ArrayList<>(context.lastTokens(count));
    while (last.size() < count) {
      last.add(0, "<newline>");
    }
    return last;
  }

  /**
   * pyrefly lists a half-typed name that is being bound, and a key that is being written. An
   * import's alias keeps that item, because Enter follows it and would accept another.
   */
  boolean isEcho(CandidateName item) {
    if (!guesses || !item.text().equals(context.prefix()) || item.isAutoImport()) {
      return false;
    }
    if (context.quoted()) {
      return use.slot() == NameSlot.KEY;
    }
    return context.coins()
        ? use.role() != NameRole.IMPORTED
        : startsWithCase() && !Builtins.has(item.text()) && !file.of(item.hash()).boundAnywhere;
  }

  boolean startsWithCase() {
    return use.token() > use.statement() && tokens.text(use.statement()).equals("case");
  }

  /** Of the nearest files. It is read for the first item that would be imported. */
  int filesImporting(String topPackage) {
    if (importedByProject == null) {
      var counts = new IntIntHashMap();
      int value = MentionKey.IMPORTED_PACKAGE.at(tokens, use);
      words
          .project()
          .mentionsAt(
              value,
              FILES_FOR_PACKAGES,
              (any, mention) -> counts.addTo(PackedMention.name(mention), 1));
      importedByProject = counts;
    }
    return importedByProject.get(MentionKey.shortened(Hashes.of(topPackage)));
  }

  static String packageOf(String module) {
    int dot = module.indexOf('.');
    return dot < 0 ? module : module.substring(0, dot);
  }

  private int receiver() {
    return tokens.is(site.callee() - 1, '.')
        ? Math.max(Tokens.NONE, site.callee() - 2)
        : Tokens.NONE;
  }

  private void readNearby() {
    for (int token = Math.max(0, use.token() - NEARBY); token < use.token(); token++) {
      TokenKind kind = tokens.kind(token);
      if (tokens.isIdentifier(token)
          || kind == TokenKind.STRING
          || kind == TokenKind.FSTRING_MIDDLE) {
        // The end of a long text is what leads up to the cursor.
        int start = Math.max(tokens.start(token), tokens.end(token) - 2 * NEARBY);
        addStems(
            token >= use.statement() ? inStatement : nearby,
            tokens.source(),
            start,
            tokens.end(token));
      }
    }
    List<NameUse> uses = uses();
    for (int i = Math.max(0, context.index() - LOOK_BACK); i < context.index(); i++) {
      NameUse other = uses.get(i);
      if (other.role().binds() && other.role() != NameRole.IMPORTED) {
        addStems(inLocals, tokens.source(), tokens.start(other.token()), tokens.end(other.token()));
      }
    }
  }

  /** The name beside the cursor in its own import, or the module of the import beside that. */
  private String neighbouringImport(int step) {
    List<NameUse> uses = uses();
    for (int i = context.index() + step, seen = 0;
        use.slot().isInImport() && i >= 0 && i < uses.size() && seen < LOOK_BACK;
        i += step, seen++) {
      NameUse other = uses.get(i);
      if (other.statement() != use.statement()) {
        return use.slot() == NameSlot.MODULE ? moduleOf(other.statement()) : "";
      }
      if (other.slot() == NameSlot.IMPORTED && use.slot() == NameSlot.IMPORTED) {
        return tokens.text(other.token());
      }
    }
    return "";
  }

  private String moduleOf(int statement) {
    if (tokens.hash(statement) != Keywords.FROM && tokens.hash(statement) != Keywords.IMPORT) {
      return "";
    }
    int end = statement + 1;
    while (tokens.isIdentifier(end) || tokens.is(end, '.')) {
      end++;
    }
    return end == statement + 1
        ? ""
        : tokens.source().substring(tokens.start(statement + 1), tokens.end(end - 1));
  }

  private List<NameUse> uses() {
    return context.file().chunks().get(context.chunk()).names().uses();
  }

  private static IntHashSet stemsOf(String text) {
    IntHashSet stems = new IntHashSet();
    addStems(stems, text, 0, text.length());
    return stems;
  }

  private static void addStems(IntHashSet stems, String text, int start, int end) {
    Words.forEach(text, start, end, (from, to) -> stems.add(Words.stem(text, from, to)));
  }
}

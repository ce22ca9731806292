package dotrank.runtime.internal.name;

import com.carrotsearch.hppc.IntHashSet;
import dotrank.runtime.internal.context.NameHistory;
import dotrank.runtime.internal.name.guess.MentionCounts;
import dotrank.runtime.internal.parser.NameKey;
import dotrank.runtime.internal.parser.NameSlot;
import dotrank.runtime.internal.parser.NameUse;
import dotrank.runtime.internal.syntax.Hashes;
import dotrank.runtime.internal.task.CandidateName;

/** What is known of one item that fits the typed letters. The signals of names read this. */
final class ItemEvidence {
  /** What the items that share a name share. */
  static final class Namesakes {
    boolean inScope;
    boolean keywordArgument;
    boolean ofProject;
    int autoImports;
    int leastDepth = Integer.MAX_VALUE;
  }

  final NamePlace place;
  final CandidateName item;

  /** Its place in the analyzer's whole list. */
  final int index;

  final int hash;
  final int symbol;
  final int inCorpus;
  final MentionCounts mentions;

  /** Of the item itself, and of the variable with its name. These differ for a keyword argument. */
  final NameHistory own;

  final NameHistory variable;

  /** The module that it would be imported from, by an auto-import or by the cursor's import. */
  final String module;

  // What the rest of its list says. NameShortlist sets these.
  Namesakes namesakes = new Namesakes();
  int rank;
  int tier;
  boolean demoted;
  int rankAmongNamesakes;
  double cheapScore;
  boolean guess;

  /** How many items of the analyzer's fit the letters, and how many are keyword arguments. */
  int listed;

  int listedKeywordArguments;

  ItemEvidence(NamePlace place, CandidateName item, int index) {
    this.place = place;
    this.item = item;
    this.index = index;
    this.hash = item.hash();
    this.symbol = NameUse.symbolOf(hash, item.isKeywordArgument());
    this.inCorpus = place.corpus.numberOf(symbol);
    this.mentions = place.words.mentions().of(hash);
    this.own = place.file.of(symbol);
    this.variable = item.isKeywordArgument() ? place.file.of(hash) : own;
    NameSlot slot = place.use.slot();
    String path = slot == NameSlot.MODULE ? place.use.module() + item.text() : place.use.module();
    this.module = slot.isInImport() ? path : item.importedFrom();
  }

  boolean isUsedInFile() {
    return own.functions > 0 || own.binding != null;
  }

  /** The file's history under a key: parameters are counted as variables. */
  NameHistory historyFor(NameKey key) {
    return key.isDeclaration() ? variable : own;
  }

  int inProject(NameKey key) {
    return place.project.at(key, key.isDeclaration() ? hash : symbol);
  }

  int importsInProject() {
    return module.isEmpty() ? 0 : place.project.importing(module, hash);
  }

  boolean isDefinedInProject() {
    return !module.isEmpty() && place.project.defines(module, hash);
  }

  int importsInCorpus() {
    return module.isEmpty() ? 0 : place.corpus.importing(module, inCorpus);
  }

  /** Whether the file reads a name like this that nothing in it binds. */
  boolean isUndefined() {
    return !variable.boundAnywhere && variable.readsAbove + variable.readsBelow > 0;
  }

  int moduleDepth() {
    int depth = module.isEmpty() ? 0 : 1;
    for (int dot = module.indexOf('.'); dot >= 0; dot = module.indexOf('.', dot + 1)) {
      depth++;
    }
    return depth;
  }

  /** The share of its words whose stems are among these. */
  double shareIn(IntHashSet stems) {
    int[] ownStems = item.stems();
    int found = 0;
    for (int stem : ownStems) {
      found += stems.contains(stem) ? 1 : 0;
    }
    return found == 0 ? 0 : (double) found / ownStems.length;
  }

  /** Whether it is this name, but for case and underscores. */
  boolean isLike(String other) {
    String name = item.text();
    return !other.isEmpty()
        && Hashes.folded(name, 0, name.length()) == Hashes.folded(other, 0, other.length());
  }
}

package dotrank.runtime.internal.name;

import dotrank.runtime.internal.corpus.CorpusNames;
import dotrank.runtime.internal.corpus.UsageTable;
import dotrank.runtime.internal.parser.NameKey;
import dotrank.runtime.internal.project.FileNames;
import dotrank.runtime.internal.project.ProjectNames;
import dotrank.runtime.internal.signal.Signal;
import dotrank.runtime.internal.signal.SignalDeclarations;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * How often an item stands at places like the cursor's: in the file, the project and the corpus.
 */
final class ItemCountSignals {
  private ItemCountSignals() {}

  static void declare(List<Signal<NameShortlist>> all) {
    inFile(NameSignalGroup.ALIKE.in(all));
    inProject(NameSignalGroup.NEIGHBOURS.in(all));
    inCorpus(NameSignalGroup.USUAL.in(all));
  }

  private static void inFile(SignalDeclarations<NameShortlist, ItemEvidence> alike) {
    for (NameKey key : NameKey.ALL) {
      if (key != NameKey.ANYWHERE) {
        String meaning =
            "How often, for which part of all names, and how near it stands " + key.where() + ".";
        alike.count(key.id(), meaning, e -> e.historyFor(key).matches(key));
        alike.part(
            key.id() + "_part",
            meaning,
            e -> e.historyFor(key).matches(key) / (e.place.file.total(key) + 0.5));
        alike.nearness(key.id() + "_distance", meaning, e -> e.historyFor(key).matchDistance(key));
      }
    }
    String longest =
        "The most tokens that stand alike before one of its uses and before the cursor.";
    alike.count("longest", longest, e -> e.own.longestMatch);
    alike.rank(
        "longest_rank",
        longest,
        e -> e.own.longestMatch == 0 ? -1 : Byte.MAX_VALUE - e.own.longestMatch);
    alike.nearness("longest_distance", "How near that use is.", e -> e.own.longestMatchDistance);
  }

  private static void inProject(SignalDeclarations<NameShortlist, ItemEvidence> neighbours) {
    for (NameKey key : FileNames.KEYS) {
      String meaning =
          "In how many files, and which part of those like this one, it stands "
              + key.where()
              + ".";
      var count = neighbours.count(key.id(), meaning, e -> ProjectNames.filesIn(e.inProject(key)));
      var part =
          neighbours.part(
              key.id() + "_part",
              meaning,
              e -> Math.min(1, ProjectNames.shareOf(e.inProject(key), e.place.project.total(key))));
      // Training hides these at times, for a name that the project defines and has yet to use.
      if (!key.isDeclaration()) {
        count.readingOccurrences();
        part.readingOccurrences();
      }
    }
  }

  private static void inCorpus(SignalDeclarations<NameShortlist, ItemEvidence> usual) {
    for (NameKey key : CorpusNames.KEYS) {
      int index = CorpusNames.KEYS.indexOf(key);
      String meaning =
          "How much the corpus has it "
              + key.where()
              + ", and which part of its packages and scripts do.";
      usual.count(key.id(), meaning, e -> UsageTable.sum(e.place.corpus.at(index, e.inCorpus)));
      usual.part(key.id() + "_packages", meaning, e -> part(e, index, UsageTable::inPackages));
      usual.part(key.id() + "_scripts", meaning, e -> part(e, index, UsageTable::inScripts));
    }
  }

  private static double part(ItemEvidence each, int key, IntUnaryOperator half) {
    CorpusNames corpus = each.place.corpus;
    int own = half.applyAsInt(corpus.at(key, each.inCorpus));
    return own == 0 ? 0 : Math.min(1, own / (half.applyAsInt(corpus.total(key)) + 1.0));
  }
}

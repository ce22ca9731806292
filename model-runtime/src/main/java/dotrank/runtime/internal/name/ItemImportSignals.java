package dotrank.runtime.internal.name;

import dotrank.runtime.internal.corpus.UsageTable;
import dotrank.runtime.internal.parser.NameSlot;
import dotrank.runtime.internal.project.ProjectNames;
import dotrank.runtime.internal.signal.Signal;
import java.util.List;

/** What speaks for an auto-import, or for an item in an import. All are 0 for other items. */
final class ItemImportSignals {
  private ItemImportSignals() {}

  static void declare(List<Signal<NameShortlist>> all) {
    var imports = NameSignalGroup.IMPORT.in(all);
    String inProject =
        "How many files import it from such a module, and which part of those like this one.";
    imports
        .count("project", inProject, e -> ProjectNames.filesIn(e.importsInProject()))
        .readingOccurrences();
    imports
        .part(
            "project_part",
            inProject,
            e ->
                Math.min(
                    1,
                    ProjectNames.shareOf(
                        e.importsInProject(), e.place.project.importingAnything())))
        .readingOccurrences();
    String inCorpus = "How much the corpus imports it from that module.";
    imports.count("corpus", inCorpus, e -> UsageTable.sum(e.importsInCorpus()));
    imports.share("corpus_share", inCorpus, e -> UsageTable.sum(e.importsInCorpus()));
    imports.count(
        "corpus_module",
        "How much the corpus imports from that module.",
        e -> popularity(e, e.module));
    imports.count(
        "corpus_package",
        "How much it imports from that module's top package.",
        e -> popularity(e, NamePlace.packageOf(e.module)));
    imports.flag(
        "own_module",
        "A file of the project has that module's name.",
        e -> !e.module.isEmpty() && e.place.project.hasModule(e.module));
    imports.flag("defined_there", "That file defines it.", ItemEvidence::isDefinedInProject);
    imports.flag(
        "module_in_file",
        "The open file imports from that module already.",
        e -> !e.module.isEmpty() && e.place.importedModules.contains(e.module));
    imports.flag(
        "package_in_file",
        "It imports from that module's top package already.",
        e ->
            !e.module.isEmpty()
                && e.place.importedPackages.contains(NamePlace.packageOf(e.module)));
    imports.flag("itself", "It is that module.", e -> e.module.equals(e.item.text()));
    imports.flag(
        "private_module",
        "A part of that module starts with an underscore.",
        e -> e.module.startsWith("_") || e.module.contains("._"));
    imports.flag(
        "test_module",
        "A part of that module starts with `test`.",
        e -> e.module.startsWith("test") || e.module.contains(".test"));
    imports.count("depth", "How many parts that module has.", ItemEvidence::moduleDepth);
    imports.flag(
        "shallowest",
        "No auto-import of the same name has a module with fewer.",
        e -> e.item.isAutoImport() && e.moduleDepth() == e.namesakes.leastDepth);
    imports.count(
        "namesakes", "How many auto-imports have its name.", e -> e.namesakes.autoImports);
    imports.nearness(
        "place",
        "Its place among those in the analyzer's order.",
        e -> e.item.isAutoImport() ? e.rankAmongNamesakes : -1);
    imports.flag(
        "sorted",
        "It sorts after the name or module that is imported before it.",
        e -> order(e, e.place.importBefore) > 0);
    imports.flag("unsorted", "It sorts before that one.", e -> order(e, e.place.importBefore) < 0);
    imports.flag(
        "sorted_below",
        "It sorts before the name or module that is imported next.",
        e -> order(e, e.place.importAfter) < 0);
    imports.flag(
        "unsorted_below", "It sorts after that one.", e -> order(e, e.place.importAfter) > 0);
    imports.flag(
        "as_before",
        "The import before it has the same path so far.",
        e -> continues(e, e.place.importBefore));
    imports.flag(
        "as_next",
        "The next import has the same path so far.",
        e -> continues(e, e.place.importAfter));
    imports.rank(
        "next_in_order",
        "Of the items that sort after the one before, the first comes first.",
        e -> order(e, e.place.importBefore) > 0 ? alphabetical(e.item.text()) : -1);
  }

  private static int popularity(ItemEvidence each, String module) {
    return module.isEmpty() ? 0 : UsageTable.sum(each.place.corpus.importingAnything(module));
  }

  private static int order(ItemEvidence each, String neighbour) {
    String own = each.place.use.slot() == NameSlot.MODULE ? each.module : each.item.text();
    return neighbour.isEmpty() || continues(each, neighbour)
        ? 0
        : own.compareToIgnoreCase(neighbour);
  }

  private static boolean continues(ItemEvidence each, String neighbour) {
    return !neighbour.isEmpty()
        && each.place.use.slot() == NameSlot.MODULE
        && (neighbour + ".").startsWith(each.module + ".");
  }

  /** Orders names by their first five letters. The low bits of an ASCII letter ignore its case. */
  private static int alphabetical(String name) {
    int key = 0;
    for (int i = 0; i < 5; i++) {
      key = key << 5 | (i < name.length() ? name.charAt(i) & 31 : 0);
    }
    return key;
  }
}

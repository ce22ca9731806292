package dotrank.runtime.internal.name;

import dotrank.runtime.internal.name.guess.Fixtures;
import dotrank.runtime.internal.name.guess.ImportAliases;
import dotrank.runtime.internal.name.guess.MentionCounts;
import dotrank.runtime.internal.name.guess.Relation;
import dotrank.runtime.internal.name.guess.SpecialMethods;
import dotrank.runtime.internal.parser.NameRole;
import dotrank.runtime.internal.parser.NameSlot;
import dotrank.runtime.internal.signal.Signal;
import dotrank.runtime.internal.signal.SignalDeclarations;
import dotrank.runtime.internal.syntax.Builtins;
import dotrank.runtime.internal.syntax.Hashes;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.ToIntFunction;

/** What tells guesses apart, and the places where only they are of use: strings and definitions. */
final class GuessSignals {
  /** The names of {@code typing} that PEP 585 has moved to {@code collections.abc} or built in. */
  private static final Set<String> SUPERSEDED =
      Set.copyOf(
          Builtins.words(
              """
              AsyncGenerator AsyncIterable AsyncIterator Awaitable Callable ChainMap Collection
              Container Coroutine Counter DefaultDict Deque Dict FrozenSet Generator Hashable
              ItemsView Iterable Iterator KeysView List Mapping MappingView Match MutableMapping
              MutableSequence MutableSet OrderedDict Pattern Reversible Sequence Set Sized Tuple Type
              ValuesView
              """));

  private GuessSignals() {}

  static void declare(List<Signal<NameShortlist>> all) {
    cursor(NameSignalGroup.CURSOR.in(all));
    item(NameSignalGroup.ITEM.in(all));
    var imports = NameSignalGroup.IMPORT.in(all);
    imports.flag(
        "alias", "It is that module's customary alias.", e -> ImportAliases.isCustomary(e.item));
    imports.flag(
        "project_has_namesake",
        "It is not the project's, but another auto-import of its name is.",
        e -> e.item.isAutoImport() && e.namesakes.ofProject && !e.isDefinedInProject());
    imports.count(
        "package_in_project",
        "In how many other files an import starts with that module's top package.",
        e -> e.module.isEmpty() ? 0 : e.place.filesImporting(NamePlace.packageOf(e.module)));
    imports.flag(
        "superseded",
        "It is an alias in `typing` that PEP 585 deprecates.",
        e -> e.module.equals("typing") && SUPERSEDED.contains(e.item.text()));
    NameSignalGroup.SCOPE
        .in(all)
        .flag("plural", "The cursor sees a name that is its plural.", GuessSignals::hasPlural);
    var mention = NameSignalGroup.MENTION.in(all);
    String above = "How often it stands above as the same kind of word, in this ";
    mention.count("in_statement", above + "statement.", e -> e.mentions.inStatement());
    mention.count("in_function", above + "function.", e -> e.mentions.inFunction());
    for (Relation relation : Relation.ALL) {
      mentions(mention, relation);
    }
  }

  static boolean hasPlural(ItemEvidence each) {
    String name = each.item.text();
    int plural =
        name.endsWith("y")
            ? Hashes.of(name.substring(0, name.length() - 1) + "ies")
            : Hashes.extended(each.hash, 's');
    return each.place.file.of(plural).binding != null;
  }

  private static void cursor(SignalDeclarations<NameShortlist, ItemEvidence> cursor) {
    cursor.flag("quoted", "The cursor is in a string.", e -> e.place.context.quoted());
    for (NameRole role : NameRole.values()) {
      if (role.binds() && role != NameRole.ASSIGNED) {
        cursor.flag(
            "coins_" + role.name().toLowerCase(Locale.ROOT),
            "A name of this kind is made up here.",
            e -> e.place.context.coins() && e.place.use.role() == role);
      }
    }
    cursor.flag(
        "class_body",
        "The cursor is in a class, and in none of its methods.",
        e -> e.place.use.scope().isClass());
    cursor.flag(
        "receiver",
        "It is at a method's first parameter.",
        e -> !e.place.receiverParameter.isEmpty());
    cursor.flag(
        "fixture",
        "It is among the parameters of a test or a fixture.",
        e -> e.place.takesFixtures);
    cursor.flag(
        "needs_keyword", "Only a keyword argument can start here.", e -> e.place.needsKeyword);
    cursor.flag("pattern", "The statement starts with `case`.", e -> e.place.startsWithCase());
    cursor.count("listed", "How many of the analyzer's items fit the letters.", e -> e.listed);
    cursor.count(
        "listed_keywords",
        "How many of those are keyword arguments.",
        e -> e.listedKeywordArguments);
  }

  private static void item(SignalDeclarations<NameShortlist, ItemEvidence> item) {
    item.flag("guess", "The analyzer does not list it.", e -> e.guess);
    item.flag(
        "other_case",
        "It has the typed letters only in another case.",
        e -> !e.item.text().startsWith(e.place.context.prefix()));
    item.flag(
        "exact", "It is just what was typed.", e -> e.item.text().equals(e.place.context.prefix()));
    item.flag("builtin", "It is a builtin or a keyword.", e -> Builtins.has(e.item.text()));
    item.flag(
        "receiver",
        "It is the `self` or `cls` that belongs here.",
        e -> e.item.text().equals(e.place.receiverParameter));
    item.flag(
        "fixture",
        "It is one of pytest's own fixtures, where those are taken.",
        e -> e.place.takesFixtures && Fixtures.isOfPytest(e.item.text()));
    item.flag(
        "special",
        "It is a method that Python itself calls.",
        e -> SpecialMethods.has(e.item.text()));
    item.flag(
        "raisable",
        "After `raise` or `except`, it is a class that derives from an exception.",
        GuessSignals::isRaisable);
  }

  private static boolean isRaisable(ItemEvidence each) {
    NameSlot slot = each.place.use.slot();
    return (slot == NameSlot.RAISED || slot == NameSlot.CAUGHT)
        && each.item.isCapitalised()
        && each.place.words.mentions().classes().isException(each.hash);
  }

  private static void mentions(
      SignalDeclarations<NameShortlist, ItemEvidence> mention, Relation how) {
    String id = how.id();
    String where = " it stands " + how.where() + ".";
    String inFile = "How often in the file, for which part of all words, and how near" + where;
    mention.count(id + "_file", inFile, e -> e.mentions.inFile(how));
    mention.part(id + "_file_part", inFile, e -> part(e, counts -> counts.inFile(how)));
    mention.nearness(id + "_distance", inFile, e -> e.mentions.distance(how));
    String inProject = "In how many other files, and for which part of all words," + where;
    mention.count(id + "_project", inProject, e -> e.mentions.inProject(how));
    mention.part(id + "_project_part", inProject, e -> part(e, counts -> counts.inProject(how)));
    if (how != Relation.FIELD) {
      String inCorpus = "How much in the corpus, and in which part of its projects," + where;
      mention.count(id + "_corpus", inCorpus, e -> e.mentions.inCorpus(how));
      mention.part(id + "_corpus_part", inCorpus, e -> part(e, counts -> counts.inCorpus(how)));
    }
  }

  private static double part(ItemEvidence each, ToIntFunction<MentionCounts> count) {
    int total = count.applyAsInt(each.place.words.mentions().totals());
    return Math.min(1, count.applyAsInt(each.mentions) / (total + 0.5));
  }
}

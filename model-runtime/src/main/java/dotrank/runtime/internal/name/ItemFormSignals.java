package dotrank.runtime.internal.name;

import dotrank.runtime.internal.parser.NameSlot;
import dotrank.runtime.internal.signal.Signal;
import dotrank.runtime.internal.signal.SignalDeclarations;
import dotrank.runtime.internal.syntax.Keywords;
import dotrank.runtime.internal.syntax.Words;
import dotrank.runtime.internal.task.CandidateName;
import java.util.List;
import java.util.Locale;

/** The cursor's place, an item's form and spelling, and what the analyzer says of it. */
final class ItemFormSignals {
  private ItemFormSignals() {}

  static void declare(List<Signal<NameShortlist>> all) {
    cursor(NameSignalGroup.CURSOR.in(all));
    item(NameSignalGroup.ITEM.in(all));
    spelling(NameSignalGroup.SPELLING.in(all));
  }

  private static void cursor(SignalDeclarations<NameShortlist, ItemEvidence> cursor) {
    for (NameSlot slot : NameSlot.values()) {
      if (slot != NameSlot.COINED) {
        cursor.flag(
            slot.id(), "The cursor is " + slot.where() + ".", e -> e.place.use.slot() == slot);
      }
    }
    cursor.count("letters", "How many letters are typed.", e -> e.place.context.prefix().length());
    cursor.flag(
        "in_function",
        "The cursor is in a function.",
        e -> e.place.use.scope().functionName().exists());
    cursor.flag(
        "in_class", "The cursor is in a class.", e -> e.place.use.scope().className().exists());
    cursor.flag(
        "in_test",
        "The function's name starts with `test`.",
        e -> e.place.use.scope().functionName().name().startsWith("test"));
    cursor.flag(
        "starts_block",
        "The statement is the first of its block.",
        e -> e.place.use.sibling() == 0);
    cursor.flag(
        "after_if",
        "The statement before it is an `if` or `elif`.",
        e -> e.place.use.sibling() == Keywords.IF || e.place.use.sibling() == Keywords.ELIF);
    cursor.flag(
        "after_keyword_argument",
        "A keyword argument, parameter or imported name stands before it in its list.",
        e -> e.place.use.previousArgument() != 0);
    cursor.flag(
        "labelled", "The value goes to a variable, keyword or key.", e -> !e.place.label.isEmpty());
    cursor.flag(
        "starts_line", "Only blanks stand before the word on its line.", e -> startsLine(e.place));
    cursor.count(
        "position",
        "How many arguments or imported names stand before it.",
        e -> Math.max(0, e.place.use.position()));
    cursor.count("depth", "How many blocks are open.", e -> e.place.use.depth());
    cursor.count(
        "above", "How many names and keywords are read above it.", e -> e.place.file.usesAbove());
    cursor.count("below", "How many are read below it.", e -> e.place.file.usesBelow());
    cursor.count(
        "files", "How many other files of the project are read.", e -> e.place.project.files());
  }

  private static void item(SignalDeclarations<NameShortlist, ItemEvidence> item) {
    item.flag("keyword_argument", "It is a keyword argument.", e -> e.item.isKeywordArgument());
    item.flag("auto_import", "Accepting it adds an import.", e -> e.item.isAutoImport());
    item.flag(
        "keyword",
        "It is a keyword.",
        e -> e.item.kind() == CandidateName.KEYWORD || Keywords.isReserved(e.item.text()));
    item.flag(
        "function", "The analyzer calls it a function or a method.", e -> e.item.isFunction());
    item.flag(
        "class",
        "The analyzer calls it a class or an interface.",
        e -> e.item.kind() == CandidateName.CLASS || e.item.kind() == CandidateName.INTERFACE);
    item.flag(
        "module", "The analyzer calls it a module.", e -> e.item.kind() == CandidateName.MODULE);
    item.flag("deprecated", "The analyzer calls it deprecated.", e -> e.item.isDeprecated());
    item.flag(
        "re_exported",
        "The analyzer says that its module only imports it.",
        e -> e.item.isReExported());
    item.flag("private", "It starts with an underscore.", e -> e.item.isPrivate());
    item.flag("dunder", "It starts and ends with two underscores.", e -> e.item.isDunder());
    item.flag("capitalised", "It starts with a capital letter.", e -> e.item.isCapitalised());
    item.flag(
        "capitals",
        "It has no small letter.",
        e -> e.item.text().equals(e.item.text().toUpperCase(Locale.ROOT)));
    item.flag(
        "qualified",
        "It holds a dot or a space.",
        e -> e.item.text().contains(".") || e.item.text().contains(" "));
    item.flag(
        "exception",
        "It ends in `Error`, `Exception` or `Warning`.",
        e -> isException(e.item.text()));
    item.flag(
        "typed_out",
        "It is just what was typed, and adds an import.",
        e -> e.item.isAutoImport() && e.item.text().equals(e.place.context.prefix()));
    item.count("length", "How many characters it has.", e -> e.item.text().length());
    item.nearness(
        "place",
        "Its place in the analyzer's order of the items that fit the letters.",
        e -> e.rank);
    item.nearness("tier", "How often that order leaves the alphabet's before it.", e -> e.tier);
    item.flag(
        "demoted",
        "That order has it behind a name of the same form that the alphabet puts later.",
        e -> e.demoted);
    item.flag(
        "also_in_scope",
        "The list has a plain name that is spelt like it.",
        e -> e.namesakes.inScope);
    item.flag(
        "also_keyword_argument",
        "The list has a keyword argument that is spelt like it.",
        e -> e.namesakes.keywordArgument);
    item.share("even", "Its share of the shortlist, were all items equal.", e -> 1);
  }

  private static void spelling(SignalDeclarations<NameShortlist, ItemEvidence> spelling) {
    spelling.flag(
        "label",
        "It is the variable, keyword or key that the value goes to.",
        e -> e.item.text().equals(e.place.label));
    spelling.flag(
        "like_label", "It is that but for case and underscores.", e -> e.isLike(e.place.label));
    spelling.flag(
        "ends_like_label",
        "It ends in the same word as that.",
        e -> !e.place.label.isEmpty() && e.item.lastWord() == Words.last(e.place.label));
    spelling.flag(
        "like_previous",
        "It is the identifier before it, but for case and underscores.",
        e -> e.isLike(e.place.previousName));
    spelling.flag(
        "like_function",
        "It is the name of the function, but for case and underscores.",
        e -> e.isLike(e.place.use.scope().functionName().name()));
    spelling.flag(
        "like_class",
        "It is the name of the class, but for case and underscores.",
        e -> e.isLike(e.place.use.scope().className().name()));
    spelling.flag(
        "like_callee",
        "It is the callee, or ends the import's module.",
        e -> e.isLike(e.place.callee.substring(e.place.callee.lastIndexOf('.') + 1)));
    spelling.amount(
        "in_label",
        "The share of its words that the value's variable, keyword or key has.",
        e -> e.shareIn(e.place.inLabel));
    spelling.amount(
        "of_label",
        "The share of that one's words that it has.",
        e ->
            Math.min(
                1,
                e.shareIn(e.place.inLabel)
                    * e.item.stems().length
                    / Math.max(1, e.place.inLabel.size())));
    spelling.amount(
        "in_callee",
        "The share of its words in the callee and its receiver, or in the import's module.",
        e -> e.shareIn(e.place.inCallee));
    spelling.amount(
        "in_function",
        "The share of its words in the function's name.",
        e -> e.shareIn(e.place.inFunctionName));
    spelling.amount(
        "in_class",
        "The share of its words in the class's name.",
        e -> e.shareIn(e.place.inClassName));
    spelling.amount(
        "in_file_name",
        "The share of its words in the file's name.",
        e -> e.shareIn(e.place.inFileName));
    spelling.amount(
        "in_statement",
        "The share of its words in the statement so far, strings included.",
        e -> e.shareIn(e.place.inStatement));
    spelling.amount(
        "nearby", "The share of its words in the few lines above.", e -> e.shareIn(e.place.nearby));
    spelling.amount(
        "in_locals",
        "The share of its words in the variables bound just above.",
        e -> e.shareIn(e.place.inLocals));
    spelling.amount(
        "in_imports",
        "The share of its words in the modules that the file imports.",
        e -> e.shareIn(e.place.inImports));
    spelling.count("words", "How many words it has.", e -> e.item.stems().length);
  }

  private static boolean isException(String name) {
    return name.endsWith("Error") || name.endsWith("Exception") || name.endsWith("Warning");
  }

  private static boolean startsLine(NamePlace place) {
    String text = place.tokens.source();
    int at = place.tokens.start(place.use.token());
    while (at > 0 && (text.charAt(at - 1) == ' ' || text.charAt(at - 1) == '\t')) {
      at--;
    }
    return at == 0 || text.charAt(at - 1) == '\n' || text.charAt(at - 1) == '\r';
  }
}

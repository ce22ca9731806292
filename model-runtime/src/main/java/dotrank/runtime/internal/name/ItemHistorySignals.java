package dotrank.runtime.internal.name;

import static dotrank.runtime.internal.context.NameHistory.NEVER;

import dotrank.runtime.internal.context.NameHistory;
import dotrank.runtime.internal.parser.NameRole;
import dotrank.runtime.internal.signal.Signal;
import dotrank.runtime.internal.signal.SignalDeclarations;
import java.util.List;
import java.util.Locale;

/**
 * How the open file binds and uses an item's name. For a keyword argument that is the variable of
 * the same name, which is often its value.
 */
final class ItemHistorySignals {
  private ItemHistorySignals() {}

  static void declare(List<Signal<NameShortlist>> all) {
    scope(NameSignalGroup.SCOPE.in(all));
    recent(NameSignalGroup.RECENT.in(all));
  }

  private static void scope(SignalDeclarations<NameShortlist, ItemEvidence> scope) {
    for (NameRole role : NameRole.values()) {
      if (role.binds()) {
        scope.flag(
            role.name().toLowerCase(Locale.ROOT),
            "The binding that the cursor sees is of this kind.",
            e -> e.variable.binding == role);
      }
    }
    scope.flag("local", "That binding is a function's or a class's.", e -> e.variable.local);
    scope.flag("below", "That binding is below the cursor.", e -> e.variable.boundBelow);
    scope.flag(
        "open_block",
        "That binding is in the header of a block that is still open.",
        e -> e.variable.boundByOpenBlock);
    scope.flag(
        "closed_block",
        "That binding is in a block that has ended.",
        e -> e.variable.boundInClosedBlock);
    scope.flag(
        "unread",
        "Nothing between that binding and the cursor reads it.",
        e -> isUnread(e.variable));
    scope.flag(
        "unused",
        "Nothing below reads it either.",
        e -> isUnread(e.variable) && e.variable.readsBelow == 0);
    scope.flag("undefined", "The file reads it and binds it nowhere.", ItemEvidence::isUndefined);
    scope.count(
        "reads", "How often it was read since that binding.", e -> e.variable.readsSinceBinding);
    scope.count(
        "bindings", "How often the function binds it above.", e -> e.variable.localBindings);
    scope.nearness(
        "distance", "How many names ago that binding is.", e -> e.variable.bindingDistance);
    scope.rank("latest", "The latest binding comes first.", e -> e.variable.bindingDistance);
    scope.rank(
        "first_unread",
        "Of the local names that are not yet read, the one bound first comes first.",
        e ->
            e.variable.local && isUnread(e.variable) && e.variable.bindingDistance != NEVER
                ? Short.MAX_VALUE - e.variable.bindingDistance
                : NEVER);
    scope.nearness(
        "parameter_position",
        "Its position among the function's parameters.",
        e -> e.variable.parameterPosition);
    scope.flag(
        "same_position",
        "That is the position of the argument at the cursor.",
        e -> e.place.use.owner() != 0 && e.variable.parameterPosition == e.place.use.position());
  }

  private static void recent(SignalDeclarations<NameShortlist, ItemEvidence> recent) {
    recent.nearness("distance", "How many names ago it last stood.", e -> e.variable.distance);
    recent.nearness(
        "second_distance",
        "How many names ago it stood before that.",
        e -> e.variable.secondDistance);
    recent.nearness(
        "statements", "How many statements ago it last stood.", e -> e.variable.statementsAgo);
    recent.nearness(
        "distance_below", "After how many names it next stands.", e -> e.variable.distanceBelow);
    recent.rank("latest", "The latest item comes first.", e -> e.own.distance);
    recent.count("reads_above", "How often it is read above.", e -> e.variable.readsAbove);
    recent.count("reads_below", "How often it is read below.", e -> e.variable.readsBelow);
    recent.share(
        "reads_share",
        "How often the item stands in the file.",
        e -> e.own.readsAbove + e.own.readsBelow);
    recent.count(
        "in_function",
        "How often it stands above in this function.",
        e -> e.variable.usesInFunction);
    recent.count(
        "in_function_below",
        "How often it stands below in this function.",
        e -> e.variable.usesInFunctionBelow);
    recent.count("functions", "How many functions have it.", e -> e.variable.functions);
    recent.count(
        "in_statement", "How often it stands in this statement.", e -> e.variable.usesInStatement);
    recent.flag(
        "in_call", "It stands in this call or import already.", e -> e.variable.usesInCall > 0);
    recent.flag(
        "in_header",
        "The header of a block that is still open reads it.",
        e -> e.variable.readByOpenBlock);
    recent.part(
        "called",
        "Which part of its uses are calls.",
        e -> partOfUses(e.variable, e.variable.called));
    recent.part(
        "dereferenced",
        "Which part of its uses have a dot after them.",
        e -> partOfUses(e.variable, e.variable.dereferenced));
    recent.part(
        "subscripted",
        "Which part of its uses have a subscript.",
        e -> partOfUses(e.variable, e.variable.subscripted));
    recent.count("as_member", "How often it stands after a dot.", e -> e.variable.asMember);
    recent.flag(
        "given",
        "It is a keyword argument that this call has already.",
        e -> e.item.isKeywordArgument() && e.own.usesInCall > 0);
    recent.count(
        "passed",
        "How often the file passes this keyword argument to anything.",
        e -> e.item.isKeywordArgument() ? e.own.readsAbove + e.own.readsBelow : 0);
    recent.nearness(
        "passed_distance",
        "How many names ago it last did.",
        e -> e.item.isKeywordArgument() ? e.own.distance : NEVER);
  }

  private static boolean isUnread(NameHistory history) {
    return history.binding != null && history.readsSinceBinding == 0;
  }

  private static double partOfUses(NameHistory history, int count) {
    return Math.min(1, count / (history.readsAbove + history.readsBelow + 0.5));
  }
}

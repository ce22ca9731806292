package dotrank.server.items;

import dotrank.runtime.AnalyzerItem;

/** How the commands print an item, so that those of one name can be told apart. */
public final class ItemLabel {
  private ItemLabel() {}

  public static String of(AnalyzerItem item) {
    return of(item.name(), item.keywordArgument(), item.importedFrom());
  }

  public static String of(String name, boolean keywordArgument, String importedFrom) {
    if (keywordArgument) {
      return name + "=";
    }
    return importedFrom.isEmpty() ? name : name + " (import " + importedFrom + ")";
  }
}

package dotrank.runtime;

import dotrank.runtime.internal.candidates.NameItem;
import dotrank.runtime.internal.inference.Explanation;
import dotrank.runtime.internal.inference.MenuOrder;
import dotrank.runtime.internal.inference.NameManifest;
import dotrank.runtime.internal.inference.NameMenuOrder;
import dotrank.runtime.internal.inference.Network;
import dotrank.runtime.internal.signals.ItemEvidence;
import dotrank.runtime.internal.signals.NamePlace;
import dotrank.runtime.internal.signals.NameShortlist;
import dotrank.runtime.lm.Mixer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Ranks names, keywords, keyword arguments and imports. It never guesses. */
final class NameRanker implements Ranker {
  private final NameManifest manifest;
  private final Network network;
  private final NamePlace place;
  private final List<String> context;
  private final List<String> cues;

  NameRanker(NameManifest manifest, Network network, NamePlace place) {
    this.manifest = manifest;
    this.network = network;
    this.place = place;
    this.context = place.lastTokens(manifest.contextTokens());
    this.cues = manifest.cues().stream().map(place.cues()::get).toList();
  }

  @Override
  public String typed() {
    return place.context().prefix();
  }

  @Override
  public List<Suggestion> suggest(List<AnalyzerItem> offered, @Nullable Mixer mixer) {
    List<NameItem> items = itemsOf(offered);
    NameShortlist shortlist = NameShortlist.of(place, items);
    float[] alone =
        scores(shortlist.names(), manifest.signals().compute(shortlist.scored()).values());
    float[] scores = mixer == null ? alone : mixed(shortlist, alone, mixer);
    List<Suggestion> menu = new ArrayList<>(items.size());
    for (MenuOrder.Entry entry :
        NameMenuOrder.of(items, shortlist, scores, typed(), manifest.stars())) {
      menu.add(
          new Suggestion(
              items.get(entry.row()).name(), entry.row(), entry.probability(), entry.starred()));
    }
    return Collections.unmodifiableList(menu);
  }

  @Override
  public List<Suggestion> suggestWithoutGuesses(List<AnalyzerItem> items, @Nullable Mixer mixer) {
    return suggest(items, mixer);
  }

  @Override
  public Seen seen(List<AnalyzerItem> items) {
    NameShortlist list = NameShortlist.of(place, itemsOf(items));
    List<String> signals = manifest.signals().signals().stream().map(each -> each.name()).toList();
    return new Seen(list.names(), place.cues(), signals, manifest.signals().compute(list.scored()));
  }

  @Override
  public MenuNarrowing narrowing() {
    return new MenuNarrowing(manifest.stars(), 1);
  }

  /** Of the first item in the menu that has this name. */
  @Override
  public List<String> explain(List<AnalyzerItem> offered, String name, @Nullable Mixer mixer) {
    int index =
        suggest(offered, mixer).stream()
            .filter(suggestion -> suggestion.name().equals(name))
            .findFirst()
            .orElseThrow(() -> new IllegalArgumentException(name + " is no candidate here"))
            .index();
    return explain(offered, index);
  }

  List<String> explain(List<AnalyzerItem> offered, int index) {
    NameShortlist shortlist = NameShortlist.of(place, itemsOf(offered));
    int row = shortlist.scored().stream().map(ItemEvidence::index).toList().indexOf(index);
    if (row < 0) {
      return Explanation.ofUnscored(offered.get(index).name(), typed());
    }
    var list =
        new Explanation.Scored(
            shortlist.names(),
            manifest.signals().signals(),
            manifest.signals().compute(shortlist.scored()),
            this::scores);
    return Explanation.of(list, row, typed(), shortlist.scored().get(row).item().match(typed()));
  }

  private float[] mixed(NameShortlist shortlist, float[] scores, Mixer mixer) {
    List<Mixer.Row> rows = new ArrayList<>(scores.length);
    for (ItemEvidence each : shortlist.scored()) {
      rows.add(
          new Mixer.Row(
              each.item().name(),
              each.index(),
              scores[rows.size()],
              each.isUsedInFile(),
              each.isImportedInProject(),
              /* guess= */ false,
              /* proposed= */ false));
    }
    return mixer.scores(
        new Mixer.ScoredList(
            Mixer.Place.NAMES, rows, typed(), /* open= */ true, /* showsType= */ false));
  }

  private float[] scores(List<String> names, byte[] signals) {
    return names.isEmpty() ? new float[0] : network.scoreNames(context, cues, names, signals);
  }

  private static List<NameItem> itemsOf(List<AnalyzerItem> offered) {
    List<NameItem> items = new ArrayList<>(offered.size());
    for (AnalyzerItem item : offered) {
      items.add(
          new NameItem(
              item.name(),
              item.kind(),
              item.deprecated(),
              item.reExported(),
              item.keywordArgument(),
              item.importedFrom()));
    }
    return items;
  }
}

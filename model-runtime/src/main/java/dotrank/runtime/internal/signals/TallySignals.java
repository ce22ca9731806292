package dotrank.runtime.internal.signals;

import dotrank.runtime.internal.code.Facet;
import dotrank.runtime.internal.index.Tally;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The signals that compare a candidate's uses with the cursor, in the open file or the project. */
final class TallySignals {
  /** These match so seldom that a count says nothing that the share does not. */
  private static final Set<Facet> SHARE_ONLY =
      EnumSet.of(
          Facet.RECEIVER_AFTER_3_TOKENS,
          Facet.RECEIVER_AFTER_6_TOKENS,
          Facet.RECEIVER_AFTER_12_TOKENS,
          Facet.RECEIVER_AND_PREVIOUS,
          Facet.RECEIVER_AND_LATEST,
          Facet.RECEIVER_AND_FUNCTION,
          Facet.RECEIVER_AND_FUNCTION_LAST_WORD,
          Facet.LATEST_TWO,
          Facet.FUNCTION_AND_LATEST,
          Facet.ARGUMENT,
          Facet.LABEL);

  private record FacetNames(Facet facet, String count, String share) {}

  private final String group;
  private final List<FacetNames> facets;

  TallySignals(String group) {
    this.group = group;
    this.facets = Arrays.stream(Facet.values()).map(facet -> names(group, facet)).toList();
  }

  private static FacetNames names(String group, Facet facet) {
    String name = group + ".same_" + facet.name().toLowerCase(Locale.ROOT);
    return new FacetNames(facet, name, name + "_share");
  }

  void write(Sheet sheet, Tally[] tallies) {
    for (FacetNames names : facets) {
      if (!SHARE_ONLY.contains(names.facet())) {
        sheet.count(names.count(), i -> tallies[i].matches(names.facet()));
      }
      sheet.share(names.share(), i -> tallies[i].matches(names.facet()));
    }
    sheet.count(group + ".uses", i -> tallies[i].uses());
    sheet.share(group + ".uses_share", i -> tallies[i].uses());
    sheet.count(group + ".reads", i -> tallies[i].reads());
    sheet.count(group + ".called", i -> tallies[i].called());
    sheet.count(group + ".assigned", i -> tallies[i].assigned());
    sheet.count(group + ".defined", i -> tallies[i].defined());
    sheet.count(group + ".fit", i -> tallies[i].fitting());
    sheet.share(group + ".fit_share", i -> tallies[i].fitting());
    sheet.count(group + ".fit_defined", i -> tallies[i].fittingDefinitions());
    sheet.count(group + ".fit_missing", i -> tallies[i].misfits());
    sheet.amount(group + ".most_facets", i -> tallies[i].mostFacets() / 8.0);
    sheet.amount(
        group + ".most_nearby_names", i -> 2.0 * tallies[i].mostNearby() / Tally.FULL_OVERLAP);
    sheet.amount(
        group + ".most_earlier_members", i -> 2.0 * tallies[i].mostEarlier() / Tally.FULL_OVERLAP);
    sheet.amount(group + ".best_arguments", i -> tallies[i].bestArguments() / 3.0);
    sheet.amount(group + ".best_parameters", i -> tallies[i].bestParameters() / 3.0);
    sheet.count(group + ".arguments_missing", i -> tallies[i].argumentsMissing());
    sheet.amount(
        group + ".likeness",
        i -> tallies[i].uses() == 0 ? 0 : Sheet.log2(tallies[i].likeness()) / 10);
    sheet.share(group + ".likeness_share", i -> tallies[i].likeness());
  }
}

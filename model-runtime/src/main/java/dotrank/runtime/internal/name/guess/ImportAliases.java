package dotrank.runtime.internal.name.guess;

import dotrank.runtime.internal.syntax.Builtins;
import dotrank.runtime.internal.task.CandidateName;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The aliases that libraries' own manuals use, each with its import, if the package is installed.
 */
public final class ImportAliases {
  private static final Set<String> STANDARD =
      Set.of("datetime", "multiprocessing", "tkinter", "xml");

  private static final List<CandidateName> CUSTOMARY =
      Builtins.words(
              """
              alt=altair dd=dask.dataframe dt=datetime ET=xml.etree.ElementTree
              F=torch.nn.functional go=plotly.graph_objects gpd=geopandas jnp=jax.numpy
              mp=multiprocessing mpl=matplotlib nn=torch.nn np=numpy npt=numpy.typing nx=networkx
              pa=pyarrow pd=pandas pl=polars plt=matplotlib.pyplot px=plotly.express sa=sqlalchemy
              sm=statsmodels.api sns=seaborn st=streamlit tf=tensorflow tk=tkinter xr=xarray
              """)
          .stream()
          .map(pair -> pair.split("=", -1))
          .map(
              pair ->
                  new CandidateName(pair[0], CandidateName.MODULE, false, false, false, pair[1]))
          .toList();

  private ImportAliases() {}

  public static boolean isCustomary(CandidateName item) {
    return item.isAutoImport()
        && item.text().length() <= 3
        && CUSTOMARY.stream()
            .anyMatch(
                it ->
                    it.text().equals(item.text()) && it.importedFrom().equals(item.importedFrom()));
  }

  static boolean isAlias(String name) {
    return name.length() <= 3 && CUSTOMARY.stream().anyMatch(alias -> alias.text().equals(name));
  }

  static Stream<CandidateName> at(WordPlace place) {
    String typed = place.context().prefix();
    return CUSTOMARY.stream()
        .filter(alias -> place.reads() && !typed.isEmpty() && alias.text().startsWith(typed))
        .filter(alias -> !place.file().of(alias.hash()).boundAnywhere)
        .filter(alias -> isInstalled(alias.importedFrom().split("\\.", -1)[0], place));
  }

  private static boolean isInstalled(String name, WordPlace place) {
    return STANDARD.contains(name) || place.project().isInstalled(name);
  }
}

package dotrank.bench;

import java.awt.BasicStroke;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.util.Map;
import org.jfree.chart.ChartFactory;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.XYPlot;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Draws the cumulative distributions of some times. */
final class Plot {
  private static final int[] COLOURS = {0xD55E00, 0x777777, 0x0072B2};

  private Plot() {}

  static void write(Map<String, Samples> times, Path file) throws IOException {
    var curves = new XYSeriesCollection();
    times.forEach(
        (name, samples) -> {
          var curve = new XYSeries(name);
          for (int permille = 1; permille <= 1000; permille++) {
            curve.add(samples.percentile(permille / 10.0), permille / 10.0);
          }
          curves.addSeries(curve);
        });
    JFreeChart chart = ChartFactory.createXYLineChart(null, null, "% of completions", curves);
    var axis = new LogAxis("milliseconds from the edit to the answer");
    axis.setNumberFormatOverride(new DecimalFormat("0.#"));
    axis.setTickUnit(new NumberTickUnit(1));
    XYPlot plot = chart.getXYPlot();
    axis.setLabelFont(plot.getRangeAxis().getLabelFont());
    plot.setDomainAxis(axis);
    plot.setBackgroundPaint(Color.WHITE);
    plot.setDomainGridlinePaint(Color.LIGHT_GRAY);
    plot.setRangeGridlinePaint(Color.LIGHT_GRAY);
    for (int curve = 0; curve < times.size(); curve++) {
      plot.getRenderer().setSeriesPaint(curve, new Color(COLOURS[curve]));
      plot.getRenderer().setSeriesStroke(curve, new BasicStroke(2));
    }
    ChartUtils.saveChartAsPNG(file.toFile(), chart, 760, 360);
  }
}

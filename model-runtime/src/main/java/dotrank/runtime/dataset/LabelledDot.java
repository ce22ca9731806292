package dotrank.runtime.dataset;

import dotrank.runtime.AnalyzerItem;
import java.util.List;

/** A dot of an example, and what the analyzer offered there. */
public record LabelledDot(ReplayedDot dot, List<AnalyzerItem> offered) {}

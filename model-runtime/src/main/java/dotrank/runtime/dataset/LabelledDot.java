package dotrank.runtime.dataset;

import dotrank.runtime.AnalyzerItem;
import java.util.List;

/**
 * A dot of an example, and what the analyzer offered there.
 *
 * @param earlier all the file's dots before it, labelled or not
 */
public record LabelledDot(ReplayedDot dot, List<AnalyzerItem> offered, List<ReplayedDot> earlier) {}

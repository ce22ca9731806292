package dotrank.runtime.internal.inference;

import dotrank.runtime.internal.candidates.CandidateList;
import dotrank.runtime.internal.signals.Cues;
import dotrank.runtime.internal.signals.Evidence;
import dotrank.runtime.internal.signals.SignalMatrix;
import java.util.List;

/**
 * What the model sees of one list, besides the tokens before the cursor.
 *
 * @param cues in the order of {@link Cues#NAMES}
 * @param evidence what the signals were computed from
 * @param merged false for a model of format 1; see {@link Manifest#merged}
 */
public record ModelInput(
    CandidateList candidates,
    List<String> cues,
    SignalMatrix signals,
    Evidence evidence,
    boolean merged) {}

package dotrank.runtime.dataset;

import com.google.gson.annotations.SerializedName;

/** How the code of some examples is taken to have been written, which decides what a dot sees. */
public enum Scenario {
  /** A finished project, of which training hides a part. */
  @SerializedName("finished")
  FINISHED,
  /** The lines that a later version added, typed into the earlier one. */
  @SerializedName("edited")
  EDITED,
  /** Scripts, each typed from its first line with no project around it. */
  @SerializedName("fromTop")
  FROM_TOP
}

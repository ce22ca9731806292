package dotrank.server.eval;

import java.io.IOException;
import java.nio.file.Path;

/** The chosen words of one project, and the way in which they are typed again. */
interface ReplaySource {
  /** The folder that the user named, by its real path. */
  Path root();

  /** The name of the analyzer whose lists are ranked. */
  String analyzer();

  /** How many words there are. */
  int size();

  /** Hands every word to the scoring, with the analyzer's list and the project as it then was. */
  void replay(Scoring scoring) throws IOException, InterruptedException;
}

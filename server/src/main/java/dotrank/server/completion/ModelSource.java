package dotrank.server.completion;

import dotrank.runtime.Model;
import dotrank.runtime.ModelException;

/** Loads the model. The server calls it once, after the analyzer has been started. */
@FunctionalInterface
public interface ModelSource {
  Model load() throws ModelException;
}

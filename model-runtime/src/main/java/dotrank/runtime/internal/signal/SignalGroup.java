package dotrank.runtime.internal.signal;

import java.util.Locale;

/** Where some signals' information comes from. */
public interface SignalGroup {
  /** As an enum has it. */
  String name();

  /** It starts the names of the group's signals. */
  default String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Completes "These signals say ...". */
  String topic();

  /** Whether its signals come from the occurrences of members in the file or the project. */
  default boolean readsOccurrences() {
    return false;
  }
}

package dotrank.runtime.internal.member.guess;

import java.util.List;

/** A model's table of the members that are common in its training data, for guesses. */
@FunctionalInterface
public interface UsualMembers {
  /** The entry under this name serves every receiver. */
  String ANY_RECEIVER = "";

  List<String> of(String receiverName);
}

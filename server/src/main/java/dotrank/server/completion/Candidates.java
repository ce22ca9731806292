package dotrank.server.completion;

import dotrank.bridge.protocol.Member;
import dotrank.runtime.Candidate;
import java.util.ArrayList;
import java.util.List;

/** The one place where what an analyzer offers becomes what the model ranks. */
public final class Candidates {
  private Candidates() {}

  /** One candidate for each member, in the same order. */
  public static List<Candidate> of(List<Member> members) {
    List<Candidate> candidates = new ArrayList<>(members.size());
    for (Member member : members) {
      candidates.add(new Candidate(member.name(), member.kind()));
    }
    return candidates;
  }
}

package dotrank.bridge.supervisor;

import dotrank.bridge.rpc.RequestId;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The editor's open requests, kept so that each gets exactly one answer. */
final class EditorRequests {
  /** Not tuned: it only bounds memory if an analyzer never answers what was cancelled. */
  private static final int MAX_REMEMBERED = 10_000;

  /** The first is held open until something changes, and the second may wait for the user. */
  private static final Set<String> OPEN_ENDED =
      Set.of("workspace/diagnostic", "workspace/executeCommand");

  private final Map<RequestId, String> methods = new LinkedHashMap<>();

  /** Those that dotrank has answered in the analyzer's place, whose own answer may yet come. */
  private final Set<RequestId> takenOver = new LinkedHashSet<>();

  void open(RequestId id, String method) {
    takenOver.remove(id);
    methods.put(id, method);
  }

  /** The method of the oldest request whose answer should not be long in coming. */
  Optional<String> oldestDue() {
    return methods.values().stream().filter(method -> !OPEN_ENDED.contains(method)).findFirst();
  }

  List<RequestId> ids() {
    return List.copyOf(methods.keySet());
  }

  Optional<String> methodOf(RequestId id) {
    return Optional.ofNullable(methods.get(id));
  }

  /** Notes the analyzer's answer, and says whether the editor should get it. */
  boolean answered(RequestId id) {
    methods.remove(id);
    return !takenOver.remove(id);
  }

  /** Makes the answer dotrank's to give; false if the request is no longer open. */
  boolean takeOver(RequestId id) {
    if (methods.remove(id) == null) {
      return false;
    }
    ignore(id);
    return true;
  }

  /** Keeps the analyzer's answer with this id from the editor. */
  void ignore(RequestId id) {
    takenOver.add(id);
    if (takenOver.size() > MAX_REMEMBERED) {
      takenOver.remove(takenOver.iterator().next());
    }
  }
}

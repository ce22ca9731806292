package dotrank.bridge.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dotrank.bridge.json.JsonSlice;
import java.util.concurrent.atomic.AtomicLong;

/** The id of a request. {@code 1} and {@code "1"} differ, and a number may be of any size. */
public final class RequestId {
  /** The id of an answer to a message whose own id could not be read. */
  public static final RequestId UNKNOWN = new RequestId("null");

  private static final AtomicLong issued = new AtomicLong();

  private final String json;

  private RequestId(String json) {
    this.json = json;
  }

  public static RequestId of(JsonSlice id) {
    if (id.isNullOrMissing()) {
      return UNKNOWN;
    }
    // The two sides may escape one string differently.
    return new RequestId(id.string().map(JsonSlice::of).orElse(id).toString());
  }

  /** An id for one of dotrank's own requests, unlike those that editors and analyzers choose. */
  public static RequestId fresh() {
    return of(JsonSlice.of("dotrank-" + issued.incrementAndGet()));
  }

  public JsonSlice json() {
    return JsonSlice.trusted(json.getBytes(UTF_8));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof RequestId id && json.equals(id.json);
  }

  @Override
  public int hashCode() {
    return json.hashCode();
  }

  @Override
  public String toString() {
    return json;
  }
}

package dotrank.bridge.rpc;

import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;

/** What comes next on a stream that should carry messages. */
public sealed interface Frame {
  /** A message, as it should be. */
  record Intact(Message message) implements Frame {}

  /**
   * A body that is malformed or too large, with what its first bytes still tell.
   *
   * @param reason completes the sentence "it sent ..."
   * @param id {@link RequestId#UNKNOWN} if it has none or it could not be read
   * @param method empty if it has none or it could not be read
   */
  record Refused(ResponseErrorCode code, String reason, RequestId id, String method)
      implements Frame {}

  /** The start of a line that is no header, such as a banner. */
  record Stray(String text) implements Frame {}

  /** The stream is closed. */
  record End() implements Frame {}
}

package dotrank.bridge.json;

import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;

/** Bytes that are not a JSON-RPC message. The reason never quotes them: they may be source text. */
public final class MalformedMessageException extends Exception {
  private final ResponseErrorCode code;

  private MalformedMessageException(ResponseErrorCode code, String reason) {
    super(reason);
    this.code = code;
  }

  static MalformedMessageException notJson(String reason) {
    return new MalformedMessageException(
        ResponseErrorCode.ParseError, "malformed JSON (" + reason + ")");
  }

  public static MalformedMessageException notJsonRpc(String reason) {
    return new MalformedMessageException(
        ResponseErrorCode.InvalidRequest, "JSON that is no JSON-RPC message (" + reason + ")");
  }

  public ResponseErrorCode code() {
    return code;
  }
}

package dotrank.bridge.rpc;

import com.google.gson.JsonNull;
import dotrank.bridge.json.JsonSlice;
import dotrank.bridge.json.JsonSlice.Field;
import dotrank.bridge.json.MalformedMessageException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;

/**
 * An immutable JSON-RPC message that keeps the bytes it came as. LSP4J's typed messages would drop
 * unknown fields, explicit nulls and large ids, which a proxy must pass on.
 */
public final class Message {
  /** JSON's {@code null}. */
  public static final JsonSlice NULL = JsonSlice.of(JsonNull.INSTANCE);

  /** Null if dotrank has made or changed it. Then its fields are written from where they lie. */
  private final byte @Nullable [] bytes;

  private final List<Field> fields;
  private final String method;

  private Message(byte @Nullable [] bytes, List<Field> fields) {
    this.bytes = bytes;
    this.fields = fields;
    this.method = field("method").string().orElse("");
  }

  /** Takes over the array, which must not change afterwards. */
  public static Message parse(byte[] bytes) throws MalformedMessageException {
    JsonSlice json = JsonSlice.parse(bytes);
    var message = new Message(bytes, json.fields());
    if (!json.isObject()) {
      throw MalformedMessageException.notJsonRpc("it is not an object");
    }
    if (message.isResponse() && !message.field("method").isNullOrMissing()) {
      throw MalformedMessageException.notJsonRpc("its method is not a name");
    }
    if (message.isResponse() && message.field("id").isMissing()) {
      throw MalformedMessageException.notJsonRpc("it has neither a method nor an id");
    }
    return message;
  }

  public static Message request(RequestId id, String method, JsonSlice params) {
    return create(id.json(), JsonSlice.of(method), "params", params);
  }

  public static Message notification(String method, JsonSlice params) {
    return create(JsonSlice.MISSING, JsonSlice.of(method), "params", params);
  }

  public static Message response(RequestId id, JsonSlice result) {
    return create(id.json(), JsonSlice.MISSING, "result", result);
  }

  public static Message errorResponse(RequestId id, ResponseErrorCode code, String reason) {
    JsonSlice error = JsonSlice.of(new ResponseError(code, reason, null));
    return create(id.json(), JsonSlice.MISSING, "error", error);
  }

  /** A notification that puts a line in front of the user. */
  public static Message show(MessageType type, String text) {
    return notification(
        "window/showMessage", JsonSlice.of(new MessageParams(type, "dotrank: " + text)));
  }

  private static Message create(JsonSlice id, JsonSlice method, String name, JsonSlice content) {
    List<Field> fields = new ArrayList<>();
    fields.add(new Field(JsonSlice.of("jsonrpc"), JsonSlice.of("2.0")));
    fields.add(new Field(JsonSlice.of("id"), id));
    fields.add(new Field(JsonSlice.of("method"), method));
    fields.add(new Field(JsonSlice.of(name), content));
    fields.removeIf(field -> field.value().isMissing());
    return new Message(null, fields);
  }

  public boolean isRequest() {
    return !isResponse() && !field("id").isNullOrMissing();
  }

  public boolean isResponse() {
    return method.isEmpty();
  }

  /** The method, which is empty for a response. */
  public String method() {
    return method;
  }

  public RequestId id() {
    return RequestId.of(field("id"));
  }

  public JsonSlice params() {
    return field("params");
  }

  public JsonSlice result() {
    return field("result");
  }

  public boolean isError() {
    return !field("error").isNullOrMissing();
  }

  /** Whether this is an error that says only that the request was dropped, and may be repeated. */
  public boolean isCancellation() {
    int code = field("error").get("code").integer().orElse(0);
    return code == ResponseErrorCode.RequestCancelled.getValue()
        || code == ResponseErrorCode.ContentModified.getValue()
        || code == ResponseErrorCode.ServerCancelled.getValue();
  }

  /** What an error response says went wrong. */
  public String errorText() {
    return field("error").get("message").string().orElse("no reason given");
  }

  public Message withId(RequestId id) {
    return with("id", id.json());
  }

  public Message withParams(JsonSlice params) {
    return with("params", params);
  }

  public Message withResult(JsonSlice result) {
    return with("result", result);
  }

  /** The length of the JSON text in bytes. */
  public int size() {
    return bytes == null ? JsonSlice.sizeOf(fields) : bytes.length;
  }

  void writeTo(OutputStream out) throws IOException {
    if (bytes != null) {
      out.write(bytes);
      return;
    }
    char mark = '{';
    for (Field field : fields) {
      out.write(mark);
      field.name().writeTo(out);
      out.write(':');
      field.value().writeTo(out);
      mark = ',';
    }
    out.write('}');
  }

  /** Names the message without its content, which may be source text. */
  @Override
  public String toString() {
    if (isResponse()) {
      return (isError() ? "error " : "response ") + id();
    }
    return isRequest() ? method + " " + id() : method;
  }

  private Message with(String name, JsonSlice value) {
    return new Message(null, JsonSlice.with(fields, name, value));
  }

  private JsonSlice field(String name) {
    return JsonSlice.find(fields, name);
  }
}

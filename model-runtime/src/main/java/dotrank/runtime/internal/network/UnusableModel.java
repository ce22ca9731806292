package dotrank.runtime.internal.network;

/** Why a model cannot run, and what to do. The message continues "The model in FOLDER ...". */
public final class UnusableModel extends Exception {
  private static final long serialVersionUID = 1L;

  private UnusableModel(String message) {
    super(message.replaceAll("\\s+", " "));
  }

  public static UnusableModel damaged(String cause) {
    return new UnusableModel(
        "is damaged: " + cause + ". Copy or train it again, or use the shipped model.");
  }

  static UnusableModel tooNew(String cause) {
    return new UnusableModel(
        "is too new: " + cause + ". Upgrade dotrank, or use the shipped model.");
  }

  static UnusableModel noNativeLibrary(Throwable cause) {
    return new UnusableModel(
        "cannot run: ONNX Runtime's native library will not load ("
            + cause
            + "). Point java.io.tmpdir at a writable folder that is not mounted noexec.");
  }
}

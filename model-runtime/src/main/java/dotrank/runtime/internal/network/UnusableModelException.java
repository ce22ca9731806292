package dotrank.runtime.internal.network;

/** Why a model cannot run, and what to do. The message continues "The model in FOLDER ...". */
public final class UnusableModelException extends Exception {
  private UnusableModelException(String message) {
    super(message.replaceAll("\\s+", " "));
  }

  public static UnusableModelException damaged(String cause) {
    return new UnusableModelException(
        "is damaged: " + cause + ". Copy or train it again, or use the shipped model.");
  }

  public static UnusableModelException tooNew(String cause) {
    return new UnusableModelException(
        "is too new: " + cause + ". Upgrade dotrank, or use the shipped model.");
  }

  static UnusableModelException noNativeLibrary(Throwable cause) {
    // It needs msvcp140_1.dll, which comes neither with Windows nor with Java.
    String advice =
        System.getProperty("os.name").startsWith("Windows")
            ? "Install the latest Microsoft Visual C++ Redistributable for x64."
            : "Point java.io.tmpdir at a writable folder that is not mounted noexec.";
    return new UnusableModelException(
        "cannot run: ONNX Runtime's native library will not load (" + cause + "). " + advice);
  }
}

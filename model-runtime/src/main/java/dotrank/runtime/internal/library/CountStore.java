package dotrank.runtime.internal.library;

/** Keeps a package's counts for later runs. It may lose or damage them. */
public interface CountStore {
  CountStore NONE =
      new CountStore() {
        @Override
        public byte[] read(String name, String version) {
          return new byte[0];
        }

        @Override
        public void write(String name, String version, byte[] counts) {}
      };

  /** Empty if there are none. */
  byte[] read(String name, String version);

  void write(String name, String version, byte[] counts);
}

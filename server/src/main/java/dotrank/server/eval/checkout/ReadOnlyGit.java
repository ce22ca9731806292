package dotrank.server.eval.checkout;

import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.ConfigConstants;
import org.eclipse.jgit.storage.file.FileBasedConfig;
import org.eclipse.jgit.util.FS;
import org.eclipse.jgit.util.SystemReader;
import org.jspecify.annotations.Nullable;

/**
 * Keeps JGit from doing anything but read. Left alone, it runs {@code git} to find the system's
 * settings, writes files into the repository to measure the file system's clock, and saves the
 * result in the user's home.
 */
public final class ReadOnlyGit extends SystemReader.Delegate {
  private ReadOnlyGit(SystemReader usual) {
    super(usual);
  }

  public static synchronized void install() {
    if (!(SystemReader.getInstance() instanceof ReadOnlyGit)) {
      SystemReader.setInstance(new ReadOnlyGit(SystemReader.getInstance()));
    }
  }

  @Override
  public FileBasedConfig openUserConfig(Config parent, FS fs) {
    return new FixedConfig(parent, fs);
  }

  @Override
  public FileBasedConfig openSystemConfig(Config parent, FS fs) {
    return new FixedConfig(parent, fs);
  }

  @Override
  public FileBasedConfig openJGitConfig(Config parent, FS fs) {
    return new FixedConfig(parent, fs);
  }

  /** Settings without a file, which say that every file system has been measured. */
  private static final class FixedConfig extends FileBasedConfig {
    /** JGit's own value for a file system that it cannot measure. */
    private static final String CLOCK_RESOLUTION = "2 seconds";

    FixedConfig(Config parent, FS fs) {
      super(parent, null, fs);
    }

    @Override
    public @Nullable String getString(String section, String subsection, String name) {
      return section.equals(ConfigConstants.CONFIG_FILESYSTEM_SECTION)
          ? CLOCK_RESOLUTION
          : super.getString(section, subsection, name);
    }

    @Override
    public void load() {}

    @Override
    public void save() {}

    @Override
    public boolean isOutdated() {
      return false;
    }
  }
}

package dotrank.runtime.internal.project.walk;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.ignore.FastIgnoreRule;
import org.eclipse.jgit.ignore.IgnoreNode;
import org.jspecify.annotations.Nullable;

/** Rules in gitignore's syntax that apply below one folder, on top of those further up. */
final class IgnoreRules {
  private final Path folder;
  private final IgnoreNode rules;
  private final @Nullable IgnoreRules outer;

  private IgnoreRules(Path folder, IgnoreNode rules, @Nullable IgnoreRules outer) {
    this.folder = folder;
    this.rules = rules;
    this.outer = outer;
  }

  static IgnoreRules of(Path folder, List<String> globs) {
    return new IgnoreRules(
        folder, new IgnoreNode(globs.stream().map(FastIgnoreRule::new).toList()), null);
  }

  /** The rules that git applies to this folder from outside it. */
  static IgnoreRules above(Path root) {
    return above(root, System.getenv());
  }

  static IgnoreRules above(Path root, Map<String, String> environment) {
    IgnoreRules none = of(root, List.of());
    Path top = root;
    while (!Files.exists(top.resolve(".git"))) {
      top = top.getParent();
      if (top == null) {
        return none;
      }
    }
    IgnoreRules rules = none;
    for (Path file : GitExcludeFiles.of(top, environment)) {
      rules = rules.with(top, file);
    }
    Path folder = top;
    while (!folder.equals(root)) {
      rules = rules.inside(folder);
      folder = folder.resolve(root.getName(folder.getNameCount()));
      if (rules.ignores(folder, true)) {
        return none; // The user opened an ignored folder, so they want it read.
      }
    }
    return rules;
  }

  /** These rules and those of the folder's own {@code .gitignore}. */
  IgnoreRules inside(Path inner) {
    return with(inner, inner.resolve(".gitignore"));
  }

  boolean ignores(Path path, boolean isFolder) {
    for (IgnoreRules level = this; level != null; level = level.outer) {
      if (!level.rules.getRules().isEmpty()) {
        String relative = level.folder.relativize(path).toString().replace(File.separatorChar, '/');
        Boolean ignored = level.rules.checkIgnored(relative, isFolder);
        if (ignored != null) {
          return ignored;
        }
      }
    }
    return false;
  }

  private IgnoreRules with(Path base, Path file) {
    if (!Files.isRegularFile(file)) {
      return this;
    }
    try (InputStream in = Files.newInputStream(file)) {
      IgnoreNode node = new IgnoreNode();
      node.parse(in);
      return new IgnoreRules(base, node, this);
    } catch (IOException e) {
      return this; // Git also goes on without rules that it cannot read.
    }
  }
}

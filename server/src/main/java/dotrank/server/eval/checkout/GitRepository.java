package dotrank.server.eval.checkout;

import dotrank.server.batch.EvalException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.eclipse.jgit.api.errors.CanceledException;
import org.eclipse.jgit.diff.DiffConfig;
import org.eclipse.jgit.diff.DiffEntry;
import org.eclipse.jgit.diff.RenameDetector;
import org.eclipse.jgit.internal.storage.file.FileReftableDatabase;
import org.eclipse.jgit.internal.storage.file.FileReftableStack;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.NullProgressMonitor;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;
import org.eclipse.jgit.treewalk.EmptyTreeIterator;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.eclipse.jgit.treewalk.filter.TreeFilter;
import org.jspecify.annotations.Nullable;

/**
 * Reads commits and files from a repository's object store. It writes nothing, and runs no hook or
 * filter. Only regular files exist for it: no symbolic link or submodule. For use by one thread.
 */
public final class GitRepository implements AutoCloseable {
  /** Stands for the content of a file that is empty, or not there. */
  public static final ObjectId NO_CONTENT = ObjectId.zeroId();

  /** A commit that is no merge. A root commit has no parent. */
  public record Commit(ObjectId id, @Nullable ObjectId parent, int year) {}

  /** The newest commits first, and whether the history ended because the clone is shallow. */
  public record Log(List<Commit> commits, boolean cutOff) {}

  /** What a commit did to one file. The two paths differ only if it was renamed. */
  public record Change(String oldPath, String path, ObjectId before, ObjectId after) {}

  private final Repository repository;
  private final ObjectReader reader;
  private final Path top;
  private final String prefix;

  private GitRepository(Repository repository, Path top, String prefix) {
    this.repository = repository;
    this.reader = repository.newObjectReader();
    this.top = top;
    this.prefix = prefix;
  }

  /** The repository that this folder, given by its real path, is or lies in. */
  public static GitRepository around(Path folder) throws IOException {
    ReadOnlyGit.install();
    FileRepositoryBuilder builder = new FileRepositoryBuilder().findGitDir(folder.toFile());
    if (builder.getGitDir() == null) {
      throw new EvalException(
          folder + " is not in a git repository; name one, or leave --history out");
    }
    Repository repository = builder.setMustExist(true).build();
    for (String extension : List.of("objectformat", "partialclone")) {
      String value = repository.getConfig().getString("extensions", null, extension);
      if (value != null && !value.equals("sha1")) {
        repository.close();
        throw new IOException("it has extensions." + extension + " = " + value);
      }
    }
    if (repository.isBare() || folder.startsWith(builder.getGitDir().toPath())) {
      return new GitRepository(repository, folder, "");
    }
    Path top = repository.getWorkTree().toPath().toRealPath();
    StringBuilder prefix = new StringBuilder();
    if (folder.startsWith(top) && !folder.equals(top)) {
      top.relativize(folder).forEach(name -> prefix.append(name).append('/'));
    }
    return new GitRepository(repository, top, prefix.toString());
  }

  /** The work tree, or the folder of a bare repository. */
  public Path top() {
    return top;
  }

  /** What the paths in the folder that was opened start with: nothing, or such as "src/shop/". */
  public String prefix() {
    return prefix;
  }

  /**
   * The last commits that change the folder. Merges are left out: their lines were typed in the
   * commits that they merge, which are among these.
   */
  public Log log(int most) throws IOException {
    ObjectId head = head();
    List<Commit> commits = new ArrayList<>();
    if (head == null) {
      return new Log(commits, false);
    }
    Set<ObjectId> shallow = reader.getShallowCommits();
    boolean cutOff = false;
    try (RevWalk walk = new RevWalk(reader)) {
      walk.setRetainBody(false);
      walk.markStart(walk.parseCommit(head));
      for (RevCommit next = walk.next();
          next != null && commits.size() < most;
          next = walk.next()) {
        // It looks like a root commit that adds every file.
        boolean lacksParents = shallow.contains(next);
        cutOff |= lacksParents;
        if (!lacksParents && next.getParentCount() <= 1) {
          Commit commit =
              new Commit(
                  next.copy(),
                  next.getParentCount() == 0 ? null : next.getParent(0).copy(),
                  Instant.ofEpochSecond(next.getCommitTime()).atZone(ZoneOffset.UTC).getYear());
          if (prefix.isEmpty() || !differences(commit, path -> path.startsWith(prefix)).isEmpty()) {
            commits.add(commit);
          }
        }
      }
    }
    return new Log(commits, cutOff && commits.size() < most);
  }

  /** What the commit did to the files whose paths are wanted. */
  public List<Change> changes(Commit commit, Predicate<String> wanted) throws IOException {
    RenameDetector renames = new RenameDetector(reader, new Config().get(DiffConfig.KEY));
    renames.addAll(differences(commit, wanted));
    List<Change> changes = new ArrayList<>();
    try {
      for (DiffEntry entry : renames.compute(reader, NullProgressMonitor.INSTANCE)) {
        boolean was = isFile(entry.getOldMode());
        boolean is = isFile(entry.getNewMode());
        if (was || is) {
          changes.add(
              new Change(
                  was ? entry.getOldPath() : entry.getNewPath(),
                  is ? entry.getNewPath() : entry.getOldPath(),
                  was ? entry.getOldId().toObjectId() : NO_CONTENT,
                  is ? entry.getNewId().toObjectId() : NO_CONTENT));
        }
      }
    } catch (CanceledException e) {
      throw new AssertionError("nothing cancels it", e);
    }
    return changes;
  }

  /** The content of each wanted file before the commit, by path. */
  public Map<String, ObjectId> filesBefore(Commit commit, Predicate<String> wanted)
      throws IOException {
    Map<String, ObjectId> files = new HashMap<>();
    try (TreeWalk walk = new TreeWalk(reader)) {
      addTree(walk, commit.parent());
      walk.setRecursive(true);
      while (walk.next()) {
        if (isFile(walk.getFileMode(0)) && wanted.test(walk.getPathString())) {
          files.put(walk.getPathString(), walk.getObjectId(0));
        }
      }
    }
    return files;
  }

  public long size(ObjectId content) throws IOException {
    return content.equals(NO_CONTENT) ? 0 : reader.getObjectSize(content, Constants.OBJ_BLOB);
  }

  public InputStream open(ObjectId content) throws IOException {
    return content.equals(NO_CONTENT)
        ? InputStream.nullInputStream()
        : reader.open(content, Constants.OBJ_BLOB).openStream();
  }

  @Override
  public void close() {
    reader.close();
    repository.close();
  }

  /**
   * A linked work tree keeps its HEAD in a reftable of its own, where JGit does not look: it would
   * give the main work tree's.
   */
  private @Nullable ObjectId head() throws IOException {
    File own = repository.getDirectory();
    if (!(repository.getRefDatabase() instanceof FileReftableDatabase)
        || own.equals(repository.getCommonDirectory())) {
      return repository.resolve(Constants.HEAD);
    }
    File folder = new File(own, Constants.REFTABLE);
    try (var tables = new FileReftableStack(folder, null, repository::getConfig)) {
      Ref head = tables.getMergedReftable().exactRef(Constants.HEAD);
      if (head == null) {
        throw new IOException(folder + " holds no HEAD");
      }
      return head.isSymbolic()
          ? repository.resolve(head.getTarget().getName())
          : head.getObjectId();
    }
  }

  private List<DiffEntry> differences(Commit commit, Predicate<String> wanted) throws IOException {
    try (TreeWalk walk = new TreeWalk(reader)) {
      addTree(walk, commit.parent());
      addTree(walk, commit.id());
      walk.setRecursive(true);
      walk.setFilter(TreeFilter.ANY_DIFF);
      return DiffEntry.scan(walk).stream()
          .filter(entry -> wanted.test(entry.getOldPath()) || wanted.test(entry.getNewPath()))
          .toList();
    }
  }

  private void addTree(TreeWalk walk, @Nullable ObjectId commit) throws IOException {
    if (commit == null) {
      walk.addTree(new EmptyTreeIterator());
      return;
    }
    try (RevWalk commits = new RevWalk(reader)) {
      walk.addTree(commits.parseCommit(commit).getTree());
    }
  }

  private static boolean isFile(FileMode mode) {
    return (mode.getBits() & FileMode.TYPE_MASK) == FileMode.TYPE_FILE;
  }
}

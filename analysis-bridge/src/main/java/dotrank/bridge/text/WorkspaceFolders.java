package dotrank.bridge.text;

import dotrank.bridge.json.JsonSlice;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The folders that an editor has open, in its order. */
public record WorkspaceFolders(List<Path> paths) {

  /** From the params of {@code initialize}, which has three generations of fields for them. */
  public static WorkspaceFolders openedBy(JsonSlice params) {
    List<Path> folders = pathsOf(params.get("workspaceFolders"));
    if (!folders.isEmpty()) {
      return new WorkspaceFolders(folders);
    }
    Optional<String> root =
        params
            .get("rootUri")
            .string()
            .or(() -> params.get("rootPath").string().map(WorkspaceFolders::asUri));
    return new WorkspaceFolders(root.flatMap(FileUris::toPath).stream().toList());
  }

  /** After a {@code workspace/didChangeWorkspaceFolders} with these params. */
  public WorkspaceFolders changedBy(JsonSlice params) {
    List<Path> removed = pathsOf(params.get("event", "removed"));
    Stream<Path> kept = paths.stream().filter(path -> !removed.contains(path));
    Stream<Path> added = pathsOf(params.get("event", "added")).stream();
    return new WorkspaceFolders(Stream.concat(kept, added).distinct().toList());
  }

  public Optional<Path> first() {
    return paths.stream().findFirst();
  }

  private static String asUri(String path) {
    return "file:" + path.replace("%", "%25").replaceFirst("^(?=[A-Za-z]:)", "/");
  }

  private static List<Path> pathsOf(JsonSlice folders) {
    return folders.elements().stream()
        .flatMap(folder -> folder.get("uri").string().flatMap(FileUris::toPath).stream())
        .toList();
  }
}

package dotrank.it;

import java.lang.reflect.Executable;
import java.util.List;
import java.util.stream.Stream;

/** What a program can rely on of a class, one fact a line. */
final class Signatures {
  private Signatures() {}

  static List<String> of(Class<?> type) {
    Stream<String> supertypes =
        Stream.concat(
                Stream.ofNullable(type.getGenericSuperclass()),
                Stream.of(type.getGenericInterfaces()))
            .map(supertype -> "  is " + supertype.getTypeName());
    Stream<String> members =
        Stream.<Executable>concat(Stream.of(type.getConstructors()), Stream.of(type.getMethods()))
            .filter(member -> !member.getDeclaringClass().getName().startsWith("java."))
            .map(member -> "  " + member.toGenericString().replace("synchronized ", ""))
            .sorted();
    return Stream.concat(Stream.of(type.toGenericString()), Stream.concat(supertypes, members))
        .toList();
  }
}

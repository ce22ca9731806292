package dotrank.server.cli.options;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class CacheFolderTest {
  @ParameterizedTest
  @CsvSource({
    "Linux, USER, me, /account/.cache/dotrank/index",
    "Linux, HOME, /home, /home/.cache/dotrank/index",
    "Linux, HOME, relative, ",
    "Linux, XDG_CACHE_HOME, /cache, /cache/dotrank/index",
    "Linux, XDG_CACHE_HOME, relative, /account/.cache/dotrank/index",
    "Mac OS X, HOME, /home, /home/Library/Caches/dotrank/index",
    "Windows 11, LOCALAPPDATA, /local, /local/dotrank/index",
    "Linux, DOTRANK_INDEX_CACHE, /chosen, /chosen",
    "Linux, DOTRANK_INDEX_CACHE, off, ",
  })
  void itIsTheSystemsUsualOneUnlessAnotherIsChosen(
      String system, String variable, String value, Path expected) {
    assertThat(CacheFolder.in(Map.of(variable, value), system, "/account").orElse(null))
        .isEqualTo(expected);
  }
}

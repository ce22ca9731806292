package dotrank.runtime.internal.line.source;

import static org.assertj.core.api.Assertions.assertThat;

import dotrank.runtime.internal.syntax.Lexer;
import dotrank.runtime.internal.syntax.TokenKind;
import dotrank.runtime.internal.syntax.Tokens;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class SecretsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "SECRET_KEY = 'abc'", "dbPass = 'abc'", "TOKEN: str = os.environ.get('T', 'abc')",
            "user.set_password('abc')",
        "config['api-key'] = 'abc'", "x = {'client_secret': 'abc'}", "if pwd == 'abc': pass",
            "os.getenv('GITHUB_TOKEN', 'abc')",
        "f('ghp_abcdefghijklmnopqrst')", "f('AKIAIOSFODNN7EXAMPLE')", "f('Bearer abcdefgh')",
            "f('wJalrXUtnFEMIK7MDENGbPxRfiCY')",
        "f('https://example.org/?token=abcdef')", "token = f'abc'"
      })
  void theLastStringIsOne(String code) {
    assertThat(lastStringIsSecret(code)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bypass = 'abc'",
        "author = 'abc'",
        "token_type = 'bearer'",
        "password = form['pw1']",
        "password = form.get('field')",
        "f(password=typed, next='/home')",
        "f('AbstractSingletonProxyFactoryBean')",
        "f('2026-12-31T10:20:30')",
        "f('https://example.org/a:b')",
        "fields = ['password', 'email']"
      })
  void theLastStringIsNone(String code) {
    assertThat(lastStringIsSecret(code)).isFalse();
  }

  private static boolean lastStringIsSecret(String code) {
    Tokens tokens = Lexer.lex(code);
    int token = tokens.size();
    while (tokens.kind(token) != TokenKind.STRING
        && tokens.kind(token) != TokenKind.FSTRING_MIDDLE) {
      token--;
    }
    return Secrets.isOne(tokens, token);
  }
}

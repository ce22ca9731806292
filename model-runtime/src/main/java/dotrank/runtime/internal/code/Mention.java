package dotrank.runtime.internal.code;

/** A name's use after a dot, or its definition in a class or module. */
public record Mention(int token, Role role, Setting setting, Sequel sequel) {
  /** What is done with the name. */
  public enum Role {
    READ,
    CALLED,
    ASSIGNED,
    DEFINED
  }
}

package dotrank.runtime.internal.task;

/** What the menu and the language model's mix may know of a scored candidate, beside its score. */
public enum Fact {
  /** The open file uses it. */
  USED_IN_FILE,
  /** A member is used on such a receiver, in the file or the project; a name, in the file. */
  USED_ALIKE,
  /** Another file of the project uses the member, or imports the name. */
  USED_IN_PROJECT,
  /** It is private, and the cursor is outside its owner. */
  PRIVATE,
  /** Only its spelling speaks for it. */
  UNKNOWN,
  /** It is a member of a name that was just imported. */
  ON_IMPORT,
  /** Many projects of the corpus import it from its module. */
  COMMON_IMPORT,
  /** It would be imported from outside the project. */
  FOREIGN_IMPORT,
  /** It is a guess that the menu showed at the last letter. */
  SHOWN_BEFORE,
  /** It is a guess in a string argument, and only spells a name. Messages start with such words. */
  LIKE_PROSE,
  /** It is a key of the subscripted receiver in the open file, and the quote was just opened. */
  KNOWN_KEY
}

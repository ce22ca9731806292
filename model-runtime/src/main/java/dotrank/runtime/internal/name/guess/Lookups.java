package dotrank.runtime.internal.name.guess;

import static dotrank.runtime.internal.name.guess.Relation.CALL;
import static dotrank.runtime.internal.name.guess.Relation.FIELD;
import static dotrank.runtime.internal.name.guess.Relation.KIND;
import static dotrank.runtime.internal.name.guess.Relation.LABEL;
import static dotrank.runtime.internal.name.guess.Relation.OTHER_KIND;
import static dotrank.runtime.internal.name.guess.Relation.OWNER;
import static dotrank.runtime.internal.name.guess.Relation.PREVIOUS;
import static dotrank.runtime.internal.name.guess.Relation.TOKENS;

import dotrank.runtime.internal.context.NameContext;
import dotrank.runtime.internal.parser.MentionKey;
import dotrank.runtime.internal.parser.NameKey;
import dotrank.runtime.internal.parser.NameRole;
import dotrank.runtime.internal.parser.NameSlot;
import dotrank.runtime.internal.parser.NameUse;
import dotrank.runtime.internal.syntax.Brackets;
import dotrank.runtime.internal.syntax.Builtins;
import dotrank.runtime.internal.syntax.Hashes;
import dotrank.runtime.internal.syntax.Keywords;
import dotrank.runtime.internal.syntax.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Which mentions bear on a cursor, and how. */
final class Lookups {
  record Lookup(Relation relation, MentionKey key, int value) {}

  private static final int INIT = Hashes.of("__init__");

  /** In names and keywords: a few lines. */
  private static final int LOOK_BACK = 12;

  private final List<Lookup> found = new ArrayList<>();
  private final NameContext context;
  private final Tokens tokens;
  private final NameUse use;
  private final ClassHierarchy classes;

  private Lookups(NameContext context, ClassHierarchy classes) {
    this.context = context;
    this.tokens = context.tokens();
    this.use = context.use();
    this.classes = classes;
  }

  static List<Lookup> at(NameContext context, ClassHierarchy classes) {
    var lookups = new Lookups(context, classes);
    NameSlot slot = context.use().slot();
    if (context.quoted()) {
      lookups.string();
    } else if (context.arguments().isPresent()) {
      lookups.argument();
    } else if (slot.isInImport()) {
      lookups.add(CALL, MentionKey.PASSED_TO);
    } else if (slot == NameSlot.COINED || slot == NameSlot.STATEMENT) {
      lookups.definition();
    }
    return lookups.found;
  }

  private void string() {
    add(CALL, MentionKey.STRING_IN_CALL);
    add(OWNER, MentionKey.STRING_ON_RECEIVER);
    add(LABEL, MentionKey.STRING_FOR_LABEL);
    add(PREVIOUS, MentionKey.STRING_AFTER_STRING);
    add(TOKENS, MentionKey.STRING_AFTER_TOKENS);
    add(FIELD, MentionKey.ATTRIBUTE_OF, classes.withAncestors(classInQuestion()));
    add(KIND, MentionKey.STRING);
    add(OTHER_KIND, MentionKey.PASSED);
    add(OTHER_KIND, MentionKey.ATTRIBUTE);
  }

  private void argument() {
    int[] callee = callee();
    add(CALL, MentionKey.PASSED_TO);
    add(OWNER, MentionKey.PARAMETER_OF, callee);
    add(LABEL, MentionKey.ATTRIBUTE_OF, classes.withAncestors(classInQuestion()));
    add(PREVIOUS, MentionKey.PASSED_AFTER);
    add(FIELD, MentionKey.ATTRIBUTE_OF, callee);
    add(KIND, MentionKey.PASSED);
    add(OTHER_KIND, MentionKey.ATTRIBUTE);
  }

  private void definition() {
    add(CALL, MentionKey.BOUND_IN_FUNCTION);
    add(LABEL, MentionKey.BOUND_IN_SUBCLASS);
    add(PREVIOUS, MentionKey.BOUND_AFTER_NAME);
    add(TOKENS, MentionKey.BOUND_AFTER_TOKENS);
    add(KIND, MentionKey.BOUND);
    int own = use.scope().className().hash();
    if (use.scope().isClass()) {
      MentionKey key =
          use.role() == NameRole.FUNCTION ? MentionKey.METHOD_OF : MentionKey.ATTRIBUTE_OF;
      add(OWNER, key, classes.ancestors(own));
      add(FIELD, key, new int[] {own});
    } else if (use.role() == NameRole.PARAMETER) {
      add(OTHER_KIND, MentionKey.PASSED);
      if (Fixtures.areTakenAt(context)) {
        add(OWNER, MentionKey.FIXTURE);
      } else if (use.scope().functionName().hash() == INIT) {
        add(OWNER, MentionKey.PARAMETER_OF, classes.ancestors(own));
      }
    }
  }

  /** What is called, and the classes whose parameters and fields it takes over. */
  private int[] callee() {
    int own = use.scope().className().hash();
    if (use.owner() == INIT) {
      return classes.ancestors(own);
    }
    return classes.withAncestors(use.owner() == Keywords.CLS ? own : use.owner());
  }

  /**
   * The class that the call starts from, or else the last one read, as in {@code model = Order}.
   */
  private int classInQuestion() {
    int root = rootOfCallee();
    List<NameUse> uses = context.file().chunks().get(context.chunk()).names().uses();
    for (int i = context.index() - 1;
        root == 0 && i >= Math.max(0, context.index() - LOOK_BACK);
        i--) {
      NameUse other = uses.get(i);
      String name = tokens.text(other.token());
      boolean isClass =
          Character.isUpperCase(name.charAt(0))
              && !Builtins.has(name)
              && !name.equals(name.toUpperCase(Locale.ROOT));
      root =
          isClass && other.role() == NameRole.READ && other.slot() != NameSlot.BASE
              ? other.hash()
              : 0;
    }
    return root;
  }

  /** The {@code Order} of {@code Order.objects.filter(...).exclude(}, or 0. */
  private int rootOfCallee() {
    Brackets brackets = context.file().chunks().get(context.chunk()).brackets();
    int root = 0;
    for (int token = use.callee(); tokens.is(token - 1, '.'); ) {
      int opener = brackets.openerOf(token - 2);
      token = opener == Tokens.NONE ? token - 2 : opener - 1;
      if (tokens.isIdentifier(token) && Character.isUpperCase(tokens.text(token).charAt(0))) {
        root = tokens.hash(token);
      }
    }
    return root;
  }

  private void add(Relation relation, MentionKey key) {
    int value = key.at(tokens, use);
    if (value != NameKey.ABSENT) {
      found.add(new Lookup(relation, key, value));
    }
  }

  private void add(Relation relation, MentionKey key, int[] owners) {
    for (int owner : owners) {
      found.add(new Lookup(relation, key, key.of(owner)));
    }
  }
}

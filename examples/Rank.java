import dotrank.runtime.*;
import java.util.List;

class Rank {
  public static void main(String[] args) throws ModelException {
    String code = "with open(path, 'w') as out:\n    out.";
    var members = List.of(new Candidate("close", 0), new Candidate("write", 0));
    try (Model model = Model.shipped()) {
      Dot dot = Source.of(code).dotAt(code.length()).orElseThrow();
      model.prepare(dot).rank(members).forEach(member -> System.out.println(member.name()));
    }
  }
}

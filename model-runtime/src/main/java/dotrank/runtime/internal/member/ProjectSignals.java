package dotrank.runtime.internal.member;

import dotrank.runtime.internal.project.ProjectUses;
import dotrank.runtime.internal.signal.Signal;
import dotrank.runtime.internal.signal.Signal.Role;
import dotrank.runtime.internal.signal.SignalDeclarations;
import dotrank.runtime.internal.signal.SparseRows;
import java.util.List;
import java.util.function.Function;

/** How the project's other files use each candidate. */
final class ProjectSignals {
  private ProjectSignals() {}

  static void declare(List<Signal<MemberEvidence>> all) {
    MatchSignals.declare(declarations(all, ProjectUses::counts));
    SignalDeclarations<MemberEvidence, ProjectUses> project = declarations(all, uses -> uses);
    project.count("files", "In how many other files it occurs.", ProjectUses::files);
    project.count("in_folder", "How often it occurs in this folder.", ProjectUses::inFolder);
    project.countAndShare(
        "in_folder_on_receiver",
        "How often it occurs in this folder on the same receiver.",
        ProjectUses::inFolderOnReceiver);
    project.count(
        "imported",
        "How often it occurs in the modules that this file imports, or is the test of.",
        ProjectUses::inImported);
    project.listCount(
        "size",
        "How many other files the project has, up to 1,000.",
        e -> Math.min(DotSignals.LARGEST_SIZE, e.surroundings().project().size()));
  }

  private static <T> SignalDeclarations<MemberEvidence, T> declarations(
      List<Signal<MemberEvidence>> all, Function<ProjectUses, T> value) {
    return MemberSignalGroup.PROJECT.in(
        all,
        Role.SUPPORT,
        MemberEvidence.once(
            e -> {
              ProjectUses[] uses = e.inProject();
              return new SparseRows<T>(
                  uses.length, row -> uses[row].files() > 0 ? value.apply(uses[row]) : null);
            }));
  }
}

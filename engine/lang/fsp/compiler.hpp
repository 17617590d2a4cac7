#pragma once

#include <memory>
#include <set>

#include "lang/fsp/evaluator.hpp"
#include "model/lts/progress_goal.hpp"
#include "model/lts/system.hpp"

namespace piecewise::fsp {

/// Builds what a target uses, and nothing else. It reports mistakes and goes on where it can, so a system is only
/// meaningful if `diagnostics` has no errors afterwards.
class Compiler {
 public:
  Compiler(const File& file, const Sources& sources, const Overrides& overrides, Diagnostics& diagnostics,
           Budget& budget);

  /// A nested composite that hides actions is built as one process. From now on, one with more states than this is
  /// left as its processes side by side.
  void look_through_beyond(lts::StateId states) { most_nested_states_ = states; }

  lts::System system_of(const Process& target);
  /// What an assert sees: as in LTSA, the target's components side by side, before it is reduced.
  std::optional<lts::System> unreduced(const Process& target);
  /// Whether a system so far has needed the process.
  bool has_used(const Process& process) const { return used_.contains(&process); }
  /// One goal for each value of the declaration's indices.
  std::vector<lts::ProgressGoal> goals_of(const Progress& progress) const;
  const Evaluator& evaluator() const { return evaluator_; }

 private:
  /// One process, or the components of a composite that needs no building of its own.
  struct Member {
    std::string name;
    std::vector<lts::Component> components;
  };
  using Members = std::vector<Member>;

  const Process& find(const Name& name) const;
  Bindings parameters_of(const Process& target) const;
  std::shared_ptr<const lts::Lts> lts_of(const Process& process, const Bindings& parameters, Span use);
  lts::Lts build_composite(const Process& composite, const Bindings& parameters);
  lts::System open_system(const Process& composite, const Bindings& parameters);
  Members members_of(const Body& body, const Bindings& bindings);
  Members labelled_members(const Body& body, const Bindings& bindings);
  Members bare_members(const Body& body, const Bindings& bindings);
  Member member_of(const Call& call, const Bindings& bindings);
  std::optional<std::vector<lts::Component>> looked_through(const Process& composite, const Bindings& parameters,
                                                            Span use);
  Member monitor_of(const Assertion& assertion, const Call& call, const Bindings& bindings);
  void rename(Member& member, const std::function<Names(const std::string&)>& renaming);

  const File& file_;
  const Sources& sources_;
  const Overrides& overrides_;
  Diagnostics& diagnostics_;
  Budget& budget_;
  Evaluator evaluator_;
  std::map<std::string, const Process*> processes_;
  std::map<std::string, std::shared_ptr<const lts::Lts>> built_;  // Null while it is being built.
  std::set<const Process*> used_;
  std::optional<lts::StateId> most_nested_states_;
  std::size_t opened_ = 0;
  std::size_t depth_ = 0;
  std::size_t instances_ = 0;
  std::size_t formula_parts_ = 0;
};

}  // namespace piecewise::fsp

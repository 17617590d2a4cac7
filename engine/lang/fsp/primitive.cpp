#include "lang/fsp/primitive.hpp"

#include <algorithm>
#include <deque>
#include <utility>

#include "lang/fsp/renaming.hpp"

namespace piecewise::fsp {
namespace {

using lts::kError;
using lts::StateId;

/// Turns local processes into states. As in LTSA, equal continuations are not shared, and unreachable local processes
/// count for the alphabet.
class StateBuilder {
 public:
  StateBuilder(const Process& process, const Surroundings& around)
      : process_(process), around_(around), evaluator_(around.evaluator) {}

  /// All states, reachable or not, and the initial one.
  std::pair<lts::Lts, StateId> build(const Bindings& parameters) {
    for (const LocalDefinition& definition : process_.locals) declare(definition, parameters);
    for (const Instance& instance : instances_) {
      around_.diagnostics.attempt([&] { define(instance); });
      while (!pending_.empty()) {
        const Pending next = std::move(pending_.front());
        pending_.pop_front();
        around_.diagnostics.attempt([&] { add_moves(next); });
      }
    }
    if (process_.extension) {
      for (const std::string& action : evaluator_.labels(*process_.extension, parameters)) alphabet_.add(action);
    }
    return finish();
  }

 private:
  /// A local process with values for its indices.
  struct Instance {
    StateId state;
    const Local* body;
    Bindings bindings;
  };
  /// The moves of `source` for one action of a branch, still to be added.
  struct Pending {
    StateId source;
    const Branch* branch;
    std::size_t position;
    Bindings bindings;
  };

  StateId new_state(std::string name, Span span) {
    around_.budget.tick(4);
    const auto state = static_cast<StateId>(moves_.size());
    moves_.emplace_back();
    same_as_.push_back(state);
    landmarks_.push_back({std::move(name), span});
    return state;
  }

  static std::string instance_name(const std::string& name, const std::string& indices) {
    if (indices.empty()) return name;
    std::string text = name + "[";
    for (const char letter : indices) text += letter == '.' ? std::string("][") : std::string(1, letter);
    return text + "]";
  }

  void declare(const LocalDefinition& definition, const Bindings& parameters) {
    if (definition.indices.args.empty() && contains({"ERROR", "STOP", "END"}, definition.name.text)) {
      around_.diagnostics.warning(definition.name.span,
                                  fmt::format("this hides the built-in {}, which loses its meaning in {}",
                                              definition.name.text, process_.name.text),
                                  "give the local process another name");
    }
    evaluator_.for_each(definition.indices, parameters, [&](const std::string& indices, const Bindings& bindings) {
      const std::string name = instance_name(definition.name.text, indices);
      const StateId state = new_state(name, definition.name.span);
      if (!named_.emplace(name, state).second) {
        fail(definition.name.span, fmt::format("{} is defined twice in {}", name, process_.name.text),
             "remove one, or let their indices differ");
      }
      instances_.push_back({state, &definition.body, bindings});
    });
  }

  void define(const Instance& instance) {
    const Local* body = chosen_arm(*instance.body, instance.bindings);
    if (body && body->kind == Local::Kind::Choice) return add_branches(instance.state, *body, instance.bindings);
    const StateId target = state_of(*instance.body, instance.bindings);
    if (resolve(target) != instance.state) {
      same_as_[instance.state] = target;
      return;
    }
    around_.diagnostics.warning(
        instance.body->span,
        fmt::format("{} leads back to itself without any action, so it is stuck", landmarks_[instance.state].name),
        "put an action in between: (a -> P)");
  }

  /// Looks through conditionals. Null for a missing `else`.
  const Local* chosen_arm(const Local& local, const Bindings& bindings) const {
    const Local* arm = &local;
    while (arm && arm->kind == Local::Kind::Conditional) {
      const std::size_t index = evaluator_.holds(arm->condition, bindings) ? 0 : 1;
      arm = index < arm->arms.size() ? &arm->arms[index] : nullptr;
    }
    return arm;
  }

  StateId state_of(const Local& local, const Bindings& bindings) {
    const Local* arm = chosen_arm(local, bindings);
    if (!arm) return built_in("STOP", local.span);
    if (arm->kind == Local::Kind::Choice) {
      const StateId state = new_state("", arm->span);
      add_branches(state, *arm, bindings);
      return state;
    }
    StateId state = referenced(*arm, bindings);
    for (auto call = arm->sequence.rbegin(); call != arm->sequence.rend(); ++call)
      state = insert_before(*call, bindings, state);
    return state;
  }

  StateId built_in(const std::string& name, Span span) {
    if (named_.count(name) == 0) named_.emplace(name, new_state(name, span));
    return named_.at(name);
  }

  StateId referenced(const Local& reference, const Bindings& bindings) {
    Names indices;
    for (const Expr& index : reference.indices) indices.push_back(to_text(evaluator_.value(index, bindings)));
    const std::string name = instance_name(reference.name.text, join(indices, "."));
    if (name == "STOP" || name == "END") return built_in(name, reference.span);
    if (const auto found = named_.find(name); found != named_.end()) return found->second;
    if (name != "ERROR") {
      around_.diagnostics.warning(reference.span, name + " is not defined, so it stands for ERROR",
                                  hint_for(reference.name.text));
    }
    return kError;
  }

  std::string hint_for(const std::string& missing) const {
    Names known{"STOP", "END", "ERROR"};
    for (const LocalDefinition& definition : process_.locals) known.push_back(definition.name.text);
    if (contains(known, missing)) return "if that is not meant, guard the action with 'when', or check the indices";
    if (around_.file.find_process(missing)) {
      return fmt::format("a process can only go on with its own local processes; define {} after a comma, inside {}",
                         missing, process_.name.text);
    }
    return did_you_mean(missing, known, "define it after a comma, inside " + process_.name.text);
  }

  /// Copies a process in, with its END joined to `next`, and returns where the copy starts.
  StateId insert_before(const Call& call, const Bindings& bindings, StateId next) {
    const std::shared_ptr<const lts::Lts> inner = around_.build(call, bindings);
    if (!inner->end) {
      fail(call.name.span, fmt::format("{} never reaches END, so nothing can follow it", call.name.text),
           "let it finish with END");
    }
    std::vector<lts::Action> actions;
    for (lts::Action action = 0; action < inner->alphabet.size(); ++action)
      actions.push_back(alphabet_.add(inner->alphabet[action]));
    const auto offset = static_cast<StateId>(moves_.size());
    for (StateId state = 0; state < inner->states(); ++state) {
      new_state("", inner->landmarks.empty() ? call.name.span : inner->landmarks[state].span);
      for (const lts::Move& move : inner->transitions.from(state)) {
        moves_.back().push_back({actions[move.action], move.target == kError ? kError : move.target + offset});
      }
    }
    same_as_[offset + *inner->end] = next;
    return offset;
  }

  void add_branches(StateId state, const Local& choice, const Bindings& bindings) {
    for (const Branch& branch : choice.branches) {
      if (!branch.guard || evaluator_.holds(*branch.guard, bindings)) pending_.push_back({state, &branch, 0, bindings});
    }
  }

  void add_moves(const Pending& pending) {
    const std::vector<Expr>& actions = pending.branch->actions;
    const std::size_t following = pending.position + 1;
    evaluator_.for_each(
        actions[pending.position], pending.bindings, [&](const std::string& name, const Bindings& bindings) {
          const lts::Action action = alphabet_.add(name);
          const bool is_last = following == actions.size();
          const StateId target =
              is_last ? state_of(pending.branch->next, bindings) : new_state("", actions[following].span);
          if (!is_last) pending_.push_back({target, pending.branch, following, bindings});
          moves_[pending.source].push_back({action, target});
        });
  }

  StateId resolve(StateId state) {
    StateId root = state;
    while (root != kError && same_as_[root] != root) root = same_as_[root];
    while (state != root) state = std::exchange(same_as_[state], root);
    return root;
  }

  std::pair<lts::Lts, StateId> finish() {
    for (std::vector<lts::Move>& moves : moves_) {
      for (lts::Move& move : moves) move.target = resolve(move.target);
    }
    StateId initial = resolve(0);
    if (initial == kError) {
      initial = new_state(process_.name.text, process_.name.span);
      moves_[initial].push_back({lts::kTau, kError});
    }
    std::optional<StateId> end;
    if (named_.count("END") > 0 && resolve(named_.at("END")) != kError) end = resolve(named_.at("END"));
    return {{std::move(alphabet_), lts::Transitions(std::move(moves_)), end, std::move(landmarks_)}, initial};
  }

  const Process& process_;
  const Surroundings& around_;
  const Evaluator& evaluator_;
  lts::Alphabet alphabet_;
  lts::MoveLists moves_;
  std::vector<StateId> same_as_;  // A local process that only names another is that one.
  std::vector<lts::Landmark> landmarks_;
  std::unordered_map<std::string, StateId> named_;
  std::vector<Instance> instances_;
  std::deque<Pending> pending_;
};

void require_deterministic(const Process& property, const lts::Lts& lts) {
  const std::string message = fmt::format("the property {} must be deterministic", property.name.text);
  if (lts.transitions.has_tau()) fail(property.name.span, message, "a property cannot hide any of its actions");
  if (const std::optional<lts::Move> choice = lts.transitions.find_nondeterminism()) {
    fail(lts.landmarks[choice->target].span, message,
         fmt::format("from here '{}' leads to two different states; merge those branches",
                     lts.alphabet[choice->action]));
  }
}

}  // namespace

lts::Lts make_deterministic(lts::Lts lts, Budget& budget) {
  if (!lts.transitions.has_tau() && !lts.transitions.find_nondeterminism()) return lts;
  return lts::minimise(lts::determinise(lts, budget), budget);
}

lts::Lts compile_primitive(const Process& process, const Bindings& parameters, const Surroundings& surroundings) {
  Budget& budget = surroundings.budget;
  const Activity activity(budget, [&] { return "compiling " + process.name.text; });
  auto [lts, initial] = StateBuilder(process, surroundings).build(parameters);
  if (!process.relabels.empty())
    lts = lts::rename(lts, relabelling(process.relabels, surroundings.evaluator, parameters), budget);
  if (process.hiding) {
    const lts::System::ActionTest hidden = hidden_by(*process.hiding, surroundings.evaluator, parameters);
    lts = lts::rename(
        lts, [&](const std::string& action) { return hidden(action) ? Names{} : Names{action}; }, budget);
  }
  if (process.is_property) {
    require_deterministic(process, lts);
    lts = lts::complete_with_error(lts, budget);
  }
  lts = lts::reachable_part(lts, initial);
  if (process.is_minimal) lts = lts::minimise(lts, budget);
  return process.is_deterministic ? make_deterministic(std::move(lts), budget) : std::move(lts);
}

}  // namespace piecewise::fsp

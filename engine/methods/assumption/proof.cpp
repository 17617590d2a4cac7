#include "methods/assumption/proof.hpp"

#include <algorithm>

namespace piecewise::assumption {
namespace {

/// The actions outside `alphabet` at the last place where two words differ. They agree on `alphabet`, so there is one.
Names last_difference(const Names& left, const Names& right, const Names& alphabet) {
  const auto [in_left, in_right] = std::mismatch(left.rbegin(), left.rend(), right.rbegin(), right.rend());
  Names actions;
  if (in_left != left.rend() && !contains(alphabet, *in_left)) actions.push_back(*in_left);
  if (in_right != right.rend() && !contains(alphabet, *in_right)) actions.push_back(*in_right);
  return actions;
}

}  // namespace

Proof::Proof(const lts::System& whole, const Split& split, Journal& journal, Budget& budget)
    : whole_(whole), split_(split), journal_(journal), budget_(budget) {}

Effort Proof::effort() const {
  if (!teacher_) return earlier_;
  return {std::max({earlier_.largest_state_space, teacher_->m1.largest(), teacher_->m2.largest()}),
          earlier_.queries + teacher_->queries, earlier_.conjectures + teacher_->conjectures};
}

Names Proof::property_actions() const {
  Names actions = split_.interface;
  std::erase_if(actions, [&](const std::string& action) {
    const std::vector<std::uint32_t>& sharers = split_.m1.participants(*split_.m1.alphabet().find(action));
    return std::none_of(sharers.begin(), sharers.end(),
                        [&](std::uint32_t index) { return split_.m1.components()[index].is_property; });
  });
  return actions;
}

std::variant<Automaton, lts::Run> Proof::run(const Learner& learner, bool refine_alphabet) {
  Names alphabet = refine_alphabet ? property_actions() : split_.interface;
  if (refine_alphabet)
    journal_.note(fmt::format("The assumption starts with the shared actions that the property watches: {}.",
                              in_words(alphabet)));
  for (;;) {
    earlier_ = effort();
    teacher_ = std::make_unique<Teacher>(split_.m1, split_.m2, alphabet, budget_);
    const Activity activity(budget_, [&] { return "explored " + counted(teacher_->m1.largest(), "state") + " of M1"; });
    const bool fails_alone = !teacher_->is_safe({});
    if (fails_alone)
      journal_.note("M1 reaches ERROR before any action of the assumption, so there is nothing to learn.");
    Finding finding = fails_alone ? Finding(Letters{}) : learner(*teacher_, journal_, budget_);
    if (auto* assumption = std::get_if<Automaton>(&finding)) return std::move(*assumption);

    const auto [m1_path, m2_path] = teacher_->witnesses(std::get<Letters>(finding));
    const Names added =
        last_difference(shared_actions(teacher_->m1, m1_path), shared_actions(teacher_->m2, m2_path), alphabet);
    if (added.empty()) return interleave(m1_path, m2_path);
    journal_.note(fmt::format(
        "That is no run of the whole system, as the two sides disagree on {}; learning starts again with that added.",
        in_words(added)));
    alphabet.insert(alphabet.end(), added.begin(), added.end());
  }
}

Names Proof::shared_actions(const Side& side, const Side::Path& path) const {
  Names actions;
  for (const Side::Edge& edge : path) {
    const std::string& action = side.system().alphabet()[edge.action];
    if (contains(split_.interface, action)) actions.push_back(action);
  }
  return actions;
}

void Proof::place(const Side& side, lts::StateId state, lts::Locals& whole_state) const {
  if (state == lts::kError) return;
  const lts::Locals locals = side.locals(state);
  auto next = locals.begin();
  for (std::uint32_t index = 0; index < whole_.size(); ++index) {
    if (split_.in_m1[index] == (&side == &teacher_->m1)) whole_state[index] = *next++;
  }
}

lts::Run Proof::interleave(const Side::Path& m1_path, const Side::Path& m2_path) const {
  lts::Run run;
  lts::Locals state = whole_.initial();
  const auto take = [&](const std::string& action, const lts::Locals& target, bool fails) {
    for (const lts::SystemMove& move : whole_.moves(state)) {
      if (whole_.alphabet()[move.action] != action || (fails ? !lts::is_error(move.target) : move.target != target))
        continue;
      run.push_back(move);
      state = move.target;
      return;
    }
  };
  const Side& m1 = teacher_->m1;
  const Side& m2 = teacher_->m2;
  auto other = m2_path.begin();
  for (const Side::Edge& edge : m1_path) {
    const std::string& action = m1.system().alphabet()[edge.action];
    lts::Locals target = state;
    // M2 catches up on its own until it is ready for this action.
    for (bool is_waiting = contains(split_.interface, action); is_waiting; ++other) {
      place(m2, other->target, target);
      is_waiting = m2.system().alphabet()[other->action] != action;
      if (is_waiting) take(m2.system().alphabet()[other->action], target, false);
    }
    place(m1, edge.target, target);
    take(action, target, edge.target == lts::kError);
  }
  return run;
}

}  // namespace piecewise::assumption

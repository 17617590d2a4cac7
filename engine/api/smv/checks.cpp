#include "api/smv/checks.hpp"

#include <numeric>
#include <set>

#include "api/smv/invariants.hpp"
#include "api/smv/warnings.hpp"
#include "base/turns.hpp"
#include "model/finite/safety.hpp"

namespace piecewise::smv {
namespace {

using Logic = finite::Property::Logic;

/// Invariants go first, since they seldom take long; what they leave open goes to the BDDs.
class Checks {
 public:
  Checks(finite::Model& model, const Context& context, Report& report)
      : model_(model), context_(context), report_(report), temporal_(model, context, report) {}

  void run() {
    ask_properties(model_, report_);
    answer_in_turns();
    add_warnings(model_, temporal_, context_, report_);
  }

 private:
  /// Each invariant has its own turns. CTL and LTL need the same reachable states, so they have theirs together.
  void answer_in_turns() {
    Invariants invariants(model_, sort_properties(), context_, report_);
    const auto may_need_bdds = [&](std::size_t index) {
      return !finite::equals_its_invariant(model_, model_.properties[index]);
    };
    if (context_.options.method == "auto" || context_.options.method == "bdd")
      invariants.share_states(
          temporal_, !for_bdds_.empty() || std::any_of(as_invariants_.begin(), as_invariants_.end(), may_need_bdds));
    const std::size_t all_temporal = as_invariants_.size();
    std::vector<std::size_t> items(all_temporal + (for_bdds_.empty() ? 0 : 1));
    std::iota(items.begin(), items.end(), 0);
    const auto answer = [&](std::size_t at) {
      if (at == all_temporal) return answer_temporal();
      report_.decide(as_invariants_[at], [&] { return answer_invariant(invariants, at); });
    };
    take_turns(context_.budget, items, answer,
               [&](std::size_t at) { report_.count_time(at == all_temporal ? for_bdds_[0] : as_invariants_[at]); });
  }

  std::vector<finite::Invariant> sort_properties() {
    std::vector<finite::Invariant> invariants;
    for (std::size_t index = 0; index < model_.properties.size(); ++index) {
      const finite::Property& property = model_.properties[index];
      if (property.logic == Logic::Unsupported) continue;
      const bool skips_invariant = context_.options.method == "bdd" && property.logic != Logic::Invariant;
      const auto invariant = skips_invariant ? std::nullopt : finite::as_invariant(model_, property);
      (invariant ? as_invariants_ : for_bdds_).push_back(index);
      if (invariant) invariants.push_back(*invariant);
    }
    return invariants;
  }

  void answer_temporal() {
    if (const std::optional<std::string> reason = within_budget([&] { temporal_.checker(); })) {
      for (const std::size_t index : for_bdds_) report_.answer(index, Answer::unknown(*reason));
      return;
    }
    std::erase_if(for_bdds_, [&](std::size_t index) { return !report_.is_open(index); });
    report_.decide_in_turns(for_bdds_, [&](std::size_t index) { return temporal_.answer(model_.properties[index]); });
  }

  Answer answer_invariant(Invariants& invariants, std::size_t at) {
    const finite::Property& property = model_.properties[as_invariants_[at]];
    if (!refuted_.contains(at)) {
      finite::Run run;
      Answer found = invariants.answer(at, property.name, run);
      if (found.trace && property.logic != Logic::Invariant) temporal_.add_subformulas(property, run, *found.trace);
      if (!found.trace || finite::equals_its_invariant(model_, property)) return found;
      refuted_.insert(at);
    }
    return temporal_.answer(property);
  }

  finite::Model& model_;
  const Context& context_;
  Report& report_;
  TemporalAnswers temporal_;
  std::vector<std::size_t> as_invariants_;  // Both by their places among the model's properties.
  std::vector<std::size_t> for_bdds_;
  std::set<std::size_t> refuted_;  // Invariants whose bad state may lie on no fair path.
};

}  // namespace

void ask_properties(const finite::Model& model, Report& report) {
  constexpr const char* kKinds[] = {"invariant", "ctl", "ltl", "psl", "compute", "compute"};
  report.model["variables"] = model.variable_count();
  report.model["components"] = model.memberships.size();
  for (const finite::Property& property : model.properties)
    report.ask({property.is_psl ? "psl" : kKinds[static_cast<int>(property.logic)], property.name, property.span});
  report.announce();
  for (std::size_t index = 0; index < model.properties.size(); ++index) {
    if (model.properties[index].logic == Logic::Unsupported)
      report.answer(index, Answer::unknown(model.properties[index].obstacle));
  }
}

void check_properties(finite::Model& model, const Context& context, Report& report) {
  Checks(model, context, report).run();
}

}  // namespace piecewise::smv

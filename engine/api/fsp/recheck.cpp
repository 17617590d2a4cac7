#include "api/fsp/recheck.hpp"

#include "lang/fsp/compiler.hpp"
#include "lang/fsp/syntax/parser.hpp"
#include "model/lts/operators.hpp"
#include "model/lts/product.hpp"

namespace piecewise::fsp {
namespace {

struct LastProof {
  std::string settings;
  std::vector<lts::Component> m1;
  std::vector<lts::Component> m2;
  lts::Lts assumption;
  bool is_minimal;
};

std::string settings_of(const assumption::Split& split, const Options& options) {
  return fmt::format("{} {} {} {}", options.method, options.refine_alphabet, options.target, join(split.m1_names, " "));
}

bool same_behaviour(const lts::Component& left, const lts::Component& right) {
  return left.lts->alphabet.visible() == right.lts->alphabet.visible() &&
         left.lts->transitions == right.lts->transitions;
}

bool same_side(const std::vector<lts::Component>& before, const lts::System& now) {
  return std::equal(before.begin(), before.end(), now.components().begin(), now.components().end(), same_behaviour);
}

/// An assumption may be written as a property, whose way to say "not allowed" is ERROR.
lts::Lts without_errors(lts::Lts lts) {
  lts::Transitions allowed;
  for (lts::StateId state = 0; state < lts.states(); ++state) {
    std::vector<lts::Move> moves(lts.transitions.from(state).begin(), lts.transitions.from(state).end());
    std::erase_if(moves, [](const lts::Move& move) { return move.target == lts::kError; });
    allowed.add_state(std::move(moves));
  }
  lts.transitions = std::move(allowed);
  return lts;
}

std::optional<KnownAssumption> read_assumption(std::uint32_t source, const Context& context) {
  const File file = parse(context.sources, source, context.diagnostics);
  if (context.diagnostics.has_errors()) return std::nullopt;
  if (!file.last_definition())
    fail({}, "the assumption defines no process", "give the FSP text that an earlier check printed");
  const Overrides none;
  const lts::System system =
      Compiler(file, context.sources, none, context.diagnostics, context.budget).system_of(*file.last_definition());
  return KnownAssumption{lts::determinise(without_errors(lts::compose(system, context.budget)), context.budget), true};
}

}  // namespace

std::optional<KnownAssumption> known_assumption(const assumption::Split& split, const Context& context) {
  if (context.options.assumption_file) return read_assumption(*context.options.assumption_file, context);
  const auto* last = std::any_cast<LastProof>(&context.memory);
  if (!context.options.reuse || !last || last->settings != settings_of(split, context.options)) return std::nullopt;
  const bool m1_is_same = same_side(last->m1, split.m1);
  const bool m2_is_same = same_side(last->m2, split.m2);
  return KnownAssumption{last->assumption, false, last->is_minimal && m1_is_same && m2_is_same, m1_is_same, m2_is_same};
}

void remember_assumption(const assumption::Split& split, const lts::Lts& lts, bool is_minimal, const Context& context) {
  context.memory =
      LastProof{settings_of(split, context.options), split.m1.components(), split.m2.components(), lts, is_minimal};
}

}  // namespace piecewise::fsp

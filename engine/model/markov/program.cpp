#include "model/markov/program.hpp"

#include <algorithm>
#include <cmath>

#include "base/diagnostics.hpp"

namespace piecewise::markov {
namespace {

void split_conjunction(Expression condition, std::vector<Expression>& conjuncts) {
  if (condition.op != Expression::Op::And) return conjuncts.push_back(std::move(condition));
  for (Expression& arg : condition.args) split_conjunction(std::move(arg), conjuncts);
}

/// Adds `x = 3`, `b` or `!b` to the guard's bits, if the condition is such a test.
bool add_bit_test(const Expression& condition, Guard& guard) {
  const bool is_equation = condition.op == Expression::Op::Equal && condition.args[1].is_constant();
  const Expression& variable = is_equation || condition.op == Expression::Op::Not ? condition.args[0] : condition;
  if (variable.op != Expression::Op::Variable || variable.field.word != 0) return false;
  const double wanted = is_equation ? condition.args[1].value - variable.value : &variable == &condition;
  const Word mask = variable.field.mask << variable.field.shift;
  const bool fits = wanted >= 0 && wanted <= static_cast<double>(variable.field.mask) && wanted == std::floor(wanted);
  if (!fits || (guard.mask & mask) != 0) return false;
  guard.mask |= mask;
  guard.bits |= static_cast<Word>(wanted) << variable.field.shift;
  return true;
}

/// The last variable that an expression reads. Fields are laid out in the order of the variables.
std::size_t last_variable(const Expression& expression, const std::vector<Variable>& variables) {
  std::size_t last = 0;
  for (const Expression& arg : expression.args) last = std::max(last, last_variable(arg, variables));
  for (std::size_t at = 0; expression.op == Expression::Op::Variable && at < variables.size(); ++at) {
    const BitField& field = variables[at].field;
    if (field.mask != 0 && field.word == expression.field.word && field.shift == expression.field.shift) last = at;
  }
  return last;
}

/// Backtracking, which tests each conjunct as soon as its variables have values.
std::vector<Word> solutions_of(const Expression& condition, const Program& program, Budget& budget) {
  const std::vector<Variable>& variables = program.variables;
  std::vector<Expression> conjuncts;
  split_conjunction(condition, conjuncts);
  std::vector<Guard> due(variables.size());
  for (Expression& conjunct : conjuncts) due[last_variable(conjunct, variables)].rest.push_back(std::move(conjunct));
  std::vector<Word> state(program.words, 0);
  std::vector<Word> found;
  const Activity activity(budget, [&] { return "found " + counted(found.size() / program.words, "initial state"); });
  for (std::vector<std::int64_t> next_offsets{0}; !next_offsets.empty();) {
    budget.tick();
    const std::size_t level = next_offsets.size() - 1;
    if (next_offsets.back() > variables[level].high - variables[level].low) {
      next_offsets.pop_back();
      continue;
    }
    variables[level].field.set(state.data(), next_offsets.back()++);
    if (!due[level].holds(state.data())) continue;
    if (level + 1 < variables.size())
      next_offsets.push_back(0);
    else
      found.insert(found.end(), state.begin(), state.end());
  }
  if (found.empty())
    fail(condition.span, "no state meets this initial condition", "check it against the variables' ranges");
  return found;
}

}  // namespace

std::string Variable::text(const Word* state) const {
  if (is_bool) return field.get(state) != 0 ? "true" : "false";
  return std::to_string(low + field.get(state));
}

void apply_update(const Branch& branch, const std::vector<Variable>& variables, const Word* state, Word* target) {
  for (const Assignment& assignment : branch.assignments) {
    const Variable& variable = variables[assignment.variable];
    const double value = evaluate(assignment.value, state);
    if (!(value >= static_cast<double>(variable.low) && value <= static_cast<double>(variable.high))) {
      fail(assignment.value.span,
           fmt::format("this command sets {} to {}, outside its range {}..{}", variable.name, value, variable.low,
                       variable.high),
           "widen the range, or strengthen the command's guard");
    }
    variable.field.set(target, static_cast<std::int64_t>(value) - variable.low);
  }
}

Guard make_guard(Expression condition) {
  std::vector<Expression> conjuncts;
  split_conjunction(std::move(condition), conjuncts);
  Guard guard;
  for (Expression& conjunct : conjuncts) {
    if (!add_bit_test(conjunct, guard)) guard.rest.push_back(std::move(conjunct));
  }
  return guard;
}

std::string Program::describe(const Word* state) const {
  std::string text;
  for (const Variable& variable : variables)
    text.append(text.empty() ? "" : ", ").append(variable.name).append("=").append(variable.text(state));
  return text;
}

std::vector<Word> Program::initial_states(Budget& budget) const {
  if (initial_condition && !variables.empty()) return solutions_of(*initial_condition, *this, budget);
  std::vector<Word> state;
  for (const auto& start : initial_distribution) state.insert(state.end(), start.first.begin(), start.first.end());
  if (!state.empty()) return state;
  state.assign(words, 0);
  for (const Variable& variable : variables) variable.field.set(state.data(), variable.initial - variable.low);
  return state;
}

}  // namespace piecewise::markov

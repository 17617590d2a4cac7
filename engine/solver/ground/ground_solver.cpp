#include "solver/ground/ground_solver.hpp"

#include <algorithm>

#include "logic/terms/walk.hpp"

namespace piecewise {
namespace {

using symbolic::Op;
using symbolic::SortKind;

/// Transitivity takes a clause for each triple of elements, and congruence one for each pair of applications.
constexpr std::size_t kMostElements = 24;
constexpr std::size_t kMostApplications = 200;

}  // namespace

GroundSolver::GroundSolver(const symbolic::Terms& terms, Term premise, bool is_ordered, Budget& budget)
    : terms_(terms),
      premise_(premise),
      is_ordered_(is_ordered),
      budget_(budget),
      graph_(budget),
      solver_(budget),
      encoder_(graph_, solver_) {}

std::optional<bool> GroundSolver::is_satisfiable(Term query) {
  if (!can_encode(premise_)) return std::nullopt;
  encoder_.require(encode(premise_));
  if (!can_encode(query)) return std::nullopt;
  const bool has_solution = solver_.solve({encoder_.literal(encode(query))});
  const bool has_numbers = with_numbers_.contains(premise_) || with_numbers_.contains(query);
  return has_solution && has_numbers ? std::nullopt : std::optional(has_solution);
}

bool GroundSolver::can_encode(Term root) {
  std::unordered_set<Term> seen;
  std::map<Term, std::size_t> applied;
  std::map<symbolic::Sort, std::size_t> added;
  bool can = true;
  const auto is_done = [&](Term term) { return !can || values_.contains(term) || seen.contains(term); };
  symbolic::walk(terms_, root, is_done, [&](Term term) {
    seen.insert(term);
    can = is_supported(term);
    const symbolic::Sort sort = terms_.sort(term);
    if (is_element(term) && elements_[sort].size() + ++added[sort] > kMostElements) can = false;
    if (terms_.op(term) != Op::Apply) return;
    const Term function = terms_.arguments(term)[0];
    if (applications_[function].size() + ++applied[function] > kMostApplications) can = false;
  });
  return can;
}

bool GroundSolver::is_supported(Term term) const {
  const SortKind kind = terms_.kind(term);
  const Op op = terms_.op(term);
  if (kind == SortKind::Function) return op == Op::Variable;
  if (kind != SortKind::Bool && kind != SortKind::Enum && !is_element(term)) return false;
  if (op == Op::Add || op == Op::Sub) return true;
  if (op == Op::Less)
    return is_number(terms_.arguments(term)[0]) || (is_ordered_ && is_element(terms_.arguments(term)[0]));
  if (op == Op::Equal) return terms_.kind(terms_.arguments(term)[0]) != SortKind::Function;
  return op == Op::Constant || op == Op::Variable || op == Op::Apply || op == Op::Not || op == Op::And ||
         op == Op::Or || op == Op::Ite;
}

bool GroundSolver::is_number(Term term) const {
  return terms_.kind(term) == SortKind::Int || terms_.kind(term) == SortKind::Real;
}

bool GroundSolver::is_element(Term term) const {
  return terms_.kind(term) == SortKind::Uninterpreted || is_number(term);
}

aig::Edge GroundSolver::encode(Term root) {
  symbolic::walk(
      terms_, root, [&](Term term) { return values_.contains(term); }, [&](Term term) { define(term); });
  return values_.at(root)[0];
}

void GroundSolver::define(Term term) {
  budget_.tick(10);
  const Op op = terms_.op(term);
  const std::span<const Term> operands = terms_.arguments(term);
  const auto has_numbers = [&](Term operand) { return with_numbers_.contains(operand); };
  if (is_number(term) || std::any_of(operands.begin(), operands.end(), has_numbers)) with_numbers_.insert(term);
  if (op != Op::Variable && op != Op::Apply && !is_element(term)) {
    values_[term] = connective(term);
    return;
  }
  define_unknown(term);
  if (op == Op::Apply) add_application(term);
  if (op == Op::Add || op == Op::Sub) add_sum(term);
  if (op == Op::Ite)
    require({graph_.choose(values_.at(operands[0])[0], equal(term, operands[1]), equal(term, operands[2]))});
}

/// The value of a Boolean or a member of an enumeration that follows from its operands.
aig::Edges GroundSolver::connective(Term term) {
  const std::span<const Term> operands = terms_.arguments(term);
  const Op op = terms_.op(term);
  if (op == Op::Equal) return {equal(operands[0], operands[1])};
  if (op == Op::Less) return {~at_most_.at({operands[1], operands[0]})};
  if (op == Op::Not) return {~values_.at(operands[0])[0]};
  aig::Edges edges;
  if (op == Op::Constant) {
    if (terms_.kind(term) == SortKind::Bool) return {term == symbolic::kTrue ? aig::kHigh : aig::kLow};
    edges.assign(terms_.info(terms_.sort(term)).members.size(), aig::kLow);
    edges.at(*terms_.value(term).as_int64()) = aig::kHigh;
    return edges;
  }
  if (op == Op::Ite) {
    edges = values_.at(operands[1]);
    for (std::size_t at = 0; at < edges.size(); ++at) {
      edges[at] = graph_.choose(values_.at(operands[0])[0], edges[at], values_.at(operands[2])[at]);
    }
    return edges;
  }
  for (const Term operand : operands) edges.push_back(values_.at(operand)[0] ^ (op == Op::Or));
  return {graph_.all(edges) ^ (op == Op::Or)};
}

/// Lets a term have any value of its sort.
void GroundSolver::define_unknown(Term term) {
  aig::Edges edges;
  const SortKind kind = terms_.kind(term);
  if (kind == SortKind::Bool) edges = graph_.leaves(1);
  if (is_element(term)) add_element(term);
  // A member is the value if it is the first whose leaf is true, and the last one needs no leaf.
  aig::Edge none_before = aig::kHigh;
  for (std::size_t left = terms_.info(terms_.sort(term)).members.size(); left > 0; --left) {
    const aig::Edge leaf = left > 1 ? graph_.leaf() : aig::kHigh;
    edges.push_back(graph_.both(none_before, leaf));
    none_before = graph_.both(none_before, ~leaf);
  }
  values_[term] = std::move(edges);
}

void GroundSolver::add_element(Term element) {
  std::vector<Term>& peers = elements_[terms_.sort(element)];
  const bool is_ordered = is_ordered_ || is_number(element);
  at_most_[{element, element}] = aig::kHigh;
  for (const Term other : peers) {
    const aig::Edge below = at_most_[{element, other}] = graph_.leaf();
    const aig::Edge above = at_most_[{other, element}] = is_ordered ? graph_.leaf() : below;
    if (is_ordered) require({below, above});
    if (!terms_.is_constant(element) || !terms_.is_constant(other)) continue;
    require({terms_.value(element) < terms_.value(other) ? ~above : ~below});
  }
  const auto chain = [&](Term low, Term middle, Term high) {
    require({~at_most_.at({low, middle}), ~at_most_.at({middle, high}), at_most_.at({low, high})});
  };
  for (const Term first : peers) {
    for (const Term second : peers) {
      if (first == second) continue;
      chain(element, first, second);
      chain(first, element, second);
      chain(first, second, element);
    }
  }
  peers.push_back(element);
  if (terms_.kind(element) != SortKind::Int) return;
  for (const auto& [lower, upper] : adjacent_) require_adjacent(lower, upper, element);
}

/// Adding a constant leads up or down, and adding 1 to an integer skips none.
void GroundSolver::add_sum(Term sum) {
  const std::span<const Term> operands = terms_.arguments(sum);
  if (!terms_.is_constant(operands[1])) return;
  const symbolic::Number step = terms_.op(sum) == Op::Add ? terms_.value(operands[1]) : -terms_.value(operands[1]);
  if (step.is_zero()) return require({equal(sum, operands[0])});
  const Term lower = step > 0 ? operands[0] : sum;
  const Term upper = step > 0 ? sum : operands[0];
  require({~at_most_.at({upper, lower})});
  if (terms_.kind(sum) != SortKind::Int || step.abs() != 1) return;
  adjacent_.emplace_back(lower, upper);
  for (const Term other : elements_[symbolic::kInt]) require_adjacent(lower, upper, other);
}

void GroundSolver::require_adjacent(Term lower, Term upper, Term other) {
  require({at_most_.at({other, lower}), at_most_.at({upper, other})});
}

void GroundSolver::add_application(Term application) {
  const std::span<const Term> operands = terms_.arguments(application);
  std::vector<Term>& earlier = applications_[operands[0]];
  for (const Term other : earlier) {
    aig::Edge same_arguments = aig::kHigh;
    for (std::size_t at = 1; at < operands.size(); ++at) {
      same_arguments = graph_.both(same_arguments, equal(operands[at], terms_.arguments(other)[at]));
    }
    require({~same_arguments, equal(application, other)});
  }
  earlier.push_back(application);
}

aig::Edge GroundSolver::equal(Term left, Term right) {
  if (is_element(left)) {
    return graph_.both(at_most_.at({left, right}), at_most_.at({right, left}));
  }
  const aig::Edges& first = values_.at(left);
  const aig::Edges& second = values_.at(right);
  if (terms_.kind(left) == SortKind::Bool) return graph_.same(first[0], second[0]);
  aig::Edge shared = aig::kLow;
  for (std::size_t at = 0; at < first.size(); ++at) shared = graph_.either(shared, graph_.both(first[at], second[at]));
  return shared;
}

void GroundSolver::require(std::initializer_list<aig::Edge> clause) {
  std::vector<sat::Lit> literals;
  for (const aig::Edge edge : clause) literals.push_back(encoder_.literal(edge));
  solver_.add_clause(literals);
}

}  // namespace piecewise

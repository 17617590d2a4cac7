#include "check/finite/bdd/encoding.hpp"

#include <algorithm>
#include <numeric>

#include "model/finite/codes.hpp"

namespace piecewise::finite {
namespace {

constexpr std::uint32_t kWide = 8;

std::vector<std::uint32_t> variables_in(const Model& model, const Slice& slice, Term extra) {
  std::vector<std::uint32_t> variables;
  if (slice.is_whole) {
    variables.resize(model.variable_count());
    std::iota(variables.begin(), variables.end(), 0);
    return variables;
  }
  std::vector<Term> roots{extra};
  for (const auto* list : {&slice.init, &slice.trans, &slice.invar}) {
    for (const Constraint& constraint : *list) roots.push_back(constraint.formula);
  }
  for (const Constraint& constraint : slice.invar) {
    if (constraint.function != kNoTerm && !constraint.chooses) roots.push_back(constraint.function);
  }
  for (const Term term : symbolic::subterms(model.terms, roots)) {
    if (const std::optional<Role> role = model.role(term)) variables.push_back(role->variable);
  }
  std::sort(variables.begin(), variables.end());
  variables.erase(std::unique(variables.begin(), variables.end()), variables.end());
  return variables;
}

/// Orders variables by a depth-first walk of the component graph, so that those that talk to each other are close.
std::vector<std::uint32_t> in_graph_order(const Model& model, const std::vector<std::uint32_t>& variables) {
  std::map<std::uint32_t, std::vector<std::uint32_t>> waiting;
  for (const std::uint32_t variable : variables) waiting[model.variable(variable).component].push_back(variable);
  std::vector<std::uint32_t> order = std::move(waiting[symbolic::kNoComponent]);
  waiting.erase(symbolic::kNoComponent);
  std::vector<std::uint32_t> stack;
  while (!waiting.empty()) {
    if (stack.empty()) stack.push_back(waiting.begin()->first);
    const auto found = waiting.find(stack.back());
    stack.pop_back();
    if (found == waiting.end()) continue;
    order.insert(order.end(), found->second.begin(), found->second.end());
    std::vector<std::uint32_t> touched = model.memberships[found->first].touches;
    std::sort(touched.begin(), touched.end());
    stack.insert(stack.end(), touched.rbegin(), touched.rend());
    waiting.erase(found);
  }
  return order;
}

}  // namespace

Encoding::Encoding(Model& model, const Slice& slice, Term extra, Budget& budget)
    : manager(budget),
      model_(model),
      slice_(slice),
      graph_(budget),
      blaster_(
          model, graph_,
          [this](Term variable) {
            const Role role = *model_.role(variable);
            return role.time == Role::Time::Next ? bits_[role.variable].next : bits_[role.variable].current;
          },
          [this](Term variable) { return definitions_.contains(variable) ? definitions_[variable] : kNoTerm; }) {
  for (const Constraint& constraint : slice.invar) {
    if (constraint.assigns == symbolic::kNoVariable || constraint.chooses) continue;
    definitions_[model.variable(constraint.assigns).current] = constraint.function;
    definitions_[model.variable(constraint.assigns).next] = model.primed(constraint.function);
  }
  // Wide variables go last with their bits interleaved, without which a sum or a copy is exponential.
  std::vector<std::uint32_t> wide;
  std::uint32_t widest = 0;
  for (const std::uint32_t variable : in_graph_order(model, variables_in(model, slice, extra))) {
    if (definitions_.contains(model.variable(variable).current)) continue;
    const std::uint32_t width = model.domain(variable).bits();
    bits_[variable] = {aig::Edges(width), aig::Edges(width)};
    widest = std::max(widest, width);
    if (width >= kWide) wide.push_back(variable);
    for (std::uint32_t bit = width; width < kWide && bit-- > 0;) add_bit(variable, bit);
  }
  for (std::uint32_t bit = widest; bit-- > 0;) {
    for (const std::uint32_t variable : wide) {
      if (bit < model.domain(variable).bits()) add_bit(variable, bit);
    }
  }
}

void Encoding::add_bit(std::uint32_t variable, std::uint32_t bit) {
  (model_.variable(variable).is_input() ? input_bits : state_bits).push_back(manager.add_pair());
  bits_[variable].current[bit] = graph_.leaf();
  bits_[variable].next[bit] = graph_.leaf();
  owners_.emplace_back(variable, bit);
}

std::vector<Bdd> Encoding::convert(const aig::Edges& edges) {
  aig::Edges roots;
  for (const aig::Edge edge : edges) {
    for (const aig::Edge conjunct : graph_.conjuncts(edge)) roots.push_back(conjunct);
  }
  // A gate's BDD is dropped after its last reader, so that sifting sees only what matters.
  std::vector<std::uint32_t> readers(graph_.size(), 0);
  for (const aig::Edge root : roots) ++readers[root.node()];
  for (aig::Node node = graph_.size(); node-- > 1;) {
    if (readers[node] == 0 || !graph_.is_gate(node)) continue;
    ++readers[graph_.left(node).node()];
    ++readers[graph_.right(node).node()];
  }
  std::vector<Bdd> images(graph_.size());
  images[0] = manager.constant(false);
  const auto take = [&](aig::Edge edge) {
    const Bdd image = --readers[edge.node()] == 0 ? std::move(images[edge.node()]) : images[edge.node()];
    return edge.negated() ? ~image : image;
  };
  for (aig::Node node = 1; node < graph_.size(); ++node) {
    if (readers[node] == 0) continue;
    images[node] =
        graph_.is_gate(node) ? take(graph_.left(node)) & take(graph_.right(node)) : manager.variable(node - 1);
  }
  std::vector<Bdd> conjuncts;
  for (const aig::Edge root : roots) conjuncts.push_back(take(root));
  return conjuncts;
}

Bdd Encoding::conjunction(const aig::Edges& edges) {
  Bdd result = manager.constant(true);
  for (const Bdd& conjunct : convert(edges)) result = result & conjunct;
  return result;
}

Bdd Encoding::of(Term formula) {
  return conjunction({blaster_.edge(formula)});
}

Bdd Encoding::initial_states() {
  aig::Edges edges;
  for (const auto& [variable, bits] : bits_) {
    if (!model_.variable(variable).is_input())
      edges.push_back(is_proper_code(graph_, model_.domain(variable), bits.current));
  }
  for (const auto* list : {&slice_.init, &slice_.invar}) {
    for (const Constraint& constraint : *list) {
      const bool is_definition = list == &slice_.invar && constraint.function != kNoTerm && !constraint.chooses;
      if (!is_definition) edges.push_back(blaster_.edge(constraint.formula));
    }
  }
  return conjunction(edges);
}

std::vector<Bdd> Encoding::step_conjuncts() {
  aig::Edges edges;
  for (const auto& [variable, bits] : bits_) {
    const aig::Edges& code = model_.variable(variable).is_input() ? bits.current : bits.next;
    edges.push_back(is_proper_code(graph_, model_.domain(variable), code));
  }
  for (const Constraint& constraint : slice_.trans) edges.push_back(blaster_.edge(constraint.formula));
  for (const Constraint& constraint : slice_.invar) {
    if (constraint.function == kNoTerm || constraint.chooses)
      edges.push_back(blaster_.edge(model_.primed(constraint.formula)));
  }
  return convert(edges);
}

Valuation Encoding::valuation(const std::vector<bool>& bits) {
  for (std::uint32_t index = 0; index < model_.variable_count(); ++index)
    blaster_.signal(model_.variable(index).current);
  std::vector<bool> values(graph_.size());
  for (bdd::Var var = 0; var < 2 * owners_.size(); ++var) values[var + 1] = bits[var];
  graph_.simulate(values);
  Valuation state;
  for (std::uint32_t index = 0; index < model_.variable_count(); ++index) {
    state.push_back(value_of_signal(model_.domain(index), blaster_.signal(model_.variable(index).current), values));
  }
  return state;
}

Term Encoding::term_of(const Bdd& states) {
  std::unordered_map<bdd::Ref, Term> terms{{0, symbolic::kTrue}};
  const auto term = [&](bdd::Ref ref) { return (ref & 1) != 0 ? model_.terms.negation(terms[ref - 1]) : terms[ref]; };
  for (const bdd::Ref node : manager.nodes_of(states)) {
    const auto [variable, bit] = owners_[manager.top(node) / 2];
    const Term then = term(manager.high(node));
    const Term otherwise = term(manager.low(node));
    terms.emplace(node, model_.terms.ite(bit_term(model_, variable, bit), then, otherwise));
  }
  return term(states.ref());
}

}  // namespace piecewise::finite

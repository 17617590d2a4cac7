// From a formula to the conjunctions of literals that it is the union of.
#include <algorithm>

#include "check/rules/backward/cube.hpp"

namespace piecewise::rules {
namespace {

/// A formula, or its negation.
struct Signed {
  Term term;
  bool positive;
};

class Splitter {
 public:
  Splitter(const Terms& terms, Budget& budget, const std::function<bool(Literals)>& found)
      : terms_(terms), budget_(budget), found_(found) {}

  /// Takes `next` as true beside `literals`, and then decides the open disjunctions, the shortest first.
  bool solve(Literals literals, std::vector<Signed> open, Signed next) {
    for (;;) {
      if (!assume(next, literals, open)) return true;
      std::vector<Signed> shortest;
      std::size_t place = 0;
      for (std::size_t at = 0; at < open.size() && shortest.size() != 1;) {
        const std::optional<std::vector<Signed>> cases = live_cases(open[at], literals);
        if (!cases) {
          open[at] = open.back();
          open.pop_back();
          continue;
        }
        if (cases->empty()) return true;
        if (shortest.empty() || cases->size() < shortest.size()) std::tie(shortest, place) = std::pair(*cases, at);
        ++at;
      }
      if (shortest.empty()) return found_(std::move(literals));
      open.erase(open.begin() + place);
      next = shortest.back();
      shortest.pop_back();
      for (const Signed each : shortest) {
        if (!solve(literals, open, each)) return false;
      }
    }
  }

 private:
  Signed plain(Signed formula) const {
    return terms_.op(formula.term) == Op::Not ? Signed{terms_.arguments(formula.term)[0], !formula.positive} : formula;
  }

  bool is_conjunction(Signed formula) const { return terms_.op(formula.term) == (formula.positive ? Op::And : Op::Or); }

  /// An atom, or a connective whose parts all speak of one key.
  std::optional<Literal> as_literal(Signed formula) const {
    formula = plain(formula);
    const Op op = terms_.op(formula.term);
    const std::span<const Term> parts = terms_.arguments(formula.term);
    if (op == Op::And || op == Op::Or) {
      std::optional<Literal> joined;
      for (const Term part : parts) {
        const std::optional<Literal> next = as_literal({part, formula.positive});
        if (!next || (joined && joined->key != next->key)) return std::nullopt;
        if (!joined) joined = next;
        joined->values = is_conjunction(formula) ? joined->values & next->values : joined->values | next->values;
      }
      return joined;
    }
    const std::size_t members = op == Op::Equal ? terms_.info(terms_.sort(parts[0])).members.size() : 0;
    if (members == 0 || members > 64) return Literal{formula.term, formula.positive ? 2U : 1U};
    const std::uint64_t bit = std::uint64_t{1} << *terms_.value(parts[1]).as_int64();
    return Literal{parts[0], formula.positive ? bit : all_values(terms_, parts[0]) & ~bit};
  }

  std::uint64_t possible(Term key, const Literals& literals) const {
    for (const Literal& literal : literals) {
      if (literal.key == key) return literal.values;
    }
    return terms_.is_constant(key) ? (key == kTrue ? 2 : 1) : all_values(terms_, key);
  }

  /// False if that contradicts the literals.
  bool assume(Signed formula, Literals& literals, std::vector<Signed>& open) {
    budget_.tick();
    formula = plain(formula);
    if (const std::optional<Literal> literal = as_literal(formula)) {
      const std::uint64_t old = possible(literal->key, literals);
      if ((old & ~literal->values) == 0) return true;
      std::erase_if(literals, [&](const Literal& each) { return each.key == literal->key; });
      literals.push_back({literal->key, old & literal->values});
      return literals.back().values != 0;
    }
    if (!is_conjunction(formula)) open.push_back(formula);
    const std::span<const Term> parts = terms_.arguments(formula.term);
    return !is_conjunction(formula) || std::all_of(parts.begin(), parts.end(), [&](Term part) {
      return assume({part, formula.positive}, literals, open);
    });
  }

  std::optional<bool> truth(Signed formula, const Literals& literals) {
    budget_.tick();
    formula = plain(formula);
    if (const std::optional<Literal> literal = as_literal(formula)) {
      const std::uint64_t left = possible(literal->key, literals);
      if ((left & literal->values) == 0) return false;
      return (left & ~literal->values) == 0 ? std::optional(true) : std::nullopt;
    }
    const bool neutral = is_conjunction(formula);
    std::optional<bool> result = neutral;
    for (const Term part : terms_.arguments(formula.term)) {
      const std::optional<bool> operand = truth({part, formula.positive}, literals);
      if (operand == !neutral) return operand;
      if (!operand) result.reset();
    }
    return result;
  }

  /// The cases of a disjunction that are still possible. Nothing if one holds already.
  std::optional<std::vector<Signed>> live_cases(Signed disjunction, const Literals& literals) {
    std::vector<Signed> cases;
    for (const Term part : terms_.arguments(disjunction.term)) {
      const std::optional<bool> value = truth({part, disjunction.positive}, literals);
      if (value == true) return std::nullopt;
      if (!value) cases.push_back({part, disjunction.positive});
    }
    return cases;
  }

  const Terms& terms_;
  Budget& budget_;
  const std::function<bool(Literals)>& found_;
};

}  // namespace

bool split(const Terms& terms, Term formula, Budget& budget, const std::function<bool(Literals)>& found) {
  return Splitter(terms, budget, found).solve({}, {}, {formula, true});
}

}  // namespace piecewise::rules

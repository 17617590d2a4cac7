#pragma once

#include <functional>
#include <span>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "logic/terms/terms.hpp"

namespace piecewise::symbolic {

/// Calls `visit` once for each term in `root` that is not `done`, arguments first, without recursion. `visit` must make
/// its term `done`, and may make new terms.
template <typename Done, typename Visit>
void walk(const Terms& terms, Term root, const Done& done, const Visit& visit) {
  if (done(root)) return;
  std::vector<Term> stack{root};
  while (!stack.empty()) {
    const Term term = stack.back();
    if (done(term)) {
      stack.pop_back();
      continue;
    }
    const std::span<const Term> arguments = terms.arguments(term);
    for (std::size_t i = arguments.size(); i-- > 0;) {
      if (!done(arguments[i])) stack.push_back(arguments[i]);
    }
    if (stack.back() != term) continue;
    stack.pop_back();
    visit(term);
  }
}

inline bool is_quantifier(const Terms& terms, Term term) {
  return terms.op(term) == Op::Forall || terms.op(term) == Op::Exists;
}

/// Like `walk`, but a quantifier is visited as a whole, since its parts cannot be named outside it.
template <typename Visit>
void walk_outside_quantifiers(const Terms& terms, Term root, std::unordered_set<Term>& seen, const Visit& visit) {
  const auto done = [&](Term term) {
    if (is_quantifier(terms, term) && seen.insert(term).second) visit(term);
    return seen.contains(term);
  };
  walk(terms, root, done, [&](Term term) {
    seen.insert(term);
    visit(term);
  });
}

/// Each term in the roots once, arguments first.
std::vector<Term> subterms(const Terms& terms, std::span<const Term> roots);

/// The variables and functions in a term, oldest first, without those that a quantifier in it binds.
std::vector<Term> free_variables(const Terms& terms, Term root);

/// The operands of nested Ands (or Ors) at the top of a term; the term itself if there are none.
std::vector<Term> flatten(const Terms& terms, Op op, Term root);

/// Replaces terms by others, all at once, and folds what results. It remembers its work, so `set` comes before use.
class Substitution {
 public:
  explicit Substitution(Terms& terms) : terms_(terms) {}
  /// Gives what stands for a term that is not `set`. `remade` has the images of its arguments, and may have folded into
  /// one of them. So a rewrite that must not apply twice decides by `original` whether it applies.
  using Rewrite = std::function<Term(Term original, Term remade)>;
  Substitution(Terms& terms, Rewrite rewrite) : terms_(terms), rewrite_(std::move(rewrite)) {}

  void set(Term from, Term to) { images_[from] = to; }
  Term operator()(Term root);

 private:
  Terms& terms_;
  Rewrite rewrite_;
  std::unordered_map<Term, Term> images_;
};

/// The body of a quantifier, with `values` for its variables.
Term instantiate(Terms& terms, Term quantifier, std::span<const Term> values);

}  // namespace piecewise::symbolic

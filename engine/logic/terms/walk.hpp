#pragma once

#include <functional>
#include <span>
#include <unordered_map>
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
  /// `rewrite` sees each term that is not `set`, after its arguments were replaced, and gives what stands for it.
  Substitution(Terms& terms, std::function<Term(Term)> rewrite) : terms_(terms), rewrite_(std::move(rewrite)) {}

  void set(Term from, Term to) { images_[from] = to; }
  Term operator()(Term root);

 private:
  Terms& terms_;
  std::function<Term(Term)> rewrite_;
  std::unordered_map<Term, Term> images_;
};

/// The body of a quantifier, with `values` for its variables.
Term instantiate(Terms& terms, Term quantifier, std::span<const Term> values);

}  // namespace piecewise::symbolic

#include "check/rules/symmetric/lasting.hpp"

#include <algorithm>

namespace piecewise::rules {

LemmaTrial::LemmaTrial(Terms& terms, const System& system, Term property, const Sizes& sizes,
                       std::vector<Pattern> lemmas, Budget& budget)
    : instance_(terms, system, property, sizes, budget), lemmas_(std::move(lemmas)) {
  std::stable_sort(lemmas_.begin(), lemmas_.end(),
                   [](const Pattern& left, const Pattern& right) { return left.size() < right.size(); });
  for (const Pattern& lemma : lemmas_) {
    const Pattern& written = written_.emplace_back(Patterns(terms, system).written_out(lemma, sizes));
    std::vector<sat::Lit> at_start = instance_.literals(written, InstanceSolver::kNow);
    at_start.push_back(instance_.initial);
    switches_.push_back(instance_.solver.new_literal());
    if (instance_.solve(at_start)) continue;
    kept_.push_back(switches_.size() - 1);
    instance_.exclude(written, switches_.back());
  }
}

bool LemmaTrial::is_preserved(const std::vector<sat::Lit>& failure, const std::vector<std::size_t>& assumed) {
  std::vector<sat::Lit> assumptions{instance_.property[InstanceSolver::kNow], instance_.step};
  assumptions.insert(assumptions.end(), failure.begin(), failure.end());
  for (const std::size_t lemma : assumed) assumptions.push_back(switches_[lemma]);
  return !instance_.solve(assumptions);
}

bool LemmaTrial::keep_lasting() {
  for (std::size_t before = SIZE_MAX; kept_.size() < before;) {
    before = kept_.size();
    for (const std::size_t lemma : std::vector(kept_)) {
      if (!is_preserved(entering(lemma), kept_)) std::erase(kept_, lemma);
    }
  }
  return !instance_.solve({instance_.initial, ~instance_.property[InstanceSolver::kNow]}) &&
         is_preserved({~instance_.property[InstanceSolver::kNext]}, kept_);
}

std::vector<Pattern> LemmaTrial::kept() const {
  std::vector<Pattern> patterns;
  patterns.reserve(kept_.size());
  for (const std::size_t lemma : kept_) patterns.push_back(lemmas_[lemma]);
  return patterns;
}

/// Adds to `found` a minimal set of lemmas with which those in it rule the failure out.
void LemmaTrial::add_supports(const std::vector<sat::Lit>& failure, std::vector<std::size_t>& found) {
  const auto is_found = [&](std::size_t lemma) { return std::find(found.begin(), found.end(), lemma) != found.end(); };
  const auto is_idle = [&](std::size_t lemma) {
    return !is_found(lemma) && !instance_.solver.in_core(switches_[lemma]);
  };
  if (is_preserved(failure, found)) return;
  std::vector<std::size_t> used = kept_;
  is_preserved(failure, used);
  std::erase_if(used, is_idle);
  const std::vector<std::size_t> order(used.rbegin(), used.rend());
  for (const std::size_t lemma : order) {
    std::vector<std::size_t> fewer = used;
    if (is_found(lemma) || std::erase(fewer, lemma) == 0 || !is_preserved(failure, fewer)) continue;
    used = std::move(fewer);
    std::erase_if(used, is_idle);
  }
  std::erase_if(used, is_found);
  found.insert(found.end(), used.begin(), used.end());
}

std::vector<Pattern> LemmaTrial::needed() {
  std::vector<std::size_t> found;
  add_supports({~instance_.property[InstanceSolver::kNext]}, found);
  for (std::size_t next = 0; next < found.size(); ++next) add_supports(entering(found[next]), found);
  kept_ = std::move(found);
  return kept();
}

}  // namespace piecewise::rules

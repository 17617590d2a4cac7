#include "check/rules/inference.hpp"

#include <algorithm>

#include "check/rules/induction.hpp"
#include "check/rules/symmetric/lasting.hpp"

namespace piecewise::rules {

Inference::Inference(smt::Workspace& workspace, const System& system, Term property, SymmetricIc3::Taste taste)
    : workspace_(workspace),
      system_(system),
      property_(property),
      taste_(taste),
      patterns_(workspace.terms, system),
      chooser_(workspace, system) {
  if (const std::optional<Sizes> sizes = chooser_.near(2)) start(*sizes, {});
}

void Inference::start(const Sizes& sizes, const std::vector<Pattern>& seeds) {
  sizes_ = sizes;
  ic3_.emplace(workspace_.terms, system_, property_, sizes, seeds, taste_, workspace_.budget);
}

std::optional<Decision> Inference::advance(std::uint64_t work) {
  const Activity activity(workspace_.budget, [&] {
    Names sizes;
    for (std::size_t sort = 0; sort < sizes_.size(); ++sort)
      sizes.push_back(fmt::format("{} of {}", sizes_[sort], workspace_.terms.info(system_.index_sorts[sort]).name));
    return "proving the instance with " + in_words(sizes);
  });
  for (const std::uint64_t until = work_done(workspace_) + work; ic3_ && work_done(workspace_) < until;) {
    const SymmetricIc3::Status status = ic3_->step();
    if (status == SymmetricIc3::Status::Refuted) return Decision{Sketch{ic3_->rules, sizes_, sizes_}};
    if (status == SymmetricIc3::Status::Open) continue;
    if (std::optional<Decision> decision = generalise()) return decision;
  }
  return std::nullopt;
}

bool Inference::holds_for_all_sizes(const std::vector<Term>& lemmas) {
  Induction induction(workspace_, system_, lemmas);
  const auto keeps_them = [&](const Rule& rule) { return induction.is_preserved(rule); };
  return induction.holds_initially(workspace_.terms.all(lemmas)) &&
         std::all_of(system_.rules.begin(), system_.rules.end(), keeps_them);
}

std::optional<Decision> Inference::decision_from(const std::vector<Pattern>& found) {
  std::vector<Term> lemmas{property_};
  for (const Pattern& pattern : found) lemmas.push_back(patterns_.lemma(pattern));
  if (!holds_for_all_sizes(lemmas)) return std::nullopt;
  return Decision{.invariant = lemmas, .cubes = lemmas.size() - 1};
}

/// Lemmas that serve a large instance may say too little of a small one, where their distinct elements do not exist.
std::optional<Decision> Inference::conclude(const std::vector<Pattern>& lasting, const Sizes& large) {
  constexpr std::size_t kMostLemmas = 100;
  LemmaTrial trial(workspace_.terms, system_, property_, large, lasting, workspace_.budget);
  if (!trial.keep_lasting()) return std::nullopt;
  const std::vector<Pattern> needed = trial.needed();
  if (std::optional<Decision> decision = decision_from(needed)) return decision;
  std::vector<Pattern> more = needed;
  for (std::size_t at = 0; at < more.size() && more.size() < kMostLemmas; ++at) {
    for (Pattern& merged : patterns_.with_two_as_one(more[at])) {
      if (std::find(more.begin(), more.end(), merged) == more.end()) more.push_back(std::move(merged));
    }
  }
  LemmaTrial wider(workspace_.terms, system_, property_, large, more, workspace_.budget);
  return wider.keep_lasting() && wider.kept().size() > needed.size() ? decision_from(wider.kept()) : std::nullopt;
}

/// Without a decision, it has started on a larger instance if there is one.
std::optional<Decision> Inference::generalise() {
  std::vector<Pattern> found =
      LemmaTrial(workspace_.terms, system_, property_, sizes_, ic3_->invariant(), workspace_.budget).needed();
  ic3_.reset();
  for (std::size_t at = found.size(); at-- > 0;) {
    if (std::optional<Pattern> weaker = patterns_.with_every_other(found[at], sizes_))
      found.push_back(std::move(*weaker));
  }
  std::vector<Pattern> lasting = found;
  std::optional<Sizes> next;  // If they last for each sort but not for all sizes, the smallest sort grows.
  std::uint32_t fewest = UINT32_MAX;
  Sizes all_grown = sizes_;
  for (std::size_t sort = 0; sort < sizes_.size(); ++sort) {
    const std::optional<Sizes> larger = chooser_.grown(sizes_, sort);
    if (!larger) continue;
    LemmaTrial trial(workspace_.terms, system_, property_, *larger, lasting, workspace_.budget);
    if (!trial.keep_lasting()) {
      start(*larger, found);
      return std::nullopt;
    }
    lasting = trial.kept();
    if (sizes_[sort] < fewest) next = larger;
    fewest = std::min(fewest, sizes_[sort]);
    all_grown = chooser_.grown(all_grown, sort).value_or(all_grown);
  }
  if (std::optional<Decision> decision = conclude(lasting, all_grown)) return decision;
  if (next) start(*next, found);
  return std::nullopt;
}

}  // namespace piecewise::rules

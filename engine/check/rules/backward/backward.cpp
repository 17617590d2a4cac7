#include "check/rules/backward/backward.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "check/rules/backward/coverage.hpp"
#include "check/rules/backward/preimage.hpp"

namespace piecewise::rules {
namespace {

constexpr std::size_t kNoNode = SIZE_MAX;
/// Most searches end sooner than an oracle is built.
constexpr std::size_t kCubesBeforeGuessing = 25;
/// After so many, the system seems to do with three processes what it cannot do with two.
constexpr std::size_t kBadGuessesOfSmallOracle = 6;

/// A counterexample is replayed in Z3, and to load that starts the request again. So little work is done without it.
constexpr std::uint64_t kMostWorkWithoutZ3 = 10'000'000;

class BackwardSearch {
 public:
  BackwardSearch(smt::Workspace& workspace, const System& system, Term property, const BackwardLimits& limits,
                 Experience experience)
      : workspace_(workspace),
        system_(system),
        property_(property),
        limits_(limits),
        oracles_(experience.oracles),
        hints_(experience.hints),
        start_(work_done(workspace)),
        embeddings_(workspace.terms, system),
        arithmetic_(workspace.terms, workspace.budget),
        preimages_(workspace, system, embeddings_, arithmetic_),
        bad_(preimages_.cubes_of(workspace.terms.negation(property))) {}

  BackwardResult run() {
    const Activity activity(workspace_.budget,
                            [&] { return "searching backwards: " + counted(result_.cubes, "cube"); });
    restart();
    while (!queue_.empty() && !result_.sketch) {
      if (work_done(workspace_) - start_ > limits_.work) return result_;
      if (workspace_.budget.work() > kMostWorkWithoutZ3) workspace_.backend.require();
      const std::size_t node = queue_.begin()->second;
      queue_.erase(queue_.begin());
      visit(node);
    }
    result_.is_finished = true;
    if (hints_) leave_hints();
    if (!result_.sketch && !limits_.shorter_than) result_.invariant = invariant();
    return result_;
  }

 private:
  struct Node {
    Found found;
    std::size_t parent = kNoNode;
    std::size_t depth = 0;
    std::size_t guess = kNoNode;  // The nearest one that it descends from.
  };

  /// A union that starts with the states that the axioms rule out.
  Coverage new_coverage() {
    Coverage made(workspace_, embeddings_, arithmetic_);
    for (const Term axiom : system_.axioms) {
      if (!is_universal(axiom)) continue;
      for (const Found& found : preimages_.cubes_of(workspace_.terms.negation(axiom))) {
        if (found.dropped == Sizes(found.dropped.size(), 0)) made.add(found.cube);
      }
    }
    return made;
  }

  /// Whether cubes can say exactly where it is false.
  bool is_universal(Term axiom) {
    Sizes used(system_.index_sorts.size(), 0);
    const Term rest = Witnesses(workspace_.terms, system_).skolemise(workspace_.terms.negation(axiom), used);
    const std::vector<Term> parts = symbolic::subterms(workspace_.terms, {&rest, 1});
    return std::none_of(parts.begin(), parts.end(), [&](Term part) { return workspace_.terms.op(part) >= Op::Forall; });
  }

  void restart() {
    nodes_.clear();
    queue_.clear();
    visited_.clear();
    coverage_.emplace(new_coverage());
    for (const Found& found : bad_) enqueue({found});
  }

  /// Cubes with few elements cover the most, so they go first, but not forever.
  void enqueue(Node node) {
    constexpr std::size_t kStepsPerElement = 12;
    std::size_t rank = node.depth;
    for (const std::uint32_t size : node.found.cube.sizes) rank += limits_.shorter_than ? 0 : kStepsPerElement * size;
    queue_.emplace(std::pair(rank, node.found.cube.literals.size()), nodes_.size());
    nodes_.push_back(std::move(node));
  }

  void visit(std::size_t index) {
    Node& node = nodes_[index];
    assert(node.parent == kNoNode || node.parent < index);
    assert(node.guess == kNoNode || oracle_ || hints_);
    if (coverage_->covers(node.found.cube)) return;
    node.found.cube.literals = arithmetic_.without_implied(std::move(node.found.cube.literals));
    if (preimages_.may_be_initial(node.found.cube)) {
      if (node.guess == kNoNode) return sketch(index);
      const Cube& wrong = nodes_[node.guess].found.cube;
      if (oracle_) ban(wrong);
      return drop_hint(wrong) ? restart() : consult_oracle();
    }
    if (!oracle_ && oracles_ && visited_.size() == kCubesBeforeGuessing) return consult_oracle();
    if (oracle_ && !guesses_orders_ && system_.has_outsiders && counts_back(node.found.cube)) {
      guesses_orders_ = true;
      return consult_oracle();
    }
    std::optional<Cube> guess = guess_for(node.found.cube);
    if (guess) node = {.found = {std::move(*guess)}, .guess = index};
    ++result_.cubes;
    coverage_->add(node.found.cube);
    visited_.push_back(node.found.cube);
    if (limits_.shorter_than && node.depth + 1 >= *limits_.shorter_than) return;
    for (Found& found : preimages_.predecessors(node.found.cube))
      enqueue({std::move(found), index, node.depth + 1, node.guess});
  }

  std::optional<Cube> guess_for(const Cube& cube) {
    const auto is_allowed = [&](const Cube& guess) { return !preimages_.may_be_initial(guess); };
    std::optional<Cube> guess = hint_for(cube);
    if (!guess && oracle_) guess = oracle_->guess(cube, is_allowed);
    if (!guess && with_numbers_ && has_arithmetic(workspace_.terms, cube.literals))
      guess = with_numbers_->guess({cube.sizes, arithmetic_.with_order_only(cube.literals)}, is_allowed);
    return guess;
  }

  /// A sum within a sum shows a clock that is turned back step by step, which may never end.
  bool counts_back(const Cube& cube) const {
    const Terms& terms = workspace_.terms;
    const auto is_sum = [&](Term term) { return terms.op(term) == Op::Add || terms.op(term) == Op::Sub; };
    const auto is_nested = [&](Term side) { return is_sum(side) && is_sum(terms.arguments(side)[0]); };
    return std::any_of(cube.literals.begin(), cube.literals.end(), [&](const Literal& literal) {
      const std::span<const Term> sides = terms.arguments(literal.key);
      return std::any_of(sides.begin(), sides.end(), is_nested);
    });
  }

  /// Either oracle could make a guess without numbers.
  void ban(const Cube& guess) {
    oracle_->ban(guess);
    if (with_numbers_) with_numbers_->ban(guess);
  }

  /// A hint that has fewer literals than the cube, and contains it.
  std::optional<Cube> hint_for(const Cube& cube) {
    const auto follows = [&](const Literal& wide) {
      return std::any_of(cube.literals.begin(), cube.literals.end(),
                         [&](const Literal& own) { return own.key == wide.key && (own.values & ~wide.values) == 0; });
    };
    for (std::size_t at = 0; hints_ && at < hints_->size(); ++at) {
      const Cube& hint = (*hints_)[at];
      if (hint.literals.size() >= cube.literals.size()) continue;
      for (symbolic::Substitution& embedding : embeddings_.all(hint.sizes, cube.sizes)) {
        workspace_.budget.tick(hint.literals.size());
        const Literals image = renamed(hint.literals, embedding);
        if (std::all_of(image.begin(), image.end(), follows)) return hint;
      }
    }
    return std::nullopt;
  }

  bool drop_hint(const Cube& cube) {
    const auto is_it = [&](const Cube& hint) { return hint.sizes == cube.sizes && hint.literals == cube.literals; };
    return hints_ && std::erase_if(*hints_, is_it) > 0;
  }

  /// The guesses that still stand.
  void leave_hints() {
    for (std::size_t index = 0; index < nodes_.size(); ++index) {
      if (nodes_[index].guess != index) continue;
      drop_hint(nodes_[index].found.cube);
      hints_->push_back(nodes_[index].found.cube);
    }
  }

  Oracle& oracle_for(Sample sample) {
    const std::uint64_t before = work_done(workspace_);
    Oracle& found = oracles_->of(workspace_.terms, system_, sample, workspace_.budget);
    start_ += work_done(workspace_) - before;  // The limit is on the search itself.
    return found;
  }

  void consult_oracle() {
    Oracle* chosen = &oracle_for({2});
    if (chosen->bans() >= kBadGuessesOfSmallOracle) chosen = &oracle_for({3});
    if (std::exchange(oracle_, chosen) != chosen) {
      if (const auto rules = oracle_->violation(property_)) result_.sketch = {*rules, oracle_->sizes, oracle_->sizes};
    }
    if (guesses_orders_) with_numbers_ = &oracle_for({oracle_->sample.size, true});
    restart();
  }

  void sketch(std::size_t index) {
    Sketch made{{}, nodes_[index].found.cube.sizes, nodes_[index].found.cube.sizes};
    for (; index != kNoNode; index = nodes_[index].parent) {
      const Found& found = nodes_[index].found;
      if (nodes_[index].parent != kNoNode) made.rules.push_back(system_.rules[found.rule].origin);
      for (std::size_t at = 0; at < made.most.size(); ++at) {
        made.least[at] = std::max({made.least[at], found.cube.sizes[at] + found.dropped[at], 1U});
        made.most[at] = std::max(made.most[at] + found.dropped[at], made.least[at]);
      }
    }
    result_.sketch = std::move(made);
  }

  /// Without the cubes that smaller ones, found later, have made needless.
  std::vector<Term> invariant() {
    assert(queue_.empty());
    std::stable_sort(visited_.begin(), visited_.end(), [](const Cube& left, const Cube& right) {
      return left.sizes != right.sizes ? left.sizes < right.sizes : left.literals.size() < right.literals.size();
    });
    Coverage kept = new_coverage();
    std::vector<Term> exclusions;
    for (const Cube& cube : visited_) {
      if (kept.covers(cube)) continue;
      kept.add(cube);
      exclusions.push_back(exclusion_of(workspace_.terms, system_, cube));
    }
    return exclusions;
  }

  smt::Workspace& workspace_;
  const System& system_;
  Term property_;
  const BackwardLimits& limits_;
  Oracles* oracles_;
  std::vector<Cube>* hints_;
  std::uint64_t start_;
  Embeddings embeddings_;
  Arithmetic arithmetic_;
  Preimages preimages_;
  std::vector<Found> bad_;
  Oracle* oracle_ = nullptr;
  Oracle* with_numbers_ = nullptr;
  bool guesses_orders_ = false;
  std::optional<Coverage> coverage_;
  std::deque<Node> nodes_;
  std::multimap<std::pair<std::size_t, std::size_t>, std::size_t> queue_;
  std::vector<Cube> visited_;
  BackwardResult result_;
};

}  // namespace

std::uint64_t work_done(const smt::Workspace& workspace) {
  return workspace.budget.work() + 10 * workspace.effort;
}

BackwardResult search_backward(smt::Workspace& workspace, const System& system, Term property,
                               const BackwardLimits& limits, Experience experience) {
  return BackwardSearch(workspace, system, property, limits, experience).run();
}

}  // namespace piecewise::rules

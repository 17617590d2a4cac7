#include "check/finite/sat/ic3.hpp"

#include <algorithm>
#include <cassert>
#include <map>

namespace piecewise::finite {
namespace {

constexpr int kMostHelpers = 3;  // Counterexamples to one generalisation that get lemmas of their own.

std::uint64_t signature_of(const Cube& cube) {
  std::uint64_t signature = 0;
  for (const sat::Lit literal : cube) signature |= std::uint64_t{1} << (literal.code % 61);
  return signature;
}

bool has_literal(const Cube& cube, sat::Lit literal) {
  return std::binary_search(cube.begin(), cube.end(), literal);
}

bool covers(const Cube& wide, std::uint64_t wide_signature, const Cube& narrow, std::uint64_t narrow_signature) {
  return (wide_signature & ~narrow_signature) == 0 &&
         std::includes(narrow.begin(), narrow.end(), wide.begin(), wide.end());
}

}  // namespace

Ic3::Status Ic3::advance(std::uint64_t until, std::uint64_t patience) {
  frames_.patience = patience;
  Status status = Status::Open;
  try {
    while (status == Status::Open && budget_.work() < until) status = step();
  } catch (const Frames::TooHard&) {
    // The lemmas so far stay true. The obligation in hand is lost, and is found again from the one that it came from.
    return Status::Open;
  }
  return status;
}

void Ic3::adopt(const std::vector<Exclusion>& unreachable) {
  if (frames_.last() == 0) return;
  std::map<std::uint32_t, sat::Var> variables;  // Of the latches that matter to this property.
  for (sat::Var var = 1; var < frames_.variables(); ++var) variables[frames_.latch_of(var)] = var;
  for (const Exclusion& exclusion : unreachable) {
    Cube cube;
    for (const auto& [latch, value] : exclusion) {
      if (variables.contains(latch)) cube.push_back(sat::Lit::of(variables[latch], !value));
    }
    std::sort(cube.begin(), cube.end());
    if (cube.size() == exclusion.size() && first_frame_with(cube, 1) == 1) record(cube, 1, 1);
  }
  lowest_changed_ = 1;
}

Ic3::Status Ic3::step() {
  if (!obligations_.empty() && obligations_.top().frame <= frames_.last()) {
    Obligation obligation = obligations_.top();
    obligations_.pop();
    return handle(std::move(obligation));
  }
  if (frames_.last() == 0 && !frames_.meets_initial({})) {
    lemmas_[0].emplace_back();  // With no initial state, "false" is the invariant.
    return Status::Proved;
  }
  if (!frames_.has_bad()) return open_frame();
  obligations_.push({frames_.last(), ++clock_, frames_.lifted()});
  return Status::Open;
}

Ic3::Status Ic3::handle(Obligation obligation) {
  if (obligation.frame == 0 || frames_.meets_initial(obligation.cube)) return Status::Refuted;
  const std::size_t first = first_frame_with(obligation.cube, obligation.frame);
  if (first > obligation.frame) {
    obligation.frame = first;
  } else if (frames_.blocks(obligation.frame - 1, obligation.cube, true)) {
    obligation.frame = learn(frames_.needed_part(obligation.cube), obligation.frame, true) + 1;
  } else {
    Obligation predecessor{obligation.frame - 1, ++clock_, frames_.lifted()};
    obligations_.push(std::move(predecessor));
  }
  obligations_.push(std::move(obligation));
  return Status::Open;
}

/// The first frame from `frame` on in which no single lemma excludes the cube.
std::size_t Ic3::first_frame_with(const Cube& cube, std::size_t frame) const {
  const std::uint64_t signature = signature_of(cube);
  for (std::size_t at = lemmas_.size(); at-- > frame;) {
    for (const Lemma& lemma : lemmas_[at]) {
      if (covers(lemma.cube, lemma.signature, cube, signature)) return at + 1;
    }
  }
  return frame;
}

const Cube* Ic3::parent_of(const Cube& cube, std::size_t frame) const {
  const std::uint64_t signature = signature_of(cube);
  for (const Lemma& lemma : lemmas_[frame - 1]) {
    if (covers(lemma.cube, lemma.signature, cube, signature)) return &lemma.cube;
  }
  return nullptr;
}

/// Widens a cube that is blocked in `frame`, and excludes it from as many frames as it can. Gives the last of them.
std::size_t Ic3::learn(Cube cube, std::size_t frame, bool may_help) {
  shrink(cube, frame, may_help);
  for (; frame < frames_.last() && frames_.blocks(frame, cube, true); ++frame) cube = frames_.needed_part(cube);
  for (const sat::Lit literal : cube) frames_.activity[literal.var()] += bump_;
  bump_ *= 1.01F;
  if (constexpr float kLargest = 1e20F; bump_ > kLargest) {
    for (float& activity : frames_.activity) activity /= kLargest;
    bump_ /= kLargest;
  }
  record(cube, 1, frame);
  lowest_changed_ = std::min(lowest_changed_, frame);
  return frame;
}

/// Tries to drop each literal: the least active first, and last those of a lemma of the frame before.
void Ic3::shrink(Cube& cube, std::size_t frame, bool may_help) {
  const Cube* parent = parent_of(cube, frame);
  const auto rank = [&](sat::Lit literal) {
    return std::tuple(parent != nullptr && has_literal(*parent, literal), frames_.activity[literal.var()],
                      literal.code);
  };
  Cube order = cube;
  std::sort(order.begin(), order.end(), [&](sat::Lit left, sat::Lit right) { return rank(left) < rank(right); });
  Cube kept;
  for (const sat::Lit literal : order) {
    if (!has_literal(cube, literal)) continue;
    Cube candidate = cube;
    std::erase(candidate, literal);
    if (settle(candidate, frame, kept, may_help)) {
      cube = std::move(candidate);
    } else {
      kept.insert(std::upper_bound(kept.begin(), kept.end(), literal), literal);
    }
  }
}

/// Bradley's "down": looks for a blocked cube among the subsets of these literals that have all of `kept`.
bool Ic3::settle(Cube& cube, std::size_t frame, const Cube& kept, bool may_help) {
  for (int helpers = 0; !frames_.meets_initial(cube);) {
    if (frames_.blocks(frame - 1, cube, true)) {
      cube = frames_.needed_part(cube);
      return true;
    }
    Cube joined;
    for (const sat::Lit literal : cube) {
      if (frames_.found_has(literal)) {
        joined.push_back(literal);
      } else if (has_literal(kept, literal)) {
        return false;
      }
    }
    if (may_help && frame > 1 && helpers < kMostHelpers) {
      const Cube obstacle = frames_.lifted();
      if (!frames_.meets_initial(obstacle) && frames_.blocks(frame - 2, obstacle, true)) {
        learn(frames_.needed_part(obstacle), frame - 1, false);
        ++helpers;
        continue;
      }
    }
    helpers = 0;
    cube = std::move(joined);
  }
  return false;
}

void Ic3::record(const Cube& cube, std::size_t from, std::size_t frame) {
  assert(std::is_sorted(cube.begin(), cube.end()));
  assert(from >= 1 && frame <= frames_.last());
  const std::uint64_t signature = signature_of(cube);
  std::size_t known = from - 1;  // The solvers up to this frame have the lemma already.
  for (std::size_t at = from > 1 ? from - 1 : 1; at <= frame; ++at) {
    budget_.tick(lemmas_[at].size() / 64);
    std::erase_if(lemmas_[at], [&](const Lemma& lemma) {
      if (!covers(cube, signature, lemma.cube, lemma.signature)) return false;
      if (lemma.cube.size() == cube.size()) known = at;
      return true;
    });
  }
  frames_.exclude(cube, known + 1, frame);
  lemmas_[frame].push_back({cube, signature});
}

/// Adds a frame and pushes lemmas forward. A frame that keeps none equals the next, which is then inductive.
Ic3::Status Ic3::open_frame() {
  frames_.add_frame();
  lemmas_.emplace_back();
  assert(lemmas_.size() == frames_.last() + 1);
  for (std::size_t frame = lowest_changed_; frame < frames_.last(); ++frame) {
    for (const Lemma& lemma : std::vector<Lemma>(lemmas_[frame])) {
      if (first_frame_with(lemma.cube, frame + 1) > frame + 1) {
        std::erase_if(lemmas_[frame], [&](const Lemma& other) { return other.cube == lemma.cube; });
      } else if (frames_.blocks(frame, lemma.cube, false)) {
        const Cube part = frames_.needed_part(lemma.cube);
        record(part, part.size() < lemma.cube.size() ? 1 : frame + 1, frame + 1);
      }
    }
    if (lemmas_[frame].empty()) {
      fixpoint_ = frame;
      return Status::Proved;
    }
  }
  lowest_changed_ = frames_.last();
  return Status::Open;
}

std::vector<Exclusion> Ic3::invariant() const {
  std::vector<Exclusion> exclusions;
  for (std::size_t frame = fixpoint_; frame < lemmas_.size(); ++frame) {
    for (const Lemma& lemma : lemmas_[frame]) {
      Exclusion& exclusion = exclusions.emplace_back();
      for (const sat::Lit literal : lemma.cube)
        exclusion.push_back({frames_.latch_of(literal.var()), !literal.negated()});
    }
  }
  return exclusions;
}

}  // namespace piecewise::finite

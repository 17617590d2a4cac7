#include "check/finite/sat/ic3.hpp"

#include <doctest/doctest.h>

#include <set>

#include "certify/finite/certify.hpp"
#include "check/finite/sat/lemmas.hpp"
#include "model/finite/safety.hpp"
#include "support/random.hpp"
#include "support/smv_model.hpp"

namespace piecewise::finite {
namespace {

/// Two numbers below 8. In a step, x becomes a * x + b * y, or y becomes x + c * y + d.
struct Mixer {
  using Pair = std::pair<std::uint32_t, std::uint32_t>;
  std::uint32_t a, b, c, d;
  Pair bad;

  std::string text() const {
    return fmt::format(R"(MODULE main IVAR left : boolean; VAR x : 0..7; y : 0..7;
      ASSIGN init(x) := 0; next(x) := left ? ({} * x + {} * y) mod 8 : x;
             init(y) := 1; next(y) := left ? y : (x + {} * y + {}) mod 8;
      INVARSPEC x != {} | y != {})",
                       a, b, c, d, bad.first, bad.second);
  }

  bool is_safe() const {
    std::set<Pair> seen;
    for (std::vector<Pair> open{{0, 1}}; !open.empty();) {
      const auto [x, y] = open.back();
      open.pop_back();
      if (!seen.insert({x, y}).second) continue;
      open.emplace_back((a * x + b * y) % 8, y);
      open.emplace_back(x, (x + c * y + d) % 8);
    }
    return !seen.contains(bad);
  }
};

/// Runs IC3 with so little patience that queries are cut off, and counts those in `pauses`.
bool is_proved_in_pieces(const std::string& text, int& pauses) {
  Budget budget;
  Model model;
  testing::read_smv(text, model);
  const Invariant invariant = *as_invariant(model, model.properties[0]);
  const Circuit circuit(model, model.whole(), std::span(&invariant, 1), budget);
  Ic3 ic3(circuit, circuit.bad[0], budget);
  Ic3::Status status = Ic3::Status::Open;
  for (std::uint64_t patience = 0; (status = ic3.advance(UINT64_MAX, patience)) == Ic3::Status::Open; ++patience) {
    ++pauses;
  }
  if (status == Ic3::Status::Refuted) return false;
  CHECK(proves(model, model.whole(), invariant, proof_from(model, circuit, ic3.invariant()).lemmas, 1, budget));
  return true;
}

/// The work that IC3 needs for the second property, with the lemmas of the first or without. Nothing if it is false.
std::optional<std::uint64_t> work_on_second(const std::string& text, bool adopts) {
  Budget budget;
  Model model;
  testing::read_smv(text, model);
  const std::vector<Invariant> both{*as_invariant(model, model.properties[0]),
                                    *as_invariant(model, model.properties[1])};
  const Circuit circuit(model, model.whole(), both, budget);
  Ic3 first(circuit, circuit.bad[0], budget);
  REQUIRE(first.advance(UINT64_MAX, UINT32_MAX) == Ic3::Status::Proved);
  Ic3 second(circuit, circuit.bad[1], budget);
  const std::uint64_t start = budget.work();
  Ic3::Status status = Ic3::Status::Open;
  while (status == Ic3::Status::Open && second.depth() == 0) status = second.advance(budget.work() + 1, UINT32_MAX);
  if (adopts) second.adopt(first.invariant());
  if (status == Ic3::Status::Open) status = second.advance(UINT64_MAX, UINT32_MAX);
  if (status == Ic3::Status::Refuted) return std::nullopt;
  const std::uint64_t work = budget.work() - start;
  CHECK(proves(model, model.whole(), both[1], proof_from(model, circuit, second.invariant()).lemmas, 1, budget));
  return work;
}

}  // namespace

TEST_CASE("finite: the lemmas of one proof change no verdict of the next, and save work") {
  testing::Random random(11);
  std::uint64_t alone = 0;
  std::uint64_t helped = 0;
  for (int count = 0; count < 120; ++count) {
    const Mixer first{
        random.below(8), random.below(8), random.below(8), random.below(8), {random.below(8), random.below(8)}};
    Mixer second = first;
    second.bad = {random.below(8), random.below(8)};
    if (!first.is_safe()) continue;
    const std::string text =
        first.text() + fmt::format(" INVARSPEC x != {} | y != {}", second.bad.first, second.bad.second);
    CAPTURE(text);
    const std::optional<std::uint64_t> work = work_on_second(text, true);
    REQUIRE(work.has_value() == second.is_safe());
    helped += work.value_or(0);
    alone += work_on_second(text, false).value_or(0);
  }
  CHECK(helped < alone);
}

TEST_CASE("finite: IC3 agrees with a plain search, wherever its queries are cut off") {
  constexpr int kModels = 40;
  testing::Random random(7);
  int pauses = 0;
  int safe = 0;
  for (int count = 0; count < kModels; ++count) {
    const Mixer mixer{
        random.below(8), random.below(8), random.below(8), random.below(8), {random.below(8), random.below(8)}};
    CAPTURE(mixer.text());
    CHECK(is_proved_in_pieces(mixer.text(), pauses) == mixer.is_safe());
    safe += mixer.is_safe() ? 1 : 0;
  }
  CHECK(pauses > 5 * kModels);
  CHECK(safe > kModels / 5);
  CHECK(safe < kModels * 4 / 5);
}

}  // namespace piecewise::finite

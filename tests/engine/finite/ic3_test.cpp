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

}  // namespace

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

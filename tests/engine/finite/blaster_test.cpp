#include "model/finite/blaster.hpp"

#include <doctest/doctest.h>

#include "model/finite/display.hpp"
#include "support/random.hpp"

namespace piecewise::finite {
namespace {

constexpr std::uint32_t kWidth = 5;

/// Random terms over integers of both representations and over words.
class RandomTerms {
 public:
  RandomTerms(Model& model, testing::Random& random) : terms_(model.terms), random_(random) {
    const Domain word{.kind = Domain::Kind::UnsignedWord, .width = kWidth};
    for (const Domain& domain :
         {Domain{Domain::Kind::Range, -3, 2}, Domain{Domain::Kind::Range, -20, 29}, Domain{Domain::Kind::Range, 7, 40},
          Domain{.kind = Domain::Kind::Listed, .listed = {9, -4, 1}}, word, word}) {
      const Term variable = model.variable(model.add_variable("v", domain, false, {})).current;
      (domain.is_word() ? words : integers).push_back(variable);
    }
    integers.push_back(terms_.integer(random.between(1, 9)));
    integers.push_back(terms_.integer(-Number::power_of_two(70)));
    words.push_back(terms_.constant(terms_.bits_sort(kWidth), random.below(32)));
    for (int round = 0; round < 8; ++round) grow();
  }

  std::vector<Term> integers;
  std::vector<Term> words;

 private:
  Term apply(const std::vector<Op>& operators, const std::vector<Term>& pool) {
    return terms_.make(random_.pick(operators), {random_.pick(pool), random_.pick(pool)});
  }

  void grow() {
    const Term test = random_.chance(50) ? apply({Op::Equal, Op::Less}, integers)
                                         : apply({Op::Equal, Op::Less, Op::SignedLess}, words);
    const Term wide = terms_.convert(random_.chance(50) ? Op::SignExtend : Op::ZeroExtend, apply({Op::Concat}, words),
                                     terms_.bits_sort(12));
    const std::uint32_t low = random_.below(8);
    integers.push_back(apply({Op::Add, Op::Sub, Op::Quot, Op::Rem}, integers));
    integers.push_back(terms_.make(Op::Mul, {random_.pick(integers), integers[random_.below(4)]}));
    integers.push_back(terms_.ite(test, random_.pick(integers), random_.pick(integers)));
    integers.push_back(terms_.make(Op::BitsToInt, {random_.pick(words)}));
    words.push_back(apply({Op::Add, Op::Sub, Op::Mul, Op::Div, Op::Mod, Op::Quot, Op::Rem}, words));
    words.push_back(
        apply({Op::BitAnd, Op::BitOr, Op::BitXor, Op::ShiftLeft, Op::ShiftRight, Op::SignedShiftRight}, words));
    words.push_back(
        terms_.ite(test, terms_.make(Op::BitNot, {random_.pick(words)}), terms_.extract(wide, low + kWidth - 1, low)));
    words.push_back(terms_.convert(Op::IntToBits, random_.pick(integers), terms_.bits_sort(kWidth)));
  }

  symbolic::Terms& terms_;
  testing::Random& random_;
};

}  // namespace

TEST_CASE("finite: circuits compute what the evaluator does, for every bit pattern of a variable") {
  Budget budget;
  for (std::uint32_t seed = 0; seed < 8; ++seed) {
    CAPTURE(seed);
    testing::Random random(seed);
    Model model;
    const RandomTerms made(model, random);
    aig::Graph graph(budget);
    std::vector<aig::Edges> codes;
    for (const Detail& detail : model.details) codes.push_back(graph.leaves(detail.domain.bits()));
    Blaster blaster(model, graph, [&](Term variable) { return codes[model.role(variable)->variable]; });
    std::vector<Term> all = made.integers;
    all.insert(all.end(), made.words.begin(), made.words.end());
    for (const Term term : all) blaster.signal(term);

    for (int round = 0; round < 12; ++round) {
      std::vector<bool> values(graph.size());
      Valuation state;
      for (const aig::Edges& code : codes) {
        std::vector<bool> pattern;
        for (const aig::Edge bit : code) pattern.push_back(values[bit.node()] = random.chance(50));
        state.push_back(value_of_code(model.domain(state.size()), pattern));
      }
      graph.simulate(values);
      symbolic::Evaluator evaluator = evaluator_at(model, state);
      for (const Term term : all) {
        const Domain shape = model.domain(model.terms.sort(term) == symbolic::kInt ? 0 : 4);
        if (evaluator.value(term))
          CHECK(value_of_signal(shape, blaster.signal(term), values) == *evaluator.value(term));
      }
    }
  }
}

}  // namespace piecewise::finite

#include <doctest/doctest.h>

#include "logic/terms/evaluator.hpp"
#include "logic/terms/walk.hpp"

namespace piecewise::symbolic {

TEST_CASE("terms: numbers are exact at any size") {
  CHECK(Number::parse("1.5e-3")->text() == "3/2000");
  CHECK(Number::parse("-6/4")->floor() == -2);
  CHECK((*Number::parse("0.1") + *Number::parse("0.2")) == *Number::parse("0.3"));
  CHECK((Number(INT64_MAX) + 1).text() == "9223372036854775808");
  CHECK((Number(INT64_MAX) + 1 - 1).as_int64() == INT64_MAX);
  CHECK(Number(-1).wrapped(70) == Number::power_of_two(70) - 1);
  CHECK(Number::power_of_two(69).wrapped_signed(70) == -Number::power_of_two(69));
  for (const char* text : {"", "1/0", "1e", "1e99999", "x", "."}) CHECK(!Number::parse(text));
}

TEST_CASE("terms: constants fold as in SMT-LIB and C") {
  Terms terms;
  const auto on_integers = [&](Op op, int left, int right) {
    return terms.value(terms.make(op, {terms.integer(left), terms.integer(right)}));
  };
  CHECK(on_integers(Op::Div, -7, 2) == -4);
  CHECK(on_integers(Op::Div, -7, -2) == 4);
  CHECK(on_integers(Op::Mod, -7, -2) == 1);
  CHECK(on_integers(Op::Quot, -7, 2) == -3);
  CHECK(on_integers(Op::Rem, -7, 2) == -1);
  CHECK(!terms.is_constant(terms.make(Op::Div, {terms.integer(1), terms.integer(0)})));

  const Sort nibble = terms.bits_sort(4);
  const auto on_bits = [&](Op op, int left, int right) {
    return terms.value(terms.make(op, {terms.constant(nibble, left), terms.constant(nibble, right)}));
  };
  CHECK(on_bits(Op::Add, 9, 9) == 2);
  CHECK(on_bits(Op::Quot, -7, 2) == 13);
  CHECK(on_bits(Op::Div, 3, 0) == 15);
  CHECK(on_bits(Op::SignedShiftRight, 8, 9) == 15);
  CHECK(on_bits(Op::Concat, 1, 2) == 18);
  CHECK(on_bits(Op::BitXor, 12, 10) == 6);
}

TEST_CASE("terms: substitution reads arrays and instantiates quantifiers") {
  Terms terms;
  const Sort process = terms.uninterpreted_sort("proc");
  const Sort table = terms.array_sort(process, kInt);
  const Term array = terms.variable("a", table);
  const Term index = terms.variable("i", process);
  const Term positive = terms.less(terms.integer(0), terms.make(Op::Select, {array, index}));
  const Term everywhere = terms.quantify(Op::Forall, {index}, positive);
  CHECK(free_variables(terms, everywhere) == std::vector{array});

  const Term first = terms.constant(process, 0);
  const Term second = terms.constant(process, 1);
  const Term zeros = terms.convert(Op::ConstArray, terms.integer(0), table);
  Substitution state(terms);
  state.set(array, terms.make(Op::Store, {zeros, first, terms.integer(5)}));
  CHECK(state(instantiate(terms, everywhere, {&first, 1})) == kTrue);
  CHECK(state(instantiate(terms, everywhere, {&second, 1})) == kFalse);
}

TEST_CASE("terms: a deep term needs no deep stack") {
  Terms terms;
  const Term x = terms.variable("x", kInt);
  Term sum = x;
  for (int i = 1; i < 50'000; ++i) sum = terms.make(Op::Add, {sum, x});
  Evaluator evaluator(terms);
  evaluator.set(x, 2);
  CHECK(evaluator.value(sum) == Number(100'000));
  CHECK(!evaluator.value(terms.make(Op::Div, {x, terms.integer(0)})));
}

}  // namespace piecewise::symbolic

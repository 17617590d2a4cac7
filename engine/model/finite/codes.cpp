#include "model/finite/codes.hpp"

namespace piecewise::finite {

bool is_listable(const Domain& domain) {
  constexpr std::uint64_t kLargestListedRange = 32;
  return domain.kind == Domain::Kind::Listed ||
         (domain.kind == Domain::Kind::Range && domain.size() <= kLargestListedRange);
}

Term bit_term(Model& model, std::uint32_t variable, std::uint32_t bit) {
  symbolic::Terms& terms = model.terms;
  const Domain& domain = model.domain(variable);
  Term code = model.variable(variable).current;
  if (domain.kind == Domain::Kind::Boolean) return code;
  if (is_listable(domain)) {
    std::vector<Term> cases;
    for (std::uint64_t each = 0; each < domain.size(); ++each) {
      if ((each >> bit & 1) != 0) cases.push_back(terms.equal(code, terms.integer(domain.value(each))));
    }
    return terms.any(cases);
  }
  if (!domain.is_word()) {
    const Term offset = terms.make(Op::Sub, {code, terms.integer(domain.low)});
    code = terms.convert(Op::IntToBits, offset, terms.bits_sort(domain.bits()));
  }
  return terms.equal(terms.extract(code, bit, bit), terms.constant(terms.bits_sort(1), 1));
}

}  // namespace piecewise::finite

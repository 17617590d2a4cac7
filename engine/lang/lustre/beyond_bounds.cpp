#include "lang/lustre/beyond_bounds.hpp"

namespace piecewise::lustre {

BeyondBounds::Reads& BeyondBounds::reads_of(const Type& array, const Access& access, Span span) {
  return reads_.try_emplace({access.whole, access.path}, Reads{array, span}).first->second;
}

Value BeyondBounds::read(ModuleBuilder& builder, const Type& array, const Access& access, Span span) {
  const auto [entry, is_new] = reads_of(array, access, span).values.try_emplace(access.indices);
  if (is_new) entry->second = builder.add("out of bounds", array.parts[0], reactive::Signal::Role::Hidden, span);
  return entry->second;
}

Value BeyondBounds::look_up(ModuleBuilder& builder, const Type& array, const Access& access, Span span) {
  return from_table(builder, reads_of(array, access, span), access.indices);
}

Value BeyondBounds::from_table(ModuleBuilder& builder, Reads& reads, const Indices& indices) {
  const Type& element = reads.array.parts[0];
  if (!reads.table) {
    Type type = element;
    for (std::size_t count = 0; count < indices.size(); ++count)
      type = finish_type({.kind = Type::Kind::Array, .parts = {type}, .open_size = terms_.integer(0)}, reads.span);
    reads.table = builder.add("out of bounds", type, reactive::Signal::Role::Hidden, reads.span);
  }
  Value made{element, reads.table->scalars};
  const std::vector<Scalar> scalars = scalars_of(terms_, element, "");
  for (std::size_t at = 0; at < scalars.size(); ++at) {
    Term& term = made.scalars[at];
    for (const Term index : indices) term = terms_.make(Op::Select, {term, index});
    const Term is_member = reactive::domain_of(terms_, term, scalars[at].notation);
    if (is_member != kTrue) term = terms_.ite(is_member, term, terms_.integer(0));
  }
  return made;
}

Term BeyondBounds::all_equal(const std::vector<Term>& left, const std::vector<Term>& right) {
  compiler_.budget.tick(left.size());
  std::vector<Term> equations;
  equations.reserve(left.size());
  for (std::size_t at = 0; at < left.size(); ++at) equations.push_back(terms_.equal(left[at], right[at]));
  return terms_.all(equations);
}

/// Compares the reads in pairs, unless that takes too many.
void BeyondBounds::relate(ModuleBuilder& builder, Reads& reads) {
  constexpr std::size_t kMostPairs = 300;
  const auto varies = [&](const auto& read) {
    return !std::all_of(read.first.begin(), read.first.end(), [&](Term index) { return terms_.is_constant(index); });
  };
  const std::size_t varying = std::count_if(reads.values.begin(), reads.values.end(), varies);
  const bool needs_table = reads.table || varying > kMostPairs / std::max<std::size_t>(reads.values.size() / 2, 1);
  if (varying == 0 && !needs_table) return;
  const Term size = terms_.integer(static_cast<std::int64_t>(reads.array.size));
  std::vector<Term> agreements;
  for (auto read = reads.values.begin(); read != reads.values.end(); ++read) {
    const Indices& indices = read->first;
    const std::vector<Term>& value = read->second.scalars;
    std::vector<Term> parts;
    if (needs_table) parts.push_back(all_equal(value, from_table(builder, reads, indices).scalars));
    for (auto other = reads.values.begin(); !needs_table && other != read; ++other)
      parts.push_back(terms_.implies(all_equal(indices, other->first), all_equal(value, other->second.scalars)));
    const Term is_inside =
        terms_.both(terms_.at_most(terms_.integer(0), indices.back()), terms_.less(indices.back(), size));
    agreements.push_back(terms_.either(is_inside, terms_.all(parts)));
  }
  builder.module.asserts.push_back({terms_.all(agreements), reads.span});
}

void BeyondBounds::relate(ModuleBuilder& builder) {
  for (auto& entry : reads_) relate(builder, entry.second);
}

}  // namespace piecewise::lustre

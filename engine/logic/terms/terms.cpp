#include "logic/terms/terms.hpp"

#include <algorithm>
#include <cassert>

#include "base/hash.hpp"

namespace piecewise::symbolic {

Terms::Terms() : sorts_{{SortKind::Bool}, {SortKind::Int}, {SortKind::Real}}, slots_(1024, kNoTerm) {
  constant(kBool, 0);
  constant(kBool, 1);
}

Sort Terms::shared_sort(SortInfo wanted) {
  for (Sort sort = 0; sort < sorts_.size(); ++sort) {
    const SortInfo& known = sorts_[sort];
    if (known.kind == wanted.kind && known.width == wanted.width && known.parts == wanted.parts) return sort;
  }
  sorts_.push_back(std::move(wanted));
  return sorts_.size() - 1;
}

Sort Terms::bits_sort(std::uint32_t width) {
  assert(width > 0);
  return shared_sort({.kind = SortKind::Bits, .width = width});
}

Sort Terms::array_sort(Sort index, Sort element) {
  return shared_sort({.kind = SortKind::Array, .parts = {index, element}});
}

Sort Terms::function_sort(std::vector<Sort> arguments, Sort result) {
  arguments.push_back(result);
  return shared_sort({.kind = SortKind::Function, .parts = std::move(arguments)});
}

Sort Terms::enum_sort(std::string name, Names members) {
  sorts_.push_back({.kind = SortKind::Enum, .name = std::move(name), .members = std::move(members)});
  return sorts_.size() - 1;
}

Sort Terms::uninterpreted_sort(std::string name) {
  sorts_.push_back({.kind = SortKind::Uninterpreted, .name = std::move(name)});
  return sorts_.size() - 1;
}

Term Terms::variable(std::string name, Sort sort) {
  names_.push_back(std::move(name));
  return intern(Op::Variable, sort, {}, names_.size() - 1);
}

Term Terms::constant(Sort sort, const Number& value) {
  const Number stored = info(sort).kind == SortKind::Bits ? value.wrapped(info(sort).width) : value;
  const auto hash = static_cast<std::uint32_t>(hash_mix(stored.hash(), sort));
  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = hash & mask;
  for (; slots_[slot] != kNoTerm; slot = (slot + 1) & mask) {
    const Node& node = nodes_[slots_[slot]];
    if (node.op == Op::Constant && node.sort == sort && numbers_[node.payload] == stored) return slots_[slot];
  }
  numbers_.push_back(stored);
  return add({.sort = sort, .payload = static_cast<std::uint32_t>(numbers_.size() - 1), .hash = hash}, slot);
}

Sort Terms::result_sort(Op op, std::span<const Term> arguments) {
  switch (op) {
    case Op::Not:
    case Op::And:
    case Op::Or:
      assert(std::all_of(arguments.begin(), arguments.end(), [&](Term term) { return sort(term) == kBool; }));
      return kBool;
    case Op::Forall:
    case Op::Exists:
      return kBool;
    case Op::Equal:
    case Op::Less:
    case Op::SignedLess:
      assert(sort(arguments[0]) == sort(arguments[1]));
      return kBool;
    case Op::Ite:
      assert(sort(arguments[0]) == kBool && sort(arguments[1]) == sort(arguments[2]));
      return sort(arguments[1]);
    case Op::ToReal:
      return kReal;
    case Op::Floor:
    case Op::BitsToInt:
      return kInt;
    case Op::Concat:
      return bits_sort(width(arguments[0]) + width(arguments[1]));
    case Op::Select:
    case Op::Apply:
      assert(info(sort(arguments[0])).parts.size() == arguments.size());
      return info(sort(arguments[0])).parts.back();
    case Op::Store:
    case Op::BitNot:
      return sort(arguments[0]);
    default:
      assert(arguments.size() == 2 && sort(arguments[0]) == sort(arguments[1]));
      return sort(arguments[0]);
  }
}

Term Terms::make(Op op, std::span<const Term> arguments) {
  return build(op, result_sort(op, arguments), arguments);
}

Term Terms::convert(Op op, Term argument, Sort sort) {
  return sort == this->sort(argument) ? argument : build(op, sort, {&argument, 1});
}

Term Terms::extract(Term bits, std::uint32_t high, std::uint32_t low) {
  assert(low <= high && high < width(bits));
  return high - low + 1 == width(bits) ? bits : build(Op::Extract, bits_sort(high - low + 1), {&bits, 1}, low);
}

Term Terms::remake(Term term, std::span<const Term> arguments) {
  const Node node = nodes_[term];
  if (std::equal(arguments.begin(), arguments.end(), node.arguments)) return term;
  return build(node.op, node.sort, arguments, node.payload);
}

Term Terms::quantify(Op op, std::vector<Term> variables, Term body) {
  variables.push_back(body);
  return make(op, variables);
}

Term Terms::build(Op op, Sort sort, std::span<const Term> arguments, std::uint32_t payload) {
  const Term simpler = simplify(op, sort, arguments, payload);
  if (simpler != kNoTerm && !log_) return simpler;
  const Term asked = intern(op, sort, arguments, payload);
  if (simpler == kNoTerm || simpler == asked) return asked;
  log_->push_back({asked, simpler});
  return simpler;
}

Term Terms::intern(Op op, Sort sort, std::span<const Term> arguments, std::uint32_t payload) {
  std::uint64_t mixed = hash_mix(static_cast<std::uint64_t>(op) << 32 | sort, payload);
  for (const Term argument : arguments) mixed = hash_mix(mixed, argument);
  const auto hash = static_cast<std::uint32_t>(mixed);
  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = hash & mask;
  for (; slots_[slot] != kNoTerm; slot = (slot + 1) & mask) {
    const Node& node = nodes_[slots_[slot]];
    if (node.hash != hash || node.op != op || node.sort != sort || node.payload != payload) continue;
    if (std::equal(arguments.begin(), arguments.end(), node.arguments, node.arguments + node.count)) {
      return slots_[slot];
    }
  }
  return add({op, sort, payload, static_cast<std::uint32_t>(arguments.size()), keep(arguments), hash}, slot);
}

const Term* Terms::keep(std::span<const Term> arguments) {
  constexpr std::size_t kBlock = 4096;
  if (argument_blocks_.empty() ||
      argument_blocks_.back().size() + arguments.size() > argument_blocks_.back().capacity()) {
    argument_blocks_.emplace_back().reserve(std::max(kBlock, arguments.size()));
  }
  std::vector<Term>& block = argument_blocks_.back();
  for (const Term argument : arguments) block.push_back(argument);
  return block.data() + block.size() - arguments.size();
}

Term Terms::add(const Node& node, std::size_t slot) {
  const Term added = nodes_.size();
  nodes_.push_back(node);
  slots_[slot] = added;
  if (nodes_.size() * 2 < slots_.size()) return added;
  std::vector<Term> larger(slots_.size() * 2, kNoTerm);
  const std::size_t mask = larger.size() - 1;
  for (Term term = 0; term < nodes_.size(); ++term) {
    std::size_t at = nodes_[term].hash & mask;
    while (larger[at] != kNoTerm) at = (at + 1) & mask;
    larger[at] = term;
  }
  slots_ = std::move(larger);
  return added;
}

}  // namespace piecewise::symbolic

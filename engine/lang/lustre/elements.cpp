#include "lang/lustre/elements.hpp"

#include "lang/lustre/operators.hpp"
#include "logic/terms/walk.hpp"

namespace piecewise::lustre {
namespace {

Names indices_of(const Expr& target) {
  Names indices;
  for (const Expr* step = &target; step->is_form("index"); step = step->args.data())
    indices.insert(indices.begin(), step->args[1].text);
  return indices;
}

/// An array of known size is written out. One whose size has no value is free, and an assert says what its elements
/// are.
class Elements {
 public:
  Elements(Compiler& compiler, ModuleBuilder& builder, Lowering& lowering, const Statement& equation,
           std::size_t target, Place place)
      : compiler_(compiler),
        terms_(compiler.terms),
        builder_(builder),
        lowering_(lowering),
        equation_(equation),
        target_(target),
        indices_(indices_of(equation.targets[target])),
        scope_{place.scope},
        place_(std::move(place)) {
    for (const Expr& each : equation.targets) {
      for (const std::string& index : indices_of(each)) scope_.names[index] = {integer_value(terms_.integer(0))};
    }
    place_.scope = &scope_;
    place_.is_unrolled = true;
  }

  Value run(const Value& stream) {
    bool is_open = false;
    const Type* type = &stream.type;
    for (std::size_t depth = 0; depth < indices_.size(); ++depth, type = type->parts.data()) {
      if (type->kind != Type::Kind::Array) fail_type(equation_.targets[target_].span, "an array", *type);
      is_open = is_open || type->is_open();
    }
    if (!is_open) return listed(stream.type, 0);
    const Expr& name = root_of(equation_.targets[target_]);
    Value made = builder_.add(name.text + " by its elements", stream.type, reactive::Signal::Role::Hidden, name.span);
    stream_ = stream.scalars;
    builder_.module.asserts.push_back({described(made, 0), equation_.span});
    builder_.note_source(made, sources_);
    return made;
  }

 private:
  Value element(const Type& type) {
    const Expr& value = equation_.value;
    const bool is_listed = value.is_form("list") && value.args.size() == equation_.targets.size();
    Value made =
        is_listed ? lowering_.value(value.args[target_], place_) : right_side(lowering_, equation_, place_)[target_];
    expect_type(made, type, value.span);
    return made;
  }

  void set_index(std::size_t depth, Term index) { scope_.names[indices_[depth]] = {integer_value(index)}; }

  Value listed(const Type& type, std::size_t depth) {
    if (depth == indices_.size()) return element(type);
    const Nested nested(compiler_.depth, equation_.span);
    Value made{type};
    for (std::size_t at = 0; at < type.size; ++at) {
      set_index(depth, terms_.integer(static_cast<std::int64_t>(at)));
      const Value each = listed(type.parts[0], depth + 1);
      made.scalars.insert(made.scalars.end(), each.scalars.begin(), each.scalars.end());
    }
    return made;
  }

  /// Whether a term reads an element of the array itself that comes before the one being defined.
  bool reads_earlier(Term read) const {
    std::vector<Term> indices;
    for (; terms_.op(read) == Op::Select; read = terms_.arguments(read)[0])
      indices.insert(indices.begin(), terms_.arguments(read)[1]);
    if (std::find(stream_.begin(), stream_.end(), read) == stream_.end()) return false;
    const auto [index, own] = std::mismatch(indices.begin(), indices.end(), place_.bound.begin(), place_.bound.end());
    if (index == indices.end() || own == place_.bound.end() || terms_.op(*index) != Op::Sub) return false;
    const std::span<const Term> sides = terms_.arguments(*index);
    return sides[0] == *own && terms_.is_constant(sides[1]) && terms_.value(sides[1]) > 0;
  }

  /// An element may rest on earlier ones. Any other read of the array is left for the check of causality to find.
  void note_sources(Term scalar) {
    symbolic::Substitution without_earlier(terms_);
    for (const Term part : symbolic::subterms(terms_, {&scalar, 1})) {
      if (!reads_earlier(part)) continue;
      without_earlier.set(part, terms_.variable("earlier", terms_.sort(part)));
    }
    for (const Term variable : symbolic::free_variables(terms_, without_earlier(scalar))) {
      if (builder_.signal_of(variable)) sources_.push_back(variable);
    }
  }

  Term described(const Value& array, std::size_t depth) {
    const Nested nested(compiler_.depth, equation_.span);
    std::vector<Term> parts;
    if (depth == indices_.size()) {
      const Value given = element(array.type);
      for (std::size_t at = 0; at < given.scalars.size(); ++at) {
        parts.push_back(terms_.equal(array.scalars[at], given.scalars[at]));
        note_sources(given.scalars[at]);
      }
    } else if (array.type.is_open()) {
      const Term index = place_.bound.emplace_back(terms_.variable(indices_[depth], symbolic::kInt));
      set_index(depth, index);
      const Term body = described(lowering_.open_element(array, index), depth + 1);
      place_.bound.pop_back();
      return terms_.quantify(Op::Forall, {index}, terms_.implies(lowering_.is_index(index, array.type), body));
    }
    for (std::size_t at = 0; depth < indices_.size() && at < array.type.size; ++at) {
      set_index(depth, terms_.integer(static_cast<std::int64_t>(at)));
      parts.push_back(described(array.part(at), depth + 1));
    }
    return terms_.all(parts);
  }

  Compiler& compiler_;
  Terms& terms_;
  ModuleBuilder& builder_;
  Lowering& lowering_;
  const Statement& equation_;
  std::size_t target_;
  Names indices_;
  Scope scope_;
  Place place_;
  std::vector<Term> stream_;
  std::vector<Term> sources_;
};

}  // namespace

const Expr& root_of(const Expr& target) {
  return target.is_form("index") ? root_of(target.args[0]) : target;
}

std::vector<Value> right_side(Lowering& lowering, const Statement& equation, const Place& place) {
  std::vector<Value> items = lowering.value(equation.value, place).items();
  if (items.size() == equation.targets.size()) return items;
  fail(equation.value.span,
       fmt::format("this gives {} for {}", counted(items.size(), "value"), counted(equation.targets.size(), "stream")),
       "name one stream on the left for each value");
}

Value by_elements(Compiler& compiler, ModuleBuilder& builder, Lowering& lowering, const Statement& equation,
                  std::size_t target, const Value& stream, Place place) {
  return Elements(compiler, builder, lowering, equation, target, std::move(place)).run(stream);
}

}  // namespace piecewise::lustre

#include "lang/lustre/types.hpp"

namespace piecewise::lustre {
namespace {

std::size_t offset_of(const Type& type, std::size_t index) {
  if (type.kind == Type::Kind::Array) return index * type.parts[0].scalars;
  std::size_t offset = 0;
  for (std::size_t before = 0; before < index; ++before) offset += type.parts[before].scalars;
  return offset;
}

void add_scalars(Terms& terms, const Type& type, const std::string& name, std::vector<Scalar>& into) {
  using Kind = Type::Kind;
  if (type.kind < Kind::Record) {
    symbolic::Sort sort = type.kind == Kind::Bool   ? symbolic::kBool
                          : type.kind == Kind::Real ? symbolic::kReal
                                                    : symbolic::kInt;
    if (type.kind == Kind::Machine) sort = terms.bits_sort(type.size);
    return into.push_back({name, sort, {type.labels(), type.is_signed()}});
  }
  if (type.is_open()) {
    for (const Scalar& scalar : scalars_of(terms, type.parts[0], name + "[]"))
      into.push_back({scalar.name, terms.array_sort(symbolic::kInt, scalar.sort)});
    return;
  }
  for (std::size_t at = 0; at < type.part_count(); ++at) {
    if (type.kind == Kind::Array)
      add_scalars(terms, type.parts[0], fmt::format("{}[{}]", name, at), into);
    else
      add_scalars(terms, type.parts[at],
                  name + (type.kind == Kind::Record ? "." + type.labels()[at] : fmt::format(".%{}", at)), into);
  }
}

}  // namespace

const Names& Type::labels() const {
  static const Names kNone;
  return shared_labels ? *shared_labels : kNone;
}

bool Type::fits(const Type& other) const {
  if (shared_labels != other.shared_labels && labels() != other.labels()) return false;
  if (kind != other.kind || size != other.size || open_size != other.open_size) return false;
  if (kind != Kind::Record && name != other.name) return false;
  return std::equal(parts.begin(), parts.end(), other.parts.begin(), other.parts.end(),
                    [](const Type& left, const Type& right) { return left.fits(right); });
}

std::string Type::text() const {
  if (!name.empty()) return name;
  if (kind <= Kind::Real) return kind == Kind::Bool ? "bool" : kind == Kind::Int ? "int" : "real";
  if (kind == Kind::Array) return parts[0].text() + "^" + (is_open() ? "n" : std::to_string(size));
  Names texts;
  for (std::size_t at = 0; at < parts.size(); ++at)
    texts.push_back((labels().empty() ? "" : labels()[at] + ": ") + parts[at].text());
  const std::string_view brackets = kind == Kind::Record ? "{}" : kind == Kind::Tuple ? "[]" : "()";
  return brackets[0] + join(texts, ", ") + brackets[1];
}

std::string Type::key() const {
  std::string made = fmt::format("{} {} {} {} {} {} {}(", static_cast<int>(kind), name, join(labels(), ","), size,
                                 open_size, low, high);
  for (const Refinement& each : refinements)
    made += fmt::format("{} {} ", static_cast<const void*>(each.form), static_cast<const void*>(each.scope));
  for (const Type& part : parts) made += part.key();
  return made + ")";
}

Type finish_type(Type type, Span span) {
  std::uint64_t scalars = 0;
  std::uint64_t places = 0;
  type.written = 1;
  for (const Type& part : type.parts) {
    scalars += part.scalars;
    places += part.places;
    type.written += part.written;
    type.height = std::max(type.height, part.height + 1);
  }
  const std::uint64_t copies = type.kind == Type::Kind::Array && !type.is_open() ? type.size : 1;
  places *= std::max<std::uint64_t>(copies, 1);
  if (type.height > limits::kNesting) fail_too_deep(span);
  if (places > limits::kExpansion)
    fail(span, "this holds more than " + counted(limits::kExpansion, "value"), "use a smaller array");
  if (type.written > limits::kInstances)
    fail(span, "written out, this type has more than " + counted(limits::kInstances, "part"), "use an array");
  type.scalars = scalars * copies;
  type.places = places;
  return type;
}

Type without_bounds(Type type) {
  type.low = type.high = kNoTerm;
  type.refinements.clear();
  for (Type& part : type.parts) part = without_bounds(std::move(part));
  return type;
}

std::optional<Type> machine_type(const std::string& name) {
  for (const std::size_t bits : {8, 16, 32, 64}) {
    if (name == fmt::format("int{}", bits) || name == fmt::format("uint{}", bits))
      return Type{.kind = Type::Kind::Machine, .name = name, .size = bits};
  }
  return std::nullopt;
}

Value Value::part(std::size_t index) const {
  const Type& inner = type.parts[type.kind == Type::Kind::Array ? 0 : index];
  const auto start = scalars.begin() + offset_of(type, index);
  return {inner, {start, start + inner.scalars}};
}

void Value::set_part(std::size_t index, const Value& part) {
  std::copy(part.scalars.begin(), part.scalars.end(), scalars.begin() + offset_of(type, index));
}

std::vector<Value> Value::items() const {
  if (type.kind != Type::Kind::List) return {*this};
  std::vector<Value> found;
  for (std::size_t at = 0; at < type.parts.size(); ++at) found.push_back(part(at));
  return found;
}

Value make_compound(Type::Kind kind, const std::vector<Value>& parts, Span span) {
  Value made{{kind}};
  for (const Value& part : parts) {
    if (kind != Type::Kind::List && part.type.kind == Type::Kind::List) fail_type(span, "single values", part.type);
    if (kind == Type::Kind::Array) expect_type(part, parts[0].type, span);
    if (kind != Type::Kind::Array || made.type.parts.empty()) made.type.parts.push_back(part.type);
    made.scalars.insert(made.scalars.end(), part.scalars.begin(), part.scalars.end());
  }
  if (kind == Type::Kind::Array) made.type.size = parts.size();
  if (kind == Type::Kind::Array && parts.empty()) fail(span, "an array needs an element", "write one, as in [0]");
  made.type = finish_type(std::move(made.type), span);
  return made;
}

Value make_list(const std::vector<Value>& values, Span span) {
  std::vector<Value> items;
  for (const Value& value : values) {
    for (Value& item : value.items()) items.push_back(std::move(item));
  }
  return items.size() == 1 ? items[0] : make_compound(Type::Kind::List, items, span);
}

std::vector<Scalar> scalars_of(Terms& terms, const Type& type, const std::string& name) {
  std::vector<Scalar> scalars;
  add_scalars(terms, type, name, scalars);
  return scalars;
}

void fail_type(Span span, const std::string& wanted, const Type& found) {
  const bool mixes = found.is_number() && (wanted == "int" || wanted == "real");
  fail(span, fmt::format("expected {}, but found {}", wanted, found.text()),
       mixes ? "numbers never mix: write 1.0 for a real and 1 for an int, or convert with real(x) or int(x)"
             : "check the types that are declared, and the brackets");
}

void expect_type(const Value& value, const Type& wanted, Span span) {
  if (!value.type.fits(wanted)) fail_type(span, wanted.text(), value.type);
}

void Scope::declare(const Token& name, Binding binding) {
  if (!names.emplace(name.text, std::move(binding)).second)
    fail(name.span, fmt::format("{} is declared twice", name.text), "give one of them another name");
}

}  // namespace piecewise::lustre

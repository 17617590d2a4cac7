#include "lang/lustre/module_builder.hpp"

namespace piecewise::lustre {

ModuleBuilder::ModuleBuilder(Compiler& compiler, const Node& node)
    : node(node),
      module{.name = node.name.text, .span = node.name.span, .is_imported = node.is_imported},
      compiler_(compiler) {
  module.first = compiler.terms.variable("first", symbolic::kBool);
}

Value ModuleBuilder::add(const std::string& name, const Type& type, reactive::Signal::Role role, Span span,
                         bool is_constant) {
  Value made{type};
  for (const Scalar& scalar : scalars_of(compiler_.terms, type, name)) {
    compiler_.budget.tick(10);
    const Term variable = compiler_.terms.variable(scalar.name, scalar.sort);
    places_[variable] = module.signals.size();
    module.signals.push_back({variable, kNoTerm, role, span, scalar.notation, is_constant});
    made.scalars.push_back(variable);
    if (is_constant) compiler_.constant_variables.insert(variable);
  }
  return made;
}

void ModuleBuilder::define(const Value& variable, const Value& value, Span span) {
  expect_type(value, variable.type, span);
  for (std::size_t at = 0; at < variable.scalars.size(); ++at)
    module.signals[places_.at(variable.scalars[at])].definition = value.scalars[at];
}

void ModuleBuilder::note_source(const Value& variable, const std::vector<Term>& sources) {
  for (const Term scalar : variable.scalars) module.signals[places_.at(scalar)].sources = sources;
}

Term ModuleBuilder::delayed(Term term, const reactive::Notation& notation) {
  Terms& terms = compiler_.terms;
  if (terms.is_constant(term)) return term;
  if (!memories_.contains(term)) {
    const std::string name = terms.op(term) == Op::Variable ? terms.name(term) : "(...)";
    memories_[term] = terms.variable("pre " + name, terms.sort(term));
    module.memories.push_back({memories_[term], term, notation});
  }
  return memories_[term];
}

Value ModuleBuilder::delayed(Value value) {
  const std::vector<Scalar> scalars = scalars_of(compiler_.terms, value.type, "");
  for (std::size_t at = 0; at < scalars.size(); ++at)
    value.scalars[at] = delayed(value.scalars[at], scalars[at].notation);
  return value;
}

const reactive::Signal* ModuleBuilder::signal_of(Term variable) const {
  const auto found = places_.find(variable);
  return found == places_.end() ? nullptr : &module.signals[found->second];
}

}  // namespace piecewise::lustre

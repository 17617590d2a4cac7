#include "lang/smv/components.hpp"

namespace piecewise::smv {
namespace {

bool has_own_parts(const Instance& instance) {
  const auto constrains = [](const Item* item) {
    return item->kind == Item::Kind::Assign || (item->kind >= Item::Kind::Init && item->kind <= Item::Kind::Invar);
  };
  return !instance.variables.empty() || std::any_of(instance.items.begin(), instance.items.end(), constrains);
}

}  // namespace

Components::Components(Instances& instances, finite::Model& model) : model_(model) {
  Instance* root = &instances.main();
  while (root->children.size() == 1 && !has_own_parts(*root)) root = root->children[0];
  by_variable_ = root->children.empty() && !root->variables.empty();
  if (by_variable_) {
    for (const std::uint32_t index : root->variables) {
      model.system.variables[index].component = add(model.name(index), model.variable(index).span);
    }
    return;
  }
  if (has_own_parts(*root)) {
    // An instance may itself be named main.
    const bool is_taken = root->members.contains("main");
    root->component = add(!root->path.empty() ? root->path : is_taken ? "MODULE main" : "main", root->span);
    for (const std::uint32_t index : root->variables) model.system.variables[index].component = root->component;
  }
  for (Instance* child : root->children) claim(*child, add(child->path, child->span));
}

std::uint32_t Components::add(const std::string& name, Span span) {
  model_.system.components.push_back({name, span});
  model_.memberships.emplace_back();
  return model_.memberships.size() - 1;
}

void Components::claim(Instance& instance, std::uint32_t component) {
  instance.component = component;
  for (const std::uint32_t index : instance.variables) model_.system.variables[index].component = component;
  for (Instance* child : instance.children) claim(*child, component);
}

std::vector<std::uint32_t> Components::owners(const Instance& scope, Term formula,
                                              std::optional<std::uint32_t> target) {
  std::vector<std::uint32_t> touched = model_.components_in(formula);
  std::vector<std::uint32_t> found = by_variable_ ? touched : std::vector{scope.component};
  if (target) touched.push_back(model_.variable(*target).component);
  if (target && by_variable_) found = {touched.back()};
  for (const std::uint32_t owner : found) {
    std::vector<std::uint32_t>& touches = model_.memberships[owner].touches;
    touches.insert(touches.end(), touched.begin(), touched.end());
  }
  return found;
}

}  // namespace piecewise::smv

#include "methods/adapter/blame.hpp"

namespace piecewise::adapter {
namespace {

std::vector<reactive::Term> inputs_of(const reactive::Instance& instance) {
  std::vector<reactive::Term> inputs;
  for (const reactive::Signal& signal : instance.signals) {
    if (signal.role == reactive::Signal::Role::Input) inputs.push_back(signal.variable);
  }
  return inputs;
}

}  // namespace

std::vector<std::size_t> calls_read(Adapter& adapter, reactive::Term formula, Reach reach) {
  const reactive::Hierarchy& hierarchy = adapter.circuit->hierarchy();
  std::map<reactive::Term, std::size_t> call_of;
  for (const std::size_t call : adapter.closed) {
    for (const reactive::Term output : hierarchy.instances[call].outputs) call_of[output] = call;
  }
  std::set<reactive::Term> read;
  std::set<std::size_t> calls;
  for (std::vector<reactive::Term> open{formula}; !open.empty();) {
    const reactive::Term term = adapter.circuit->resolve(open.back());
    open.pop_back();
    for (const reactive::Term variable : symbolic::free_variables(hierarchy.terms, term)) {
      if (!read.insert(variable).second) continue;
      if (hierarchy.memory_of.contains(variable)) open.push_back(hierarchy.memory_of.at(variable)->next);
      const bool is_new_call = call_of.contains(variable) && calls.insert(call_of[variable]).second;
      if (!is_new_call || reach == Reach::Direct) continue;
      for (const reactive::Term input : inputs_of(hierarchy.instances[call_of[variable]])) open.push_back(input);
    }
  }
  return {calls.begin(), calls.end()};
}

smt::Path inputs_along(const reactive::Hierarchy& hierarchy, const smt::Path& path) {
  smt::Path kept(path.size());
  for (const reactive::Term input : inputs_of(hierarchy.instances[0])) {
    for (std::size_t instant = 0; instant < path.size(); ++instant) {
      if (path[instant].contains(input)) kept[instant][input] = path[instant].at(input);
    }
  }
  return kept;
}

}  // namespace piecewise::adapter

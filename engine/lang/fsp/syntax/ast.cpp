#include "lang/fsp/syntax/ast.hpp"

#include <algorithm>
#include <set>

namespace piecewise::fsp {

const Process* File::find_process(std::string_view name) const {
  const Process* found = nullptr;
  for (const Process& process : processes) {
    if (process.name.text == name && (process.body || !found)) found = &process;
  }
  if (found) return found;
  return all && name == all->name.text ? &*all : nullptr;
}

void File::compose_all() {
  Process made{.name = {"DEFAULT"}, .body = Body{.kind = Body::Kind::Parallel}};
  for (const Process& process : processes) {
    if (!process.body) made.body->parts.push_back({.span = process.name.span, .call = {process.name}});
  }
  if (!made.body->parts.empty() && !find_process(made.name.text)) all = std::move(made);
}

const Process* File::default_target() const {
  const Process* last = last_definition();
  const bool has_property = std::any_of(processes.begin(), processes.end(), std::mem_fn(&Process::is_property));
  return all && has_property && !last->body && processes.size() > 1 ? &*all : last;
}

const Process* File::last_definition() const {
  for (auto process = processes.rbegin(); process != processes.rend(); ++process) {
    if (process->body) return &*process;
  }
  return processes.empty() ? nullptr : &processes.back();
}

Names File::process_names() const {
  Names names;
  std::set<std::string_view> seen;
  for (const Process& process : processes) {
    if (seen.insert(process.name.text).second) names.push_back(process.name.text);
  }
  if (all && all->body->parts.size() > 1) names.push_back(all->name.text);
  return names;
}

}  // namespace piecewise::fsp

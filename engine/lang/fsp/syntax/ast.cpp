#include "lang/fsp/syntax/ast.hpp"

namespace piecewise::fsp {

const Process* File::find_process(std::string_view name) const {
  for (const Process& process : processes) {
    if (process.name.text == name) return &process;
  }
  return nullptr;
}

const Process* File::default_target() const {
  for (auto process = processes.rbegin(); process != processes.rend(); ++process) {
    if (process->body) return &*process;
  }
  return processes.empty() ? nullptr : &processes.back();
}

Names File::process_names() const {
  Names names;
  for (const Process& process : processes) names.push_back(process.name.text);
  return names;
}

}  // namespace piecewise::fsp

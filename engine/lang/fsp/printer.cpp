#include "lang/fsp/printer.hpp"

#include "lang/fsp/evaluator.hpp"

namespace piecewise::fsp {
namespace {

/// "a.1.b" as it is written: a[1].b
std::string written_label(const std::string& action) {
  std::string text;
  for (std::size_t begin = 0; begin <= action.size();) {
    const std::size_t end = std::min(action.find('.', begin), action.size());
    const std::string part = action.substr(begin, end - begin);
    if (std::holds_alternative<std::int32_t>(to_value(part)))
      text += "[" + part + "]";
    else
      text += (text.empty() ? "" : ".") + part;
    begin = end + 1;
  }
  return text;
}

}  // namespace

std::string to_fsp(const std::string& name, const lts::Lts& lts) {
  std::string text = name + " = Q0";
  for (lts::StateId state = 0; state < lts.states(); ++state) {
    Names branches;
    for (const lts::Move& move : lts.transitions.from(state)) {
      branches.push_back(fmt::format("{} -> Q{}", written_label(lts.alphabet[move.action]), move.target));
    }
    const std::string separator = branches.size() > 3 ? "\n      | " : " | ";
    text += fmt::format(",\n  Q{} = {}", state, branches.empty() ? "STOP" : "(" + join(branches, separator) + ")");
  }
  Names alphabet;
  for (const std::string& action : lts.alphabet.visible()) alphabet.push_back(written_label(action));
  return text + (alphabet.empty() ? ".\n" : "\n  + {" + join(alphabet, ", ") + "}.\n");
}

}  // namespace piecewise::fsp

#include "lang/fsp/printer.hpp"

#include <algorithm>
#include <cctype>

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

/// One that starts no action, so that hiding it hides nothing else.
std::string unused_label(std::string label, const Names& actions) {
  const auto is_taken = [&](const std::string& action) { return action.starts_with(label); };
  while (std::any_of(actions.begin(), actions.end(), is_taken)) label += '_';
  return label;
}

/// Each component as a process, M1_2_PHIL, and then their composite.
std::string side_text(const std::string& side, const lts::System& system) {
  std::string text;
  Names names;
  for (const lts::Component& component : system.components()) {
    std::string name = fmt::format("{}_{}_{}", side, names.size() + 1, component.name);
    std::replace_if(
        name.begin(), name.end(), [](unsigned char letter) { return std::isalnum(letter) == 0; }, '_');
    text += "\n" + to_fsp(name, *component.lts);
    names.push_back(name);
  }
  return text + fmt::format("\n||{} = ({}).\n", side, names.empty() ? "IDLE" : join(names, " || "));
}

}  // namespace

std::string to_fsp(const std::string& name, const lts::Lts& lts) {
  const std::string inner = unused_label("inner", lts.alphabet.visible());
  std::string text = name + " = Q0";
  for (lts::StateId state = 0; state < lts.states(); ++state) {
    Names branches;
    for (const lts::Move& move : lts.transitions.from(state)) {
      const std::string label = move.action == lts::kTau ? inner : written_label(lts.alphabet[move.action]);
      branches.push_back(move.target == lts::kError ? label + " -> ERROR"
                                                    : fmt::format("{} -> Q{}", label, move.target));
    }
    const std::string separator = branches.size() > 3 ? "\n      | " : " | ";
    text += fmt::format(",\n  Q{} = {}", state, branches.empty() ? "STOP" : "(" + join(branches, separator) + ")");
  }
  Names alphabet;
  for (const std::string& action : lts.alphabet.visible()) alphabet.push_back(written_label(action));
  if (!alphabet.empty()) text += "\n  + {" + join(alphabet, ", ") + "}";
  return text + (lts.transitions.has_tau() ? " \\ {" + inner + "}.\n" : ".\n");
}

std::string premises_text(const lts::System& m1, const lts::System& m2, const lts::Lts& assumption) {
  Names actions = m1.alphabet().visible();
  for (const std::string& action : m2.alphabet().visible()) actions.push_back(action);
  const std::string idle = unused_label("idle", actions);
  std::string text =
      "// An assume-guarantee proof. If neither PREMISE_1 nor PREMISE_2 can reach ERROR, then M1 || M2 cannot.\n"
      "// Check the safety of both targets. Each component is written out, state by state.\n";
  text += side_text("M1", m1) + side_text("M2", m2);
  text += "\n" + to_fsp("ASSUMPTION", assumption) + "\nproperty " + to_fsp("KEEPS_ASSUMPTION", assumption);
  return text + fmt::format(
                    "\n// A half may get stuck alone. That is no fault, and this keeps a checker from reporting it.\n"
                    "IDLE = ({0} -> IDLE).\nprogress ALIVE = {{{0}}}\n"
                    "\n// Beside the assumption, M1 is safe.\n||PREMISE_1 = (M1 || ASSUMPTION || IDLE).\n"
                    "\n// M2 is safe, and does only what the assumption allows.\n"
                    "||PREMISE_2 = (M2 || KEEPS_ASSUMPTION || IDLE).\n",
                    idle);
}

}  // namespace piecewise::fsp

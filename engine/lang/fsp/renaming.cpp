#include "lang/fsp/renaming.hpp"

#include <set>

namespace piecewise::fsp {
namespace {

template <typename Container>
auto longest_prefix(const Container& prefixes, std::string_view action) {
  for (std::size_t length = action.size(); length != std::string_view::npos; length = action.rfind('.', length - 1)) {
    const auto found = prefixes.find(action.substr(0, length));
    if (found != prefixes.end()) return found;
    if (length == 0) break;
  }
  return prefixes.end();
}

using NewNames = std::map<std::string, Names, std::less<>>;

void collect(const std::vector<Relabel>& relabels, const Evaluator& evaluator, const Bindings& outer, NewNames& names) {
  for (const Relabel& relabel : relabels) {
    evaluator.for_each(relabel.left, outer, [&](const std::string& fresh, const Bindings& bindings) {
      if (!relabel.old) return collect(relabel.nested, evaluator, bindings, names);
      for (const std::string& old : evaluator.labels(*relabel.old, bindings)) names[old].push_back(fresh);
    });
  }
}

}  // namespace

lts::System::ActionTest covered_by(const Names& prefixes) {
  return [set = std::set<std::string, std::less<>>(prefixes.begin(), prefixes.end())](const std::string& action) {
    return longest_prefix(set, action) != set.end();
  };
}

lts::System::ActionTest hidden_by(const Hiding& hiding, const Evaluator& evaluator, const Bindings& bindings) {
  const lts::System::ActionTest covered = covered_by(evaluator.labels(hiding.set, bindings));
  return hiding.keeps ? std::not_fn(covered) : covered;
}

lts::Renaming prefixing(Names prefixes) {
  return [prefixes = std::move(prefixes)](const std::string& action) {
    Names names;
    for (const std::string& prefix : prefixes) names.push_back(prefix + "." + action);
    return names;
  };
}

lts::Renaming relabelling(const std::vector<Relabel>& relabels, const Evaluator& evaluator, const Bindings& bindings) {
  NewNames new_names;
  collect(relabels, evaluator, bindings, new_names);
  return [new_names = std::move(new_names)](const std::string& action) -> Names {
    const auto match = longest_prefix(new_names, action);
    if (match == new_names.end()) return {action};
    Names names;
    for (const std::string& fresh : match->second) names.push_back(fresh + action.substr(match->first.size()));
    return names;
  };
}

}  // namespace piecewise::fsp

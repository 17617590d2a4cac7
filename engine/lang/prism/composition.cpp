#include "lang/prism/composition.hpp"

#include <map>

namespace piecewise::prism {
namespace {

Names shared_actions(const Ways& left, const Ways& right) {
  Names shared;
  for (const markov::Synchronisation& mine : left) {
    const auto is_same = [&](const markov::Synchronisation& theirs) { return theirs.action == mine.action; };
    if (!mine.action.empty() && std::any_of(right.begin(), right.end(), is_same)) shared.push_back(mine.action);
  }
  return shared;
}

Ways in_parallel(const Ways& left, const Ways& right, const Names& meeting) {
  Ways ways;
  for (const markov::Synchronisation& mine : left) {
    if (!contains(meeting, mine.action)) {
      ways.push_back(mine);
      continue;
    }
    for (const markov::Synchronisation& theirs : right) {
      if (theirs.action != mine.action) continue;
      if (ways.size() > limits::kInstances)
        fail({}, "the system has too many ways to synchronise", "let fewer modules interleave on a shared action");
      ways.push_back(mine);
      ways.back().groups.insert(ways.back().groups.end(), theirs.groups.begin(), theirs.groups.end());
    }
  }
  std::copy_if(right.begin(), right.end(), std::back_inserter(ways),
               [&](const markov::Synchronisation& way) { return !contains(meeting, way.action); });
  return ways;
}

/// Takes each module that it uses out of `unused`.
Ways ways_of(const Expr& system, std::map<std::string, Ways>& unused) {
  if (system.kind == Expr::Kind::Name) {
    auto module = unused.extract(system.text);
    if (!module)
      fail(system.span, fmt::format("{} is no module, or is used twice", system.text),
           did_you_mean(system.text, keys_of(unused), "name each module once"));
    return std::move(module.mapped());
  }
  Ways left = ways_of(system.args[0], unused);
  if (system.text[0] == '|') {
    const Ways right = ways_of(system.args[1], unused);
    Names meeting = system.text == "||" ? shared_actions(left, right) : Names{};
    for (std::size_t at = 2; at < system.args.size(); ++at) meeting.push_back(system.args[at].text);
    return in_parallel(left, right, meeting);
  }
  const bool hides = system.text == "/";
  std::map<std::string, std::string> new_names;
  for (std::size_t at = 1; at < system.args.size(); at += hides ? 1 : 2)
    new_names[system.args[at].text] = hides ? "" : system.args[at + 1].text;
  for (markov::Synchronisation& way : left) {
    if (new_names.count(way.action) > 0) way.action = new_names[way.action];
  }
  return left;
}

}  // namespace

Ways compose_modules(const std::vector<std::pair<Token, Ways>>& modules, const std::optional<Expr>& system) {
  std::map<std::string, Ways> unused;
  Ways all;
  for (const auto& [name, ways] : modules) {
    if (!unused.emplace(name.text, ways).second)
      fail(name.span, "there are two modules named " + name.text, "rename one");
    if (!system) all = in_parallel(all, ways, shared_actions(all, ways));
  }
  if (!system) return all;
  all = ways_of(*system, unused);
  if (!unused.empty())
    fail(system->span, "the system leaves out " + in_words(keys_of(unused)), "name each module once");
  return all;
}

}  // namespace piecewise::prism

#include "lang/prism/composition.hpp"

#include <map>
#include <set>

namespace piecewise::prism {
namespace {

using Actions = std::set<std::string>;

Actions shared_actions(const Ways& left, const Ways& right) {
  Actions mine;
  for (const markov::Synchronisation& way : left) mine.insert(way.action);
  Actions shared;
  for (const markov::Synchronisation& way : right) {
    if (!way.action.empty() && mine.contains(way.action)) shared.insert(way.action);
  }
  return shared;
}

void join_groups(markov::Synchronisation& way, const markov::Synchronisation& partner) {
  way.groups.insert(way.groups.end(), partner.groups.begin(), partner.groups.end());
}

Ways in_parallel(const Ways& left, const Ways& right, const Actions& meeting) {
  std::map<std::string, Ways> partners;
  for (const markov::Synchronisation& theirs : right) partners[theirs.action].push_back(theirs);
  Ways ways;
  for (const markov::Synchronisation& mine : left) {
    if (!meeting.contains(mine.action)) {
      ways.push_back(mine);
      continue;
    }
    for (const markov::Synchronisation& theirs : partners[mine.action]) {
      if (ways.size() > limits::kInstances)
        fail({}, "the system has too many ways to synchronise", "let fewer modules interleave on a shared action");
      join_groups(ways.emplace_back(mine), theirs);
    }
  }
  std::copy_if(right.begin(), right.end(), std::back_inserter(ways),
               [&](const markov::Synchronisation& way) { return !meeting.contains(way.action); });
  return ways;
}

/// A module has one way for each action, and so have all of them together.
Ways all_in_parallel(const std::vector<std::pair<Token, Ways>>& modules) {
  Ways all;
  std::map<std::string, std::size_t> places;
  for (const auto& module : modules) {
    for (const markov::Synchronisation& way : module.second) {
      if (way.action.empty() || places.emplace(way.action, all.size()).second)
        all.push_back(way);
      else
        join_groups(all[places[way.action]], way);
    }
  }
  return all;
}

/// What a system can still use. Each part is taken out when it is used.
struct Unused {
  std::map<std::string, Ways> modules;
  std::map<std::string, const Expr*> systems;
  std::size_t depth = 0;
};

Ways ways_of(const Expr& system, Unused& unused) {
  if (system.kind == Expr::Kind::String) {
    const Nested nested(unused.depth, system.span);
    const auto named = unused.systems.extract(system.text);
    if (!named)
      fail(system.span, fmt::format("\"{}\" is no system, or is used twice", system.text),
           did_you_mean(system.text, keys_of(unused.systems), "name each module once"));
    return ways_of(*named.mapped(), unused);
  }
  if (system.kind == Expr::Kind::Name) {
    auto module = unused.modules.extract(system.text);
    if (!module)
      fail(system.span, fmt::format("{} is no module, or is used twice", system.text),
           did_you_mean(system.text, keys_of(unused.modules), "name each module once"));
    return std::move(module.mapped());
  }
  Ways left = ways_of(system.args[0], unused);
  if (system.text[0] == '|') {
    const Ways right = ways_of(system.args[1], unused);
    Actions meeting = system.text == "||" ? shared_actions(left, right) : Actions{};
    for (std::size_t at = 2; at < system.args.size(); ++at) meeting.insert(system.args[at].text);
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

Ways compose_modules(const std::vector<std::pair<Token, Ways>>& modules, const std::vector<SystemText>& systems) {
  Unused unused;
  for (const auto& [name, ways] : modules) {
    if (!unused.modules.emplace(name.text, ways).second)
      fail(name.span, "there are two modules named " + name.text, "rename one");
  }
  if (systems.empty()) return all_in_parallel(modules);
  for (const SystemText& system : systems) {
    if (!unused.systems.emplace(system.name ? system.name->text : "", &system.parts).second)
      fail(system.name ? system.name->span : system.parts.span, "there are two systems with one name, or with none",
           "name each, as in: system \"left\" A || B endsystem");
  }
  const Expr& whole = unused.systems.contains("") ? *unused.systems.at("") : systems[0].parts;
  Ways all = ways_of(whole, unused);
  if (!unused.modules.empty())
    fail(whole.span, "the system leaves out " + in_words(keys_of(unused.modules)), "name each module once");
  return all;
}

}  // namespace piecewise::prism

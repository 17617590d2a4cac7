#include "lang/prism/compiler.hpp"

#include "lang/prism/composition.hpp"

namespace piecewise::prism {
namespace {

bool names_next_state(const markov::Expression& expression) {
  return expression.op == markov::Expression::Op::NextVariable ||
         std::any_of(expression.args.begin(), expression.args.end(), names_next_state);
}

class ProgramCompiler {
 public:
  ProgramCompiler(const File& file, Scope& scope, Diagnostics& diagnostics)
      : file_(file), scope_(scope), diagnostics_(diagnostics) {}

  markov::Program run() {
    if (file_.modules.empty()) {
      fail(file_.type ? file_.type->span : Span{}, "the model has no module",
           "add one: module M x : [0..1]; [] x=0 -> (x'=1); endmodule");
    }
    program_.has_choices = file_.has_choices();
    program_.is_continuous = file_.type && contains({"ctmc", "stochastic"}, file_.type->text);
    for (const Module& module : file_.modules) originals_[module.name.text] = &module;
    std::vector<Instance> instances;
    for (const Module& module : file_.modules) instances.push_back(instance_of(module));
    for (const VariableDeclaration& global : file_.globals) declare(global, {});
    for (const Instance& instance : instances) {
      for (const VariableDeclaration& variable : instance.text->variables) declare(variable, instance);
    }
    program_.words = layout_.words();
    if (diagnostics_.has_errors()) return {};
    std::vector<std::pair<Token, Ways>> modules;
    modules.reserve(instances.size());
    for (const Instance& instance : instances) modules.emplace_back(instance.name, compile_commands(instance));
    program_.synchronisations = compose_modules(modules, file_.systems);
    for (const markov::Synchronisation& way : program_.synchronisations) actions_.insert(way.action);
    for (const Rewards& rewards : file_.rewards) add_rewards(rewards);
    if (file_.initial) program_.initial_condition = scope_.translate_as(Type::Bool, *file_.initial);
    if (!file_.initial_distribution.empty()) set_initial_distribution();
    return std::move(program_);
  }

 private:
  /// A module, or a renamed copy of one. The default stands for the globals.
  struct Instance {
    Token name;
    const Module* text = nullptr;
    Renaming renaming;
  };

  Instance instance_of(const Module& module) {
    Instance instance{module.name, &module};
    if (!module.original) return instance;
    if (!originals_.contains(module.original->text)) {
      fail(module.original->span, fmt::format("there is no module {} to copy", module.original->text),
           did_you_mean(module.original->text, keys_of(originals_), "check its name"));
    }
    const Nested nested(depth_, module.original->span);
    if (!being_copied_.insert(&module).second)
      fail(module.original->span, module.name.text + " is a copy of itself", "copy a module that has a text");
    const Instance original = instance_of(*originals_.at(module.original->text));
    being_copied_.erase(&module);
    instance.text = original.text;
    for (const auto& [old, fresh] : module.renamings) {
      if (scope_.find_formula(old.text) || scope_.find_formula(fresh.text)) {
        fail(scope_.find_formula(old.text) ? old.span : fresh.span,
             "a formula cannot be part of a renaming, as formulas are written out before a module is copied",
             "rename the variables and constants inside the formula");
      }
      if (!instance.renaming.emplace(old.text, fresh.text).second)
        fail(old.span, old.text + " is renamed twice", "keep one");
    }
    // The copy of a copy renames what the first one has made.
    const Renaming own = instance.renaming;
    for (const auto& [old, fresh] : original.renaming) instance.renaming[old] = renamed(fresh, &own);
    return instance;
  }

  void declare(const VariableDeclaration& declaration, const Instance& instance) {
    const Span place = instance.renaming.empty() ? declaration.name.span : instance.name.span;
    markov::Variable variable{renamed(declaration.name.text, &instance.renaming), instance.name.text, place,
                              declaration.is_bool};
    diagnostics_.attempt([&] { set_range(variable, declaration, instance.renaming); });
    variable.field = layout_.add(std::max<std::int64_t>(1, variable.high - variable.low + 1));
    scope_.add_variable(variable, program_.variables.size());
    program_.variables.push_back(std::move(variable));
  }

  void set_range(markov::Variable& variable, const VariableDeclaration& declaration, const Renaming& renaming) {
    if (!declaration.is_bool) {
      variable.low = declaration.range ? scope_.integer(declaration.range->first, &renaming) : INT32_MIN;
      variable.high = declaration.range ? scope_.integer(declaration.range->second, &renaming) : INT32_MAX;
      variable.initial = declaration.range ? variable.low : 0;
    }
    const std::string range = fmt::format("{}..{}", variable.low, variable.high);
    if (variable.low > variable.high)
      fail(variable.span, fmt::format("the range {} of {} is empty", range, variable.name),
           "its lower bound comes first");
    if (!declaration.initial) return;
    const Expr& initial = *declaration.initial;
    if (file_.initial)
      fail(initial.span, "a variable cannot have an initial value beside an 'init' block", "move it into the block");
    if (declaration.is_bool)
      variable.initial = scope_.translate_as(Type::Bool, initial, {&renaming, false}).value != 0 ? 1 : 0;
    else
      variable.initial = scope_.integer(initial, &renaming);
    if (variable.initial < variable.low || variable.initial > variable.high) {
      fail(initial.span, fmt::format("{} starts at {}, outside its range {}", variable.name, variable.initial, range),
           "widen the range");
    }
  }

  Ways compile_commands(const Instance& instance) {
    std::map<std::string, std::vector<std::uint32_t>> by_action;
    for (const CommandText& text : instance.text->commands) {
      diagnostics_.attempt([&] {
        markov::Command command{markov::make_guard(scope_.translate_as(Type::Bool, text.guard, {&instance.renaming})),
                                {},
                                text.span,
                                instance.name.text};
        for (const Update& update : text.updates) command.branches.push_back(compile_update(update, text, instance));
        by_action[renamed(text.action, &instance.renaming)].push_back(program_.commands.size());
        program_.commands.push_back(std::move(command));
      });
    }
    Ways ways;
    for (const auto& [action, commands] : by_action) ways.push_back({action, {commands}});
    return ways;
  }

  markov::Branch compile_update(const Update& update, const CommandText& command, const Instance& instance) {
    const Setting setting{&instance.renaming};
    markov::Branch branch{update.weight ? scope_.translate_as(Type::Real, *update.weight, setting)
                                        : markov::make_constant(Type::Int, 1, command.span)};
    for (const auto& [target, value] : update.assignments)
      add_assignment(target, value, assigned_variable(target, command, instance), setting, branch);
    return branch;
  }

  void add_assignment(const Token& target, const Expr& value, std::uint32_t index, const Setting& setting,
                      markov::Branch& branch) {
    for (const markov::Assignment& earlier : branch.assignments) {
      if (earlier.variable == index) fail(target.span, target.text + " is set twice in one update", "keep one");
    }
    branch.assignments.push_back(
        {index, scope_.translate_as(program_.variables[index].is_bool ? Type::Bool : Type::Int, value, setting)});
    branch.assignments.back().value.span = target.span.to(value.span);
  }

  std::uint32_t variable_named(const Token& target, const std::string& name) const {
    if (const std::optional<std::uint32_t> index = scope_.variable_index(name)) return *index;
    fail(target.span, "there is no variable " + name,
         did_you_mean(name, scope_.variable_names(), "declare it in this module"));
  }

  std::uint32_t assigned_variable(const Token& target, const CommandText& command, const Instance& instance) const {
    const std::string& name = renamed(target.text, &instance.renaming);
    const std::uint32_t index = variable_named(target, name);
    const std::string& owner = program_.variables[index].module;
    if (owner.empty() && !command.action.empty())
      fail(target.span, "a command with an action cannot set the global " + name, "move the variable into one module");
    if (!owner.empty() && owner != instance.name.text) {
      fail(target.span, fmt::format("{} belongs to {}, so {} cannot set it", name, owner, instance.name.text),
           "make it global, or let the modules share an action");
    }
    return index;
  }

  /// Each branch changes the state that the variables' own initial values give.
  void set_initial_distribution() {
    Budget unlimited;
    const std::vector<Word> plain = program_.initial_states(unlimited);
    std::map<std::vector<Word>, markov::Exact> chances;
    markov::Exact total = 0;
    for (const Update& update : file_.initial_distribution) {
      const markov::Exact chance = initial_chance(update);
      markov::Branch branch;
      for (const auto& [target, value] : update.assignments)
        add_assignment(target, value, variable_named(target, target.text), {nullptr, false}, branch);
      std::vector<Word> state = plain;
      markov::apply_update(branch, program_.variables, plain.data(), state.data());
      if (chance > 0) chances[state] = chances[state] + chance;
      total = total + chance;
    }
    if (total != markov::Exact(1)) {
      fail(file_.initial_distribution[0].weight->span,
           fmt::format("the initial probabilities sum to {:.12g}, not 1", markov::to_double(total)),
           "write a fraction such as 1/3, or the last one as 1 minus the others");
    }
    program_.initial_distribution.assign(chances.begin(), chances.end());
  }

  markov::Exact initial_chance(const Update& update) {
    const Expr& weight = update.weight ? *update.weight : *file_.initial_distribution[0].weight;
    const std::optional<markov::Exact> chance = scope_.translate_as(Type::Real, weight, {nullptr, false}).exact;
    if (!update.weight || !chance || *chance < 0)
      fail(weight.span, "each initial state needs a probability that is a fraction from 0 up",
           "write: init 0.25 : (s'=0) + 0.75 : (s'=1) endinit");
    return *chance;
  }

  void add_rewards(const Rewards& rewards) {
    if (!rewards.name.empty() && !reward_names_.insert(rewards.name).second)
      diagnostics_.error(rewards.span, fmt::format("there are two reward structures \"{}\"", rewards.name),
                         "rename one");
    markov::RewardStructure structure{rewards.name};
    for (const RewardText& item : rewards.items) {
      diagnostics_.attempt([&] {
        const Setting setting{.allows_primes = item.action.has_value()};
        if (!item.action.value_or("").empty() && !actions_.contains(*item.action)) {
          diagnostics_.warning(item.guard.span,
                               fmt::format("no step has the action {}, so this is never earned", *item.action),
                               "check its spelling");
        }
        markov::Expression guard = scope_.translate_as(Type::Bool, item.guard, setting);
        markov::Expression value = scope_.translate_as(Type::Real, item.value, setting);
        structure.names_target = structure.names_target || names_next_state(guard) || names_next_state(value);
        (item.action ? structure.on_steps : structure.on_states)
            .push_back({item.action.value_or(""), markov::make_guard(std::move(guard)), std::move(value)});
      });
    }
    program_.rewards.push_back(std::move(structure));
  }

  const File& file_;
  Scope& scope_;
  Diagnostics& diagnostics_;
  std::map<std::string, const Module*> originals_;
  std::set<const Module*> being_copied_;
  std::size_t depth_ = 0;
  std::set<std::string> actions_;
  std::set<std::string> reward_names_;
  BitLayout layout_;
  markov::Program program_;
};

}  // namespace

markov::Program compile(const File& file, Scope& scope, Diagnostics& diagnostics) {
  return ProgramCompiler(file, scope, diagnostics).run();
}

}  // namespace piecewise::prism

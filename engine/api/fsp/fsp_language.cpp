#include "api/fsp/compositional.hpp"
#include "api/fsp/in_turns.hpp"
#include "api/fsp/monolithic.hpp"
#include "api/fsp/stepwise.hpp"
#include "api/fsp/warnings.hpp"
#include "api/language.hpp"
#include "base/limits.hpp"
#include "lang/fsp/assertions.hpp"
#include "lang/fsp/compiler.hpp"
#include "lang/fsp/slips.hpp"
#include "lang/fsp/syntax/parser.hpp"
#include "methods/assumption/split.hpp"
#include "model/lts/display.hpp"
#include "model/lts/operators.hpp"
#include "model/lts/product.hpp"

namespace piecewise {
namespace fsp {
namespace {

class FspModel : public Model {
 public:
  explicit FspModel(const Context& context)
      : context_(context), file_(parse(context.sources, 0, context.diagnostics)) {}

  void outline(Outline& outline) override {
    outline.symbols = file_.symbols;
    outline.targets = file_.process_names();
    if (context_.diagnostics.has_errors()) return;
    outline.target = target().name.text;
    if (is_compositional() && context_.options.method != "lstar-recursive")
      outline.controls.emplace_back("refineAlphabet");
    if (!file_.assertions.empty() && !is_compositional()) outline.controls.emplace_back("fairChoice");
    compile();
    progress_checks();
    assertion_checks();
    outline.members = assumption::movable_names(*system_);
    if (assumption::why_no_split(*system_)) outline.methods = {"monolithic"};
  }

  void check(Report& report) override {
    report.model["target"] = target().name.text;
    if (const auto reason = within_budget([&] { compile(); })) {
      for (const std::string& kind : is_compositional() ? Names{"safety"} : Names{"deadlock", "safety", "progress"})
        report.ask({kind, kind});
      return report.give_up(*reason);
    }
    if (context_.diagnostics.has_errors()) return;
    if (is_compositional()) return check_compositionally(*system_, file_.process_names(), context_, report);
    const Questions questions{*system_, unreduced_, progress_checks(), assertion_checks()};
    if (context_.diagnostics.has_errors()) return;
    questions.ask(report);
    if (const auto reason = within_budget([&] { decide(questions, report); })) report.give_up(*reason);
  }

  std::unique_ptr<Explorer> explorer() override {
    compile();
    if (!context_.options.minimise || context_.diagnostics.has_errors()) return lts::make_explorer(system_);
    const auto minimal =
        std::make_shared<const lts::Lts>(lts::minimise(lts::compose(*system_, context_.budget), context_.budget));
    const Name& name = target().name;
    return lts::make_explorer(std::make_shared<const lts::System>(
        std::vector<lts::Component>{{name.text, minimal, name.span, false, name.text}}));
  }

  std::shared_ptr<const lts::System> processes() override {
    compile();
    return system_;
  }

  std::string export_as(const std::string& /*format*/) override {
    compile();
    return context_.diagnostics.has_errors() ? "" : lts::to_aut(lts::compose(*system_, context_.budget));
  }

 private:
  void decide(const Questions& questions, Report& report) const {
    if (context_.options.method == "auto") return check_in_turns(questions, context_, report);
    if (context_.options.method == "monolithic") return WholeCheck(questions, context_, report).finish();
    if (system_->has_priority())
      return report.give_up("the target has a priority, which depends on all its processes at once");
    StepwiseCheck check(questions, context_, report);
    check.decide_deadlock_and_safety();
    check.decide_progress();
    report.give_up("an assert needs the whole system, so choose the method monolithic or auto");
  }

  /// Whether the method learns assumptions, and so decides safety alone.
  bool is_compositional() const {
    const Options& options = context_.options;
    if (options.method != "auto") return options.method != "monolithic" && options.method != "stepwise";
    return options.assumption_file || !options.m1.empty() || options.refine_alphabet;
  }

  const Process& target() const {
    const std::string& name = context_.options.target;
    if (!file_.default_target())
      fail({}, "the model defines no process", "write one, such as: SWITCH = (on -> off -> SWITCH).");
    if (const Process* process = name.empty() ? file_.default_target() : file_.find_process(name)) return *process;
    const Names names = file_.process_names();
    fail({}, fmt::format("there is no process named {} to check", name),
         did_you_mean(name, names, "the model has " + in_words(names)));
  }

  void compile() {
    check_overrides();
    compiler_.emplace(file_, context_.sources, context_.options.constants, context_.diagnostics, context_.budget);
    constexpr lts::StateId kMostNestedStates = 100'000;
    const std::string& method = context_.options.method;
    if (method == "stepwise" || method == "lstar-recursive") compiler_->look_through_beyond(0);
    if (method == "auto" && !is_compositional()) compiler_->look_through_beyond(kMostNestedStates);
    system_ = std::make_shared<const lts::System>(compiler_->system_of(target()));
    if (context_.diagnostics.has_errors()) return;
    if (!file_.assertions.empty()) unreduced_ = compiler_->unreduced(target());
    warn_of_left_out(file_, target(), *compiler_, context_);
    warn_of_slips(*system_, context_.sources, context_.diagnostics, context_.budget);
    if (is_compositional()) warn_of_unchecked(file_, context_);
  }

  void check_overrides() const {
    Names known;
    for (const Constant& constant : file_.constants) {
      if (constant.kind == Constant::Kind::Value) known.push_back(constant.name.text);
    }
    for (const Parameter& parameter : target().parameters) known.push_back(parameter.name.text);
    for (const std::string& name : keys_of(context_.options.constants)) {
      if (contains(known, name)) continue;
      fail({}, fmt::format("there is no constant {} to set", name),
           did_you_mean(name, known, "the model has " + in_words(known)));
    }
  }

  std::vector<ProgressCheck> progress_checks() const {
    std::vector<ProgressCheck> checks;
    for (const Progress& progress : file_.progress) {
      context_.diagnostics.attempt([&] {
        checks.push_back({{"progress", progress.name.text, progress.span}, compiler_->goals_of(progress)});
        for (const lts::ProgressGoal& goal : checks.back().goals)
          warn_if_foreign(*system_, goal.actions, progress.actions.span);
      });
    }
    if (!file_.progress.empty()) return checks;
    ProgressCheck every_action{{"progress", "progress"}};
    for (const std::string& action : system_->alphabet().visible()) {
      if (!lts::is_private(action)) every_action.goals.push_back({action, {action}});
    }
    return {every_action};
  }

  std::vector<AssertionCheck> assertion_checks() const {
    std::vector<AssertionCheck> checks;
    std::size_t parts = 0;
    for (const Assertion& assertion : file_.assertions) {
      if (assertion.is_constraint || parts > limits::kExpansion) continue;
      context_.diagnostics.attempt([&] {
        checks.push_back(
            {{"ltl", assertion.name.text, assertion.span},
             compile_assertion(assertion, file_, compiler_->evaluator(), context_.sources, context_.budget, parts),
             context_.options.fair_choice});
        for (const lts::Fluent& fluent : checks.back().property.fluents)
          warn_if_foreign(unreduced_ ? *unreduced_ : *system_, fluent.starts, fluent.span);
      });
    }
    return checks;
  }

  void warn_if_foreign(const lts::System& system, const Names& actions, Span span) const {
    const auto is_known = [&](const std::string& action) { return system.alphabet().find(action).has_value(); };
    if (actions.empty() || std::any_of(actions.begin(), actions.end(), is_known)) return;
    context_.diagnostics.warning(
        span, fmt::format("{} has no action {}", target().name.text, in_words(actions, 3)),
        did_you_mean(actions[0], system.alphabet().visible(), "this must name whole labels, not prefixes"));
  }

  const Context& context_;
  File file_;
  std::optional<Compiler> compiler_;
  std::shared_ptr<const lts::System> system_;
  std::optional<lts::System> unreduced_;
};

}  // namespace
}  // namespace fsp

Language fsp_language() {
  return {
      .name = "fsp",
      .title = "FSP",
      .extensions = {".lts", ".fsp"},
      .methods = {{"monolithic", "Whole system"},
                  {"lstar", "L*"},
                  {"weakest", "Weakest"},
                  {"lstar-search", "Table search"},
                  {"minimal", "Minimal"},
                  {"lstar-recursive", "Recursive L*"},
                  {"stepwise", "Stepwise"}},
      .formats = {"aut"},
      .options = {"target", "constants", "m1", "assumption"},
      .lexicon = &fsp::lexicon(),
      .read = [](const Context& context) -> std::unique_ptr<Model> { return std::make_unique<fsp::FspModel>(context); },
  };
}

}  // namespace piecewise

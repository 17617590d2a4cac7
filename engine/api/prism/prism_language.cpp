#include <cmath>
#include <numeric>

#include "api/prism/answers.hpp"
#include "api/prism/sweep.hpp"
#include "api/prism/warnings.hpp"
#include "lang/prism/compiler.hpp"
#include "lang/prism/properties.hpp"
#include "lang/prism/subformulas.hpp"
#include "lang/prism/syntax/parser.hpp"
#include "model/markov/display.hpp"

namespace piecewise {
namespace prism {
namespace {

struct CompiledProperty {
  markov::Property in_states;
  std::vector<markov::Property> premises;
  std::optional<Diagnostic> mistake;  // Then it has nothing else.
};

/// The model and its properties for one setting of the constants.
struct Compiled {
  markov::Program program;
  std::vector<CompiledProperty> properties;
};

Json model_json(const markov::Chain& chain) {
  const markov::Program& program = chain.program();
  Json model{{"type", program.has_choices     ? "mdp"
                      : program.is_continuous ? "ctmc"
                                              : "dtmc"},
             {"states", chain.states()},
             {"transitions", chain.matrix().target.size()}};
  if (program.has_choices) model["choices"] = chain.matrix().rows();
  return model;
}

markov::ValueColumn value_column(const std::string& name, const markov::Property& property, const markov::Chain& chain,
                                 Budget& budget) {
  markov::Checker checker(chain, false, budget);
  markov::ValueColumn column{name, [](std::uint32_t /*state*/) { return "unknown"; }};
  within_budget([&] {
    if (property.is_boolean) {
      column.text = [holds = checker.satisfying(property)](std::uint32_t state) {
        return holds[state] ? "true" : "false";
      };
    } else {
      column.text = [values = checker.numbers(property, chain.states()).value](std::uint32_t state) {
        return fmt::format("{:.8g}", values[state]);
      };
    }
  });
  return column;
}

class PrismModel : public Model {
 public:
  explicit PrismModel(const Context& context)
      : context_(context), file_(parse(context.sources, context.options.property_files, context.diagnostics)) {}

  void outline(Outline& outline) override {
    outline.symbols = file_.symbols;
    outline.controls = {"props", "paths"};
    outline.formulas = subformulas(file_, context_.sources);
    for (const Definition& constant : file_.constants) {
      if (!constant.value)
        outline.constants.push_back({constant.name.text, constant.type.empty() ? "int" : constant.type});
    }
    if (!context_.diagnostics.has_errors()) compile_for(Sweep(context_.options.constants).settings()[0]);
  }

  void check(Report& report) override {
    const Sweep sweep(context_.options.constants);
    warn_of_single_points(context_.options.constants, context_.diagnostics);
    for (std::size_t setting = 0; setting < sweep.settings().size(); ++setting) {
      for (const PropertyText& text : file_.properties)
        report.ask({kind_of(text.formula), name_of(text) + sweep.suffix(setting), text.span});
    }
    report.announce();
    plotted_.assign(file_.properties.size(), std::vector<double>(sweep.settings().size(), NAN));
    const auto stopped = within_budget([&] {
      for (std::size_t setting = 0; setting < sweep.settings().size() && !context_.diagnostics.has_errors(); ++setting)
        check_setting(sweep, setting, report);
    });
    if (stopped) report.give_up(*stopped);
    if (report.results().empty() && !context_.diagnostics.has_errors()) {
      fail({}, "there is no property to check",
           "write one such as P=? [ F x=1 ] under Properties, or pass --property or --props");
    }
    for (std::size_t at = 0; sweep.has_ranges() && at < plotted_.size(); ++at) {
      const std::string name = name_of(file_.properties[at]);
      const auto is_finite = [](double value) { return std::isfinite(value); };
      if (std::any_of(plotted_[at].begin(), plotted_[at].end(), is_finite))
        report.figures.push_back({name, sweep.plot(name, plotted_[at])});
    }
  }

  std::unique_ptr<Explorer> explorer() override {
    shown_ = compile_for(Sweep(context_.options.constants).settings()[0]);
    return markov::make_explorer(shown_.program, [this](const markov::Chain& chain, Budget& budget) {
      Names taken;
      for (const markov::Variable& variable : shown_.program.variables) taken.push_back(variable.name);
      std::vector<markov::ValueColumn> columns;
      for (std::size_t at = 0; at < shown_.properties.size(); ++at) {
        const PropertyText& text = file_.properties[at];
        const std::string name = text.name.empty() ? name_of(text) : '"' + text.name + '"';
        if (shown_.properties[at].mistake || contains(taken, name)) continue;
        columns.push_back(value_column(name, shown_.properties[at].in_states, chain, budget));
        taken.push_back(name);
      }
      return columns;
    });
  }

  StateValue last_property() override {
    if (file_.properties.empty() || file_.properties.back().span.file != context_.options.property_files.back())
      fail({}, "this is no formula", "write one such as s=1, or P=? [ F s=1 ]");
    if (shown_.properties.back().mistake) throw InputError{*shown_.properties.back().mistake};
    const auto last = [this](const markov::Chain& chain, Budget& budget) {
      return std::vector{value_column("", shown_.properties.back().in_states, chain, budget)};
    };
    const std::shared_ptr<StateTable> table = markov::make_explorer(shown_.program, last)->table(context_.budget);
    return [table](const Names& values) {
      const std::optional<std::size_t> row = table->find(values);
      return row ? table->row(*row).values.back() : "";
    };
  }

 private:
  /// Its own name, or its text on one line.
  std::string name_of(const PropertyText& text) const {
    if (!text.name.empty()) return text.name;
    std::string name;
    for (const char letter : context_.sources.text(text.span)) {
      const bool is_space = letter == ' ' || letter == '\n' || letter == '\t';
      if (!is_space || name.back() != ' ') name += is_space ? ' ' : letter;
    }
    return name;
  }

  CompiledProperty compile_one(const PropertyText& text, const markov::Program& program, Scope& scope) const {
    try {
      markov::Property property = compile_property(text, file_, program, scope);
      warn_of_reward_without_path(property, context_);
      return {std::move(property), compile_premises(text.formula, file_, program, scope)};
    } catch (const InputError& error) {
      return {.mistake = error.diagnostic};
    }
  }

  /// A mistake in one property does not stop the others.
  static Diagnostic as_warning(Diagnostic mistake) {
    mistake.severity = Severity::Warning;
    mistake.message += "; this property is not checked";
    return mistake;
  }

  Answer answer_of(const std::string& name, const CompiledProperty& property, const Bench& bench,
                   const std::function<void(const Answer&)>& on_value) const {
    if (property.mistake) return Answer::unknown(property.mistake->message);
    try {
      return answer_property(name, at_the_start(property.in_states, bench.chain.program()), bench, on_value);
    } catch (const InputError& error) {
      if (error.diagnostic.span.file == 0 || file_.properties.size() == 1) throw;
      context_.diagnostics.add(as_warning(error.diagnostic));
      return Answer::unknown(error.diagnostic.message);
    }
  }

  Compiled compile_for(const ConstantValues& constants) const {
    Diagnostics& diagnostics = context_.diagnostics;
    Scope scope(file_, constants, diagnostics, context_.budget);
    Compiled compiled{compile(file_, scope, diagnostics)};
    if (diagnostics.has_errors()) return {};
    for (const Definition& label : file_.labels) {
      if (label.name.span.file == 0)
        diagnostics.attempt([&] { compile_property({.formula = *label.value}, file_, compiled.program, scope); });
    }
    for (const PropertyText& text : file_.properties)
      compiled.properties.push_back(compile_one(text, compiled.program, scope));
    const auto is_bad = [](const CompiledProperty& property) { return property.mistake.has_value(); };
    const bool has_good = !std::all_of(compiled.properties.begin(), compiled.properties.end(), is_bad);
    for (const CompiledProperty& property : compiled.properties) {
      if (property.mistake) diagnostics.add(has_good ? as_warning(*property.mistake) : *property.mistake);
    }
    for (const std::string& name : scope.unused_constants()) {
      diagnostics.warning({}, fmt::format("nothing uses the constant {}", name),
                          did_you_mean(name, scope.constant_names(), "leave it out"));
    }
    return compiled;
  }

  void check_setting(const Sweep& sweep, std::size_t setting, Report& report) {
    constexpr std::size_t kMostDrawnEdges = 200;
    constexpr std::size_t kMostDrawnStates = 70;
    const Compiled compiled = compile_for(sweep.settings()[setting]);
    if (context_.diagnostics.has_errors()) return;
    const markov::Chain chain(compiled.program, context_.budget);
    if (!sweep.has_ranges()) {
      report.model = model_json(chain);
      const std::string title = compiled.program.has_choices     ? "The MDP, with choices, probabilities and rewards"
                                : compiled.program.is_continuous ? "The chain, with rates and rewards"
                                                                 : "The chain, with probabilities and rewards";
      if (chain.states() <= kMostDrawnStates && chain.matrix().target.size() <= kMostDrawnEdges)
        report.figures.push_back({title, markov::to_graph(chain, context_.budget), "chain"});
    }
    warn_of_overlaps(chain, context_);
    const std::size_t first = setting * compiled.properties.size();
    std::vector<std::size_t> indices(compiled.properties.size());
    std::iota(indices.begin(), indices.end(), first);
    const Bench bench{chain, report.figures.empty() ? nullptr : report.figures.data(), context_, report.writer(),
                      sweep.has_ranges()};
    report.decide_in_turns(indices, [&](std::size_t index) {
      const std::size_t at = index - first;
      const auto on_value = [&](const Answer& early) { report.answer(index, early); };
      Answer answer =
          answer_of(name_of(file_.properties[at]) + sweep.suffix(setting), compiled.properties[at], bench, on_value);
      if (answer.evidence.contains("value") && answer.evidence["value"].is_number())
        plotted_[at][setting] = answer.evidence["value"];
      if (sweep.has_ranges()) answer.evidence["constants"] = sweep.settings()[setting];
      return answer;
    });
    for (const std::size_t index : indices)
      look_for_vacuity(index, compiled.properties[index - first].premises, chain, context_, report);
  }

  const Context& context_;
  File file_;
  Compiled shown_;
  std::vector<std::vector<double>> plotted_;  // For each property, its value in each setting.
};

}  // namespace
}  // namespace prism

Language prism_language() {
  return {
      .name = "prism",
      .title = "PRISM",
      .extensions = {".pm", ".sm", ".prism", ".dtmc", ".ctmc", ".nm", ".mdp"},
      .methods = {{"monolithic", "Whole chain"}, {"multi-until", "Multiple until"}},
      .options = {"constants", "properties"},
      .lexicon = &prism::lexicon(),
      .read = [](const Context& context) -> std::unique_ptr<Model> {
        return std::make_unique<prism::PrismModel>(context);
      },
  };
}

}  // namespace piecewise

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

/// The model and its properties for one setting of the constants.
struct Compiled {
  markov::Program program;
  std::vector<markov::Property> properties;
  std::vector<std::vector<markov::Property>> premises;  // Of each property.
};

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
        if (!contains(taken, name)) columns.push_back(value_column(name, shown_.properties[at], chain, budget));
        taken.push_back(name);
      }
      return columns;
    });
  }

  StateValue last_property() override {
    if (file_.properties.empty() || file_.properties.back().span.file != context_.options.property_files.back())
      fail({}, "this is no formula", "write one such as s=1, or P=? [ F s=1 ]");
    const auto last = [this](const markov::Chain& chain, Budget& budget) {
      return std::vector{value_column("", shown_.properties.back(), chain, budget)};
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

  Compiled compile_for(const ConstantValues& constants) const {
    Diagnostics& diagnostics = context_.diagnostics;
    Scope scope(file_, constants, diagnostics, context_.budget);
    Compiled compiled{compile(file_, scope, diagnostics)};
    if (diagnostics.has_errors()) return {};
    for (const Definition& label : file_.labels) {
      if (label.name.span.file == 0)
        diagnostics.attempt([&] { compile_property(*label.value, file_, compiled.program, scope); });
    }
    for (const PropertyText& text : file_.properties) {
      diagnostics.attempt([&] {
        compiled.properties.push_back(compile_property(text.formula, file_, compiled.program, scope));
        compiled.premises.push_back(compile_premises(text.formula, file_, compiled.program, scope));
      });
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
      report.model = {{"type", compiled.program.is_continuous ? "ctmc" : "dtmc"},
                      {"states", chain.states()},
                      {"transitions", chain.matrix().target.size()}};
      const std::string title = compiled.program.is_continuous ? "The chain, with rates and rewards"
                                                               : "The chain, with probabilities and rewards";
      if (chain.states() <= kMostDrawnStates && chain.matrix().target.size() <= kMostDrawnEdges)
        report.figures.push_back({title, markov::to_graph(chain, context_.budget), "chain"});
    }
    warn_of_overlaps(chain, context_);
    const std::size_t first = setting * compiled.properties.size();
    std::vector<std::size_t> indices(compiled.properties.size());
    std::iota(indices.begin(), indices.end(), first);
    report.decide_in_turns(indices, [&](std::size_t index) {
      const std::size_t at = index - first;
      const auto on_value = [&](const Answer& early) { report.answer(index, early); };
      const Figure* graph = report.figures.empty() ? nullptr : report.figures.data();
      Answer answer = answer_property(name_of(file_.properties[at]) + sweep.suffix(setting), compiled.properties[at],
                                      chain, graph, context_, report.writer(), on_value);
      if (answer.evidence.contains("value") && answer.evidence["value"].is_number())
        plotted_[at][setting] = answer.evidence["value"];
      if (sweep.has_ranges()) answer.evidence["constants"] = sweep.settings()[setting];
      return answer;
    });
    for (const std::size_t index : indices)
      look_for_vacuity(index, compiled.premises[index - first], chain, context_, report);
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
      .extensions = {".pm", ".sm", ".prism", ".dtmc", ".ctmc", ".nm"},
      .methods = {{"monolithic", "Whole chain"}, {"multi-until", "Multiple until"}},
      .options = {"constants", "properties"},
      .lexicon = &prism::lexicon(),
      .read = [](const Context& context) -> std::unique_ptr<Model> {
        return std::make_unique<prism::PrismModel>(context);
      },
  };
}

}  // namespace piecewise

#include "api/smv/checks.hpp"
#include "api/smv/state_formulas.hpp"
#include "api/smv/unbounded.hpp"
#include "lang/smv/elaborate.hpp"
#include "lang/smv/syntax/parser.hpp"
#include "model/finite/circuit.hpp"
#include "model/finite/display.hpp"

namespace piecewise {
namespace smv {
namespace {

/// JSON holds only text, so each byte travels as the character with its number.
std::string as_characters(const std::string& bytes) {
  std::string text;
  for (const unsigned char byte : bytes) {
    if (byte >= 0x80) text += static_cast<char>(0xC0 | byte >> 6);
    text += static_cast<char>(byte >= 0x80 ? 0x80 | (byte & 0x3F) : byte);
  }
  return text;
}

class SmvModel : public Model {
 public:
  explicit SmvModel(const Context& context)
      : context_(context), file_(parse(context.sources, context.options.property_files, context.diagnostics)) {}

  void outline(Outline& outline) override {
    outline.symbols = file_.symbols;
    if (!context_.diagnostics.has_errors() && flatten()) outline.formulas = subformulas(*model_, context_.sources);
  }

  void check(Report& report) override {
    if (!flatten()) return;
    if (model_->is_unbounded) return check_unbounded(*model_, faults_, context_, report);
    check_properties(*model_, context_, report);
  }

  std::unique_ptr<Explorer> explorer() override {
    if (!flatten()) throw InputError{first_error()};
    expect_finite("listed");
    return finite::make_explorer(model_);
  }

  StateValue last_property() override {
    if (file_.given_properties.empty()) fail({}, "this is no formula", "write one such as x = 1, or EF x = 1");
    return truth_of(*model_, model_->properties.back(), context_.budget);
  }

  bool is_bad(const Names& values) override { return breaks_invariant(*model_, values); }

  std::string export_as(const std::string& format) override {
    if (!flatten()) return "";
    expect_finite("a circuit");
    std::vector<finite::Invariant> invariants;
    Names names;
    for (const finite::Property& property : model_->properties) {
      const std::optional<finite::Invariant> invariant = finite::as_invariant(*model_, property);
      if (!invariant || !finite::equals_its_invariant(*model_, property)) continue;
      invariants.push_back(*invariant);
      names.push_back(property.name);
    }
    if (invariants.empty()) fail({}, "the model has no invariant to be the circuit's output", "add an INVARSPEC");
    const finite::Circuit circuit(*model_, model_->whole(), invariants, context_.budget);
    const bool is_binary = format == "aiger";
    const std::string text = finite::to_aiger(*model_, circuit, names, is_binary, context_.budget);
    return is_binary ? as_characters(text) : text;
  }

 private:
  bool flatten() {
    model_ = std::make_shared<finite::Model>();
    faults_ = elaborate(file_, context_.sources, *model_, context_.diagnostics, context_.budget);
    return !context_.diagnostics.has_errors();
  }

  void expect_finite(const char* what) const {
    if (model_->is_unbounded)
      fail({}, fmt::format("with integer or real, the states cannot be {}", what), "use ranges, such as 0..100");
  }

  Diagnostic first_error() const {
    const std::vector<Diagnostic>& all = context_.diagnostics.all();
    return *std::find_if(all.begin(), all.end(),
                         [](const Diagnostic& each) { return each.severity == Severity::Error; });
  }

  const Context& context_;
  File file_;
  std::shared_ptr<finite::Model> model_;
  std::vector<PossibleFault> faults_;
};

}  // namespace
}  // namespace smv

Language smv_language() {
  return {
      .name = "smv",
      .title = "SMV",
      .extensions = {".smv"},
      .methods = {{"geodesic", "Geodesic assume-guarantee"},
                  {"monolithic", "Whole system, by SAT"},
                  {"bdd", "Whole system, by BDDs"}},
      .formats = {"aiger", "aag"},
      .options = {"properties"},
      .property_hint = "add one, such as INVARSPEC x < 5, CTLSPEC AG EF done or LTLSPEC G F done",
      .lexicon = &smv::lexicon(),
      .read = [](const Context& context) -> std::unique_ptr<Model> { return std::make_unique<smv::SmvModel>(context); },
  };
}

}  // namespace piecewise

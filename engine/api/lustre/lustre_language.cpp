#include "api/language.hpp"
#include "api/lustre/checking.hpp"
#include "api/lustre/warnings.hpp"
#include "check/symbolic/spacer.hpp"
#include "lang/lustre/compiler.hpp"
#include "lang/lustre/syntax/lexicon.hpp"
#include "lang/lustre/syntax/parser.hpp"
#include "methods/adapter/verifier.hpp"

namespace piecewise {
namespace lustre {
namespace {

class LustreModel : public Model {
 public:
  explicit LustreModel(const Context& context)
      : context_(context),
        file_(parse(context.sources, context.options.includes, context.diagnostics)),
        compiler_(file_, context.sources, terms_, context.diagnostics, context.budget) {}

  void outline(Outline& outline) override {
    outline.symbols = file_.symbols;
    for (const Node& node : file_.nodes) {
      if (!node.is_imported) outline.targets.push_back(node.name.text);
    }
    if (context_.diagnostics.has_errors() || !compile()) return;
    if (program().tops.size() == 1) outline.target = program().modules[program().tops[0]].name;
    if (adapter::called_contracts(program()).empty()) outline.methods = {"monolithic"};
  }

  void check(Report& report) override {
    terms_.record_rewrites(&rewrites_);
    if (!compile()) return;
    Names tops;
    for (const std::size_t top : program().tops) tops.push_back(program().modules[top].name);
    report.model["target"] = join(tops, ", ");
    if (context_.options.target.empty()) warn_of_unchecked_nodes(program(), context_.diagnostics);
    check_program(context_, terms_, program(), rewrites_, report);
  }

  std::unique_ptr<Explorer> explorer() override {
    if (!compile()) throw InputError{context_.diagnostics.all().back()};
    return std::make_unique<reactive::Simulator>(
        std::make_shared<reactive::Hierarchy>(terms_, program(), program().tops.back(), context_.budget),
        context_.budget);
  }

  std::string export_as(const std::string& /*format*/) override {
    if (!compile()) return "";
    const reactive::Hierarchy hierarchy(terms_, program(), program().tops.back(), context_.budget);
    reactive::Circuit circuit(hierarchy, {}, context_.budget);
    circuit.assume(hierarchy.assumptions_of(0));
    std::vector<Term> claims;
    for (const reactive::Claim& claim : hierarchy.claims)
      claims.push_back(circuit.resolve(hierarchy.formula_of(claim)));
    return smt::horn_script(terms_, circuit.system(), terms_.all(claims));
  }

 private:
  const reactive::Program& program() const { return compiler_.program; }

  bool compile() {
    if (!std::exchange(is_compiled_, true)) compiler_.compile(context_.options.target, context_.options.constants);
    return !context_.diagnostics.has_errors();
  }

  const Context& context_;
  File file_;
  std::vector<symbolic::Rewrite> rewrites_;
  Terms terms_;
  Compiler compiler_;
  bool is_compiled_ = false;
};

}  // namespace
}  // namespace lustre

Language lustre_language() {
  return {
      .name = "lustre",
      .title = "Lustre",
      .extensions = {".lus"},
      .methods = {{"adapter", "Adapters"}, {"abstraction", "Contracts only"}, {"monolithic", "Whole program"}},
      .formats = {"smt2"},
      .options = {"target", "constants"},
      .property_hint = "add one before the tel of a node, such as check x < 5; or give the node a contract",
      .lexicon = &lustre::lexicon(),
      .read = [](const Context& context) -> std::unique_ptr<Model> {
        return std::make_unique<lustre::LustreModel>(context);
      },
  };
}

}  // namespace piecewise

#include "api/language.hpp"
#include "api/lustre/evidence.hpp"
#include "check/symbolic/spacer.hpp"
#include "lang/lustre/compiler.hpp"
#include "lang/lustre/syntax/lexicon.hpp"
#include "lang/lustre/syntax/parser.hpp"

namespace piecewise {
namespace lustre {
namespace {

class LustreModel : public Model {
 public:
  explicit LustreModel(const Context& context)
      : context_(context),
        file_(parse(context.sources, context.diagnostics)),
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
    if (!compile()) return;
    Names tops;
    for (const std::size_t top : program().tops) tops.push_back(program().modules[top].name);
    report.model["target"] = join(tops, ", ");
    std::string method = context_.options.method;
    if (method == "auto") method = adapter::called_contracts(program()).empty() ? "monolithic" : "adapter";
    smt::Workspace workspace{terms_, context_.host, context_.budget};
    adapter::Verifier verifier(workspace, program(), method_named(method), proof_store());
    for (adapter::NodeProof& proof : verifier.proofs) {
      if (proof.is_top) ask(verifier, proof, method, report);
    }
    if (report.results().empty()) return;
    report.announce();
    const std::optional<std::string> stopped = within_budget([&] {
      context_.host.require();
      verifier.run();
    });
    if (stopped) report.give_up(*stopped);
    warn_of_broken_contracts(verifier, context_.diagnostics);
    context_.budget = Budget();  // The figures are worth having also after a timeout.
    report.figures = shared_figures(verifier, context_.budget);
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
    compiler_.compile(context_.options.target, context_.options.constants);
    return !context_.diagnostics.has_errors();
  }

  static adapter::Method method_named(const std::string& name) {
    if (name == "monolithic") return adapter::Method::Monolithic;
    return name == "adapter" ? adapter::Method::Adapter : adapter::Method::Abstraction;
  }

  adapter::ProofStore* proof_store() const {
    if (!context_.options.reuse) return nullptr;
    if (!context_.memory.has_value()) context_.memory = adapter::ProofStore();
    return std::any_cast<adapter::ProofStore>(&context_.memory);
  }

  void ask(const adapter::Verifier& verifier, adapter::NodeProof& top, const std::string& method,
           Report& report) const {
    const std::size_t first = report.results().size();
    for (std::size_t claim = 0; claim < top.outcomes.size(); ++claim)
      report.ask(question_of(top.hierarchy(), claim, program().tops.size() > 1));
    top.on_decided = [&verifier, &top, &report, method, first](std::size_t claim) {
      Answer answer = answer_of(verifier, top, claim, report.writer());
      answer.method = method;
      report.answer(first + claim, std::move(answer));
    };
  }

  const Context& context_;
  File file_;
  Terms terms_;
  Compiler compiler_;
};

}  // namespace
}  // namespace lustre

Language lustre_language() {
  return {
      .name = "lustre",
      .title = "Lustre",
      .extensions = {".lus"},
      .methods = {{"adapter", "Adapters"}, {"abstraction", "Plain abstraction"}, {"monolithic", "Whole program"}},
      .formats = {"smt2"},
      .options = {"target", "constants"},
      .lexicon = &lustre::lexicon(),
      .read = [](const Context& context) -> std::unique_ptr<Model> {
        return std::make_unique<lustre::LustreModel>(context);
      },
  };
}

}  // namespace piecewise

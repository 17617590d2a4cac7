#include "lang/fsp/assertions.hpp"

#include <algorithm>
#include <utility>

namespace piecewise::fsp {
namespace {

class AssertionCompiler {
 public:
  AssertionCompiler(const File& file, const Evaluator& evaluator, const Sources& sources, Budget& budget,
                    std::size_t& parts)
      : file_(file), evaluator_(evaluator), sources_(sources), budget_(budget), parts_(parts) {}

  lts::FluentFormula compile(const Assertion& assertion, const std::vector<Value>& arguments) {
    formula_.root = expand(assertion, arguments, assertion.name.span);
    // The premises are parts of the formula, so reading them again adds nothing to its size.
    const std::size_t parts = std::exchange(parts_, 0);
    if (!add_premises(assertion.formula, evaluator_.bind(assertion.parameters, arguments))) formula_.premises.clear();
    parts_ = parts;
    return std::move(result_);
  }

 private:
  using Part = temporal::Part;
  using Kind = temporal::Kind;
  static constexpr Part kTruth = temporal::Formula::kTruth;
  static constexpr std::size_t kMostIndexedLabels = 40;

  Part expand(const Assertion& assertion, const std::vector<Value>& arguments, Span use) {
    if (std::find(open_.begin(), open_.end(), &assertion) != open_.end()) {
      fail(use, assertion.name.text + " is defined in terms of itself", "use [] or U to speak of what repeats");
    }
    open_.push_back(&assertion);
    const Part part = read(assertion.formula, evaluator_.bind(assertion.parameters, arguments));
    open_.pop_back();
    return part;
  }

  Part read(const Expr& expr, const Bindings& bindings) {
    const Nested nested(depth_, expr.span);
    budget_.tick(5);
    if (++parts_ > limits::kExpansion) {
      fail(expr.span, "written out, the asserts have more than " + counted(limits::kExpansion, "part"),
           "use smaller ranges, or fewer nested asserts");
    }
    const Part part = expr.kind == Expr::Kind::Form ? read_form(expr, bindings) : read_operator(expr, bindings);
    if (bindings.empty() || formula_.labels().size() < kMostIndexedLabels) {
      Names values;
      for (const auto& [name, value] : bindings) values.push_back(fmt::format("{} = {}", name, to_text(value)));
      const std::string text = temporal::one_line(sources_.text(expr.span), "//");
      formula_.label(part, values.empty() ? text : fmt::format("{} for {}", text, join(values, ", ")), expr.span);
    }
    return part;
  }

  Part read_operator(const Expr& expr, const Bindings& bindings) {
    const std::string& sign = expr.text;
    Part result = read(expr.args[0], bindings);
    if (sign == "!") return formula_.negation(result);
    if (sign == "[]") return formula_.always(Kind::Until, result);
    if (sign == "<>") return formula_.sometime(Kind::Until, result);
    if (sign == "X") return formula_.make(Kind::Next, result);
    for (std::size_t i = 1; i < expr.args.size(); ++i) {
      const Part right = read(expr.args[i], bindings);
      if (sign == "&&") result = formula_.both(result, right);
      if (sign == "||") result = formula_.either(result, right);
      if (sign == "->") result = formula_.implies(result, right);
      if (sign == "W") result = formula_.weak_until(result, right);
      if (sign == "U" || sign == "<->") result = formula_.make(sign == "U" ? Kind::Until : Kind::Same, result, right);
    }
    return result;
  }

  /// Unlike a guard, in LTSA `rigid` and `initially` take a negative number for false.
  bool is_positive(const Expr& expr, const Bindings& bindings) const { return evaluator_.number(expr, bindings) > 0; }

  /// Adds the left sides of the implications that the formula claims. False if it claims anything else.
  bool add_premises(const Expr& expr, const Bindings& bindings) {
    if (expr.is(Expr::Kind::Infix, "->")) {
      formula_.premises.push_back({read(expr.args[0], bindings), "", expr.args[0].span});
      return true;
    }
    if (expr.is(Expr::Kind::Prefix, "[]") || expr.is(Expr::Kind::Infix, "&&"))
      return std::all_of(expr.args.begin(), expr.args.end(),
                         [&](const Expr& arg) { return add_premises(arg, bindings); });
    if (!expr.is_form(form::kForall)) return false;
    bool are_all_implications = true;
    evaluator_.for_each(expr.args[0], bindings, [&](const std::string& /*indices*/, const Bindings& bound) {
      are_all_implications = are_all_implications && add_premises(expr.args[1], bound);
    });
    return are_all_implications;
  }

  Part read_form(const Expr& expr, const Bindings& bindings) {
    if (expr.text == form::kRigid) return is_positive(expr.args[0], bindings) ? kTruth : formula_.negation(kTruth);
    if (expr.text == form::kFluent) return read_name(expr, bindings);
    if (expr.text == form::kApply) {
      const Assertion* assertion = assertion_named(expr.args[0].text);
      if (assertion == nullptr) fail_unknown(expr.args[0]);
      const Call call{{expr.args[0].text, expr.args[0].span},
                      std::vector<Expr>(expr.args.begin() + 1, expr.args.end())};
      return expand(*assertion, evaluator_.arguments(call, assertion->parameters.size(), bindings), expr.span);
    }
    if (expr.text != form::kForall && expr.text != form::kExists)
      return actions(evaluator_.labels(expr, bindings), expr.span);
    const bool is_all = expr.text == form::kForall;
    Part result = is_all ? kTruth : formula_.negation(kTruth);
    evaluator_.for_each(expr.args[0], bindings, [&](const std::string& /*indices*/, const Bindings& bound) {
      const Part each = read(expr.args[1], bound);
      result = is_all ? formula_.both(result, each) : formula_.either(result, each);
    });
    return result;
  }

  /// A fluent, of which a range of indices means "any"; or an assertion, or a set of actions.
  Part read_name(const Expr& expr, const Bindings& bindings) {
    const Expr& name = expr.args[0];
    const bool is_bare = expr.args[1].args.empty();
    if (declare_fluents(name.text)) {
      Part result = formula_.negation(kTruth);
      for (const std::string& indices : evaluator_.labels(expr.args[1], bindings)) {
        const auto found = fluents_.find({name.text, indices});
        if (found == fluents_.end()) {
          fail(expr.span, fmt::format("there is no fluent {}{}{}", name.text, indices.empty() ? "" : ".", indices),
               "give it the indices of its declaration");
        }
        result = formula_.either(result, atom(found->second));
      }
      return result;
    }
    if (const Assertion* assertion = assertion_named(name.text); assertion != nullptr && is_bare) {
      return expand(*assertion, {}, expr.span);
    }
    if (is_bare && (name.text == "True" || name.text == "False"))
      return name.text == "True" ? kTruth : formula_.negation(kTruth);
    fail_unknown(name);
  }

  [[noreturn]] void fail_unknown(const Expr& name) const {
    Names names;
    for (const Fluent& fluent : file_.fluents) names.push_back(fluent.name.text);
    for (const Assertion& assertion : file_.assertions) names.push_back(assertion.name.text);
    fail(name.span, "there is no fluent or assert named " + name.text,
         did_you_mean(name.text, names, fmt::format("declare it: fluent {} = <starts, ends>", name.text)));
  }

  const Assertion* assertion_named(const std::string& name) const {
    for (const Assertion& assertion : file_.assertions) {
      if (assertion.name.text == name) return &assertion;
    }
    return nullptr;
  }

  /// Expands the declarations of this name, once. False if there are none.
  bool declare_fluents(const std::string& name) {
    const auto known = fluents_.lower_bound({name, ""});
    if (known != fluents_.end() && known->first.first == name) return true;
    const std::size_t before = fluents_.size();
    for (const Fluent& fluent : file_.fluents) {
      if (fluent.name.text != name) continue;
      evaluator_.for_each(fluent.indices, {}, [&](const std::string& indices, const Bindings& bindings) {
        fluents_[{name, indices}] = {
            evaluator_.labels(fluent.initiating, bindings), evaluator_.labels(fluent.terminating, bindings),
            fluent.initially && is_positive(*fluent.initially, bindings), false, fluent.name.span};
      });
    }
    return fluents_.size() > before;
  }

  Part actions(Names labels, Span span) {
    return atom({.starts = std::move(labels), .is_momentary = true, .span = span});
  }

  Part atom(const lts::Fluent& fluent) {
    const std::string key = fmt::format("{} {} {:d}{:d}", join(fluent.starts, ","), join(fluent.ends, ","),
                                        fluent.initially, fluent.is_momentary);
    const auto [entry, is_new] = numbers_.emplace(key, result_.fluents.size());
    if (!is_new) return formula_.atom(entry->second);
    for (const std::string& action : fluent.starts) {
      if (contains(fluent.ends, action))
        fail(fluent.span, action + " both starts and ends this fluent", "keep it in one set");
    }
    result_.fluents.push_back(fluent);
    return formula_.atom(entry->second);
  }

  const File& file_;
  const Evaluator& evaluator_;
  const Sources& sources_;
  Budget& budget_;
  std::size_t& parts_;
  lts::FluentFormula result_;
  temporal::Formula& formula_ = result_.formula;
  std::map<std::pair<std::string, std::string>, lts::Fluent> fluents_;  // By name and indices.
  std::map<std::string, std::size_t> numbers_;
  std::vector<const Assertion*> open_;
  std::size_t depth_ = 0;
};

}  // namespace

lts::FluentFormula compile_assertion(const Assertion& assertion, const File& file, const Evaluator& evaluator,
                                     const Sources& sources, Budget& budget, std::size_t& parts,
                                     const std::vector<Value>& arguments) {
  return AssertionCompiler(file, evaluator, sources, budget, parts).compile(assertion, arguments);
}

}  // namespace piecewise::fsp

#include "lang/smv/properties.hpp"

#include "lang/smv/syntax/expression_parser.hpp"

namespace piecewise::smv {
namespace {

using Logic = finite::Property::Logic;
using temporal::Kind;
using temporal::Part;

constexpr std::int64_t kLongestBound = 10'000;

bool is_temporal(const Expr& expr) {
  if (expr.args.empty()) return false;
  return is_ctl_operator(expr.text) || is_ltl_operator(expr.text) ||
         std::any_of(expr.args.begin(), expr.args.end(), is_temporal);
}

std::vector<const Expr*> premises_of(const Expr& expr) {
  if (expr.is(Expr::Kind::Infix, "->")) return {expr.args.data()};
  if (expr.is_form("G") || expr.is_form("AG")) return premises_of(expr.args[0]);
  return expr.is(Expr::Kind::Infix, "&") ? from_each(expr.args, premises_of) : std::vector<const Expr*>{};
}

Logic logic_for(const Item& item) {
  if (item.kind == Item::Kind::InvarSpec) return Logic::Invariant;
  if (item.kind >= Item::Kind::ComputeMin) return item.kind == Item::Kind::ComputeMin ? Logic::Least : Logic::Most;
  const Item::Kind kind = item.kind == Item::Kind::PslSpec ? logic_of(item.first) : item.kind;
  return kind == Item::Kind::CtlSpec ? Logic::Ctl : Logic::Ltl;
}

class FormulaReader {
 public:
  FormulaReader(finite::Property& property, Instance& scope, const Sources& sources, Lowering& lowering,
                Constraints& constraints)
      : property_(property),
        formula_(property.formula),
        scope_(scope),
        sources_(sources),
        lowering_(lowering),
        constraints_(constraints) {}

  Part read(const Expr& expr) {
    Part part = temporal::Formula::kTruth;
    if (property_.logic == Logic::Invariant || !is_temporal(expr)) {
      part = atom(expr);
    } else if (is_ctl_operator(expr.text) || is_ltl_operator(expr.text)) {
      check_logic(expr);
      part = is_ctl_operator(expr.text) ? branching(expr) : linear(expr);
    } else {
      part = connective(expr);
    }
    formula_.label(part, temporal::one_line(sources_.text(expr.span), "--"), expr.span);
    return part;
  }

  /// After the formula itself, which has reported their mistakes and has the columns of its traces.
  void read_premises(const Expr& expr) {
    const std::size_t faults = constraints_.faults.size();
    for (const Expr* premise : premises_of(expr))
      formula_.premises.push_back({is_temporal(*premise) ? read(*premise) : atom(*premise), "", premise->span});
    constraints_.faults.resize(faults);
  }

 private:
  Part atom(const Expr& expr) {
    const bool sees_steps = property_.logic == Logic::Invariant || property_.logic == Logic::Ltl;
    const Value value = constraints_.formula(expr, scope_, {"CTL", sees_steps, sees_steps});
    property_.on_steps = property_.on_steps || value.reads_next || value.reads_input;
    return formula_.atom(value.term);
  }

  void check_logic(const Expr& expr) const {
    if (property_.logic != Logic::Ltl && is_ltl_operator(expr.text)) {
      fail(expr.span, fmt::format("{} is an operator of LTL, not of CTL", expr.text.substr(0, 1)),
           "use LTLSPEC, or put A or E before it: AG p, EF p, A [ p U q ]");
    }
    if (property_.logic == Logic::Ltl && is_ctl_operator(expr.text)) {
      fail(expr.span, "this is an operator of CTL, not of LTL", "use CTLSPEC, or drop the A: G p, F p, p U q");
    }
  }

  Part choice(Part condition, Part then, Part otherwise) {
    const Part taken = formula_.both(condition, then);
    return formula_.either(taken, formula_.both(formula_.negation(condition), otherwise));
  }

  Part connective(const Expr& expr) {
    const std::string& sign = expr.text;
    if (!contains({"!", "?", "&", "|", "->", "<->", "xor", "xnor", "=", "!="}, sign)) {
      fail(expr.span, "a temporal formula cannot be an operand of this",
           "join temporal formulas with ! & | xor -> <->, and check the brackets");
    }
    std::vector<Part> parts;
    parts.reserve(expr.args.size());
    for (const Expr& operand : expr.args) parts.push_back(read(operand));
    if (sign == "!") return formula_.negation(parts[0]);
    if (sign == "?") return choice(parts[0], parts[1], parts[2]);
    if (sign == "->") return formula_.implies(parts[0], parts[1]);
    Part result = parts[0];
    for (std::size_t i = 1; i < parts.size(); ++i) {
      if (sign == "&" || sign == "|") {
        result = sign == "&" ? formula_.both(result, parts[i]) : formula_.either(result, parts[i]);
      } else {
        result =
            formula_.make(Kind::Same, result, sign == "xor" || sign == "!=" ? formula_.negation(parts[i]) : parts[i]);
      }
    }
    return result;
  }

  /// PSL's until and before. With a ! the wait must end, and with a _ both sides may be true together.
  Part psl_binary(const std::string& sign, Part left, Part right) {
    const bool is_until = sign[0] == 'u';
    const Part waiting = is_until ? left : formula_.negation(right);
    const Part end = is_until ? right : left;
    const Part goal = sign.ends_with('_') == is_until ? formula_.both(waiting, end) : end;
    return sign.find('!') == std::string::npos ? formula_.weak_until(waiting, goal)
                                               : formula_.make(Kind::Until, waiting, goal);
  }

  /// `left` until `right` within the bounds that `expr` starts with.
  Part bounded(const Expr& expr, Kind step, bool by_dual, Part left, Part right) {
    const Expr& range = expr.args[0];
    if (!range.is(Expr::Kind::Infix, "..")) fail(range.span, "this is not a range of steps", "write 0..3");
    const std::int64_t from = lowering_.operators.constant(lowering_.evaluate(range.args[0], scope_), 0, kLongestBound);
    const std::int64_t to =
        lowering_.operators.constant(lowering_.evaluate(range.args[1], scope_), from, kLongestBound);
    return formula_.bounded_until(step, by_dual, left, right, from, to);
  }

  Part branching(const Expr& expr) {
    const bool on_all = expr.text[0] == 'A';
    const std::string name = expr.text.substr(1);
    const Part left = name.ends_with('U') ? read(expr.args[expr.args.size() - 2]) : temporal::Formula::kTruth;
    const Part right = read(expr.args.back());
    if (name == "X") return on_all ? formula_.dual(Kind::ExistsNext, right) : formula_.make(Kind::ExistsNext, right);
    if (name == "G")
      return on_all ? formula_.always(Kind::ExistsUntil, right) : formula_.make(Kind::ExistsAlways, right);
    if (name == "F")
      return on_all ? formula_.dual(Kind::ExistsAlways, right) : formula_.sometime(Kind::ExistsUntil, right);
    if (name == "U") return on_all ? formula_.all_until(left, right) : formula_.make(Kind::ExistsUntil, left, right);
    if (name != "BG") return bounded(expr, Kind::ExistsNext, on_all, left, right);
    return formula_.negation(bounded(expr, Kind::ExistsNext, !on_all, left, formula_.negation(right)));
  }

  Part linear(const Expr& expr) {
    const char sign = expr.text[0];
    const bool is_past = std::string_view("YZOHST").find(sign) != std::string_view::npos;
    const Kind step = is_past ? Kind::Previous : Kind::Next;
    const Kind until = is_past ? Kind::Since : Kind::Until;
    const Part left = expr.kind == Expr::Kind::Infix ? read(expr.args[0]) : temporal::Formula::kTruth;
    const Expr& last = expr.args.back();
    if (last.is_form(form::kWithin)) return bounded(last, step, false, left, read(last.args[1]));
    const Part right = read(last);
    if (sign == 'u' || sign == 'b') return psl_binary(expr.text, left, right);
    if (sign == 'X' || sign == 'Y') return formula_.make(step, right);
    if (sign == 'Z') return formula_.dual(step, right);
    if (sign == 'V' || sign == 'T') return formula_.dual(until, left, right);
    const bool is_always = sign == 'G' || sign == 'H';
    const Part goal = is_always ? formula_.negation(right) : right;
    const Part sometime =
        expr.text.size() > 1 ? bounded(expr, step, false, left, goal) : formula_.make(until, left, goal);
    return is_always ? formula_.negation(sometime) : sometime;
  }

  finite::Property& property_;
  temporal::Formula& formula_;
  Instance& scope_;
  const Sources& sources_;
  Lowering& lowering_;
  Constraints& constraints_;
};

}  // namespace

finite::Property read_property(const Item& item, Instance& scope, const Sources& sources, Lowering& lowering,
                               Constraints& constraints) {
  Instance* subject = item.subject ? lowering.evaluate(*item.subject, scope).instance : &scope;
  if (subject == nullptr) fail(item.subject->span, "this is not an instance", "name one after IN");
  finite::Property property{.logic = logic_for(item),
                            .name = item.name,
                            .span = item.span,
                            .instance = subject->path,
                            .is_psl = item.kind == Item::Kind::PslSpec};
  const bool computes = property.logic >= Logic::Least;
  if (property.name.empty())
    property.name = temporal::one_line(sources.text(computes ? item.span : item.first.span), "--");
  if (!subject->path.empty()) property.name += " IN " + subject->path;
  const std::size_t faults = constraints.faults.size();
  try {
    if (item.first.kind == Expr::Kind::String) fail(item.first.span, item.first.text);
    FormulaReader reader(property, *subject, sources, lowering, constraints);
    property.formula.root = reader.read(item.first);
    if (computes) property.goal = reader.read(item.second);
    if (!computes) reader.read_premises(item.first);
  } catch (const InputError& error) {
    if (!property.is_psl) throw;
    // It may be a part of PSL that looks like SMV, such as a call of prev.
    constraints.faults.resize(faults);
    property.logic = Logic::Unsupported;
    property.obstacle = error.diagnostic.message;
  }
  return property;
}

}  // namespace piecewise::smv

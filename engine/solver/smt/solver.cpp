#include "solver/smt/solver.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "base/diagnostics.hpp"
#include "solver/smt/reader.hpp"

namespace piecewise::smt {
namespace {

/// Each transformation that is switched off would leave quantifiers in the invariant.
constexpr const char* kHornOptions =
    "(set-option :fp.engine spacer)(set-option :fp.xform.slice false)(set-option :fp.xform.inline_linear false)"
    "(set-option :fp.xform.inline_eager false)(set-option :unsat_core false)(set-logic HORN)\n";

/// Where its incremental solver gives up, Z3 would go on with tactics that start a timer thread.
constexpr const char* kPlainOptions = "(set-option :unsat_core true)(set-option :combined_solver.solver2_unknown 0)";

/// Z3 does not count parsing and the call itself.
constexpr std::uint64_t kEffortPerCall = 2000;
/// Where unknowns are multiplied, it counts a fraction of the time that it takes.
constexpr std::uint64_t kNonlinearPrice = 20;

void spend(Workspace& workspace, std::uint64_t effort) {
  workspace.effort += effort;
  workspace.budget.charge(effort * kWorkPerEffort);
}

std::uint64_t resource_count(const Sexpr& reply) {
  return std::stoull(reply[1].atom);
}

}  // namespace

Solver::Solver(Workspace& workspace, Logic logic)
    : workspace_(workspace),
      logic_(logic),
      session_(workspace.backend.new_session()),
      writer_(workspace.terms, logic != Logic::Quantified) {
  options_ = logic == Logic::Horn ? kHornOptions : kPlainOptions;
}

Solver::~Solver() {
  try {
    workspace_.backend.run_smt(session_, "");
  } catch (...) {  // Without Z3 there is no session to end.
  }
}

void Solver::leave_scope() {
  if (std::exchange(in_scope_, false)) pending_ += "(pop 1)\n";
}

void Solver::mention(Term term) {
  leave_scope();
  writer_.write(term, pending_);
}

void Solver::add(Term formula) {
  if (formula == symbolic::kTrue) return;
  leave_scope();
  const std::string name = writer_.write(formula, pending_);
  pending_ += fmt::format("(assert {})\n", name);
}

Document Solver::run(const std::string& command) {
  const std::string script = std::exchange(options_, "") + std::exchange(pending_, "") + command;
  spend(workspace_, kEffortPerCall + script.size() / 4);
  const std::string reply = workspace_.backend.run_smt(session_, script);
  workspace_.budget.poll();
  // After an error Z3 goes on without the command, and its answer would be to another question.
  if (const std::size_t error = reply.find("(error "); error != std::string::npos) {
    const std::string message = reply.substr(error, reply.find('\n', error) - error);
    if (message.find("memory") != std::string::npos) throw Exhausted{"Z3 ran out of memory"};
    if (message.find("resource limit") == std::string::npos && message.find("canceled") == std::string::npos)
      throw Exhausted{"Z3 refused a query: " + message};
    return Document("(:rlimit 0) canceled (:rlimit 0) (:reason-unknown canceled)");
  }
  return Document(reply);
}

Status Solver::run_check(const std::string& command, std::uint64_t effort) {
  // The older simplex is faster on long unrollings and counts its work; only the newer one multiplies unknowns.
  options_ += fmt::format("(set-option :smt.arith.solver {})", writer_.is_nonlinear() ? 6 : 2);
  const std::uint64_t price = writer_.is_nonlinear() ? kNonlinearPrice : 1;
  const std::uint64_t limit = std::min<std::uint64_t>((effort + price - 1) / price, INT32_MAX);
  const Document reply = run(fmt::format(
      "(get-info :rlimit)(set-option :rlimit {}){}(set-option :rlimit 0)(get-info :rlimit)(get-info :reason-unknown)",
      limit, command));
  const Sexpr& answer = reply.root()[1];
  const auto counted = static_cast<std::uint32_t>(resource_count(reply.root()[2]) - resource_count(reply.root()[0]));
  const std::uint64_t spent = answer.is("canceled") ? limit : counted;
  spend(workspace_, spent * price);
  if (answer.is("sat")) return Status::Sat;
  if (answer.is("unsat")) return Status::Unsat;
  reason_ = reply.root()[3][1].atom;
  std::erase(reason_, '"');
  return limit != kNoLimit && spent >= limit ? Status::OutOfEffort : Status::Undecided;
}

Status Solver::check(std::span<const Term> extra, std::uint64_t effort) {
  leave_scope();
  if (std::find(extra.begin(), extra.end(), symbolic::kFalse) != extra.end()) return Status::Unsat;
  // Definitions come before the scope, which would take them along when it ends.
  for (const Term formula : extra) mention(formula);
  // A scope also keeps Z3 from its default tactics, some of which start a timer thread.
  if (logic_ != Logic::Horn) pending_ += "(push 1)\n";
  for (const Term formula : extra) add(formula);
  in_scope_ = logic_ != Logic::Horn;
  return run_check("(check-sat)", effort);
}

Status Solver::check_assuming(const std::vector<Term>& assumptions, std::vector<Term>& core, std::uint64_t effort) {
  leave_scope();
  Names names;
  for (const Term assumption : assumptions) names.push_back(writer_.write(assumption, pending_));
  pending_ += "(push 1)\n";
  in_scope_ = true;
  const Status status = run_check(fmt::format("(check-sat-assuming ({}))", join(names, " ")), effort);
  if (status != Status::Unsat) return status;
  const Document reply = run("(get-unsat-core)");
  core.clear();
  for (std::size_t at = 0; at < names.size(); ++at) {
    const std::vector<const Sexpr*>& needed = reply.root()[0].items;
    if (std::any_of(needed.begin(), needed.end(), [&](const Sexpr* item) { return item->is(names[at]); }))
      core.push_back(assumptions[at]);
  }
  return status;
}

Term Solver::read_value(const Sexpr& text, Sort sort) {
  Terms& terms = workspace_.terms;
  const symbolic::SortKind kind = terms.info(sort).kind;
  if (kind == symbolic::SortKind::Uninterpreted) {
    const Term number = read_value(text, symbolic::kInt);
    return number == symbolic::kNoTerm ? number : terms.constant(sort, terms.value(number));
  }
  if (kind == symbolic::SortKind::Enum) {
    // The writer names a member "S4_2".
    const auto number = symbolic::Number::parse_digits(text.atom.substr(text.atom.rfind('_') + 1), 10);
    return number ? terms.constant(sort, *number) : symbolic::kNoTerm;
  }
  try {
    return Reader(terms).term(text, sort);
  } catch (const InputError&) {
    return symbolic::kNoTerm;
  }
}

std::vector<Term> Solver::values(std::span<const Term> terms) {
  std::vector<Term> found(terms.begin(), terms.end());
  std::string names;
  for (const Term term : terms) {
    if (!workspace_.terms.is_constant(term)) names += writer_.write(term, pending_) + " ";
  }
  if (names.empty()) return found;
  if (!pending_.empty()) throw std::logic_error("a value was asked of a term that was not mentioned before the check");
  const Document reply = run(fmt::format("(get-value ({}))", names));
  std::size_t next = 0;
  for (Term& term : found) {
    if (!workspace_.terms.is_constant(term)) term = read_value(reply.root()[0][next++][1], workspace_.terms.sort(term));
  }
  return found;
}

std::optional<Term> Solver::interpretation(Term function, const std::vector<Term>& parameters) {
  const std::string name = writer_.write(function, pending_);
  const Document reply = run("(get-model)");
  for (const Sexpr* entry : reply.root()[0].items) {
    if (!entry->starts_with("define-fun") || !(*entry)[1].is(name)) continue;
    try {
      Reader reader(workspace_.terms);
      for (std::size_t at = 0; at < parameters.size(); ++at) reader.define((*entry)[2][at][0].atom, parameters[at]);
      return reader.term((*entry)[4], symbolic::kBool);
    } catch (const InputError&) {
      break;
    }
  }
  return std::nullopt;
}

}  // namespace piecewise::smt

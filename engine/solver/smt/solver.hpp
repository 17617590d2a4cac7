#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "solver/smt/backend.hpp"
#include "solver/smt/sexpr.hpp"
#include "solver/smt/writer.hpp"

namespace piecewise::smt {

/// What every procedure that calls Z3 needs.
struct Workspace {
  Terms& terms;
  Backend& backend;
  Budget& budget;
  /// Z3's work so far, in its own resource units: about a million a second, and the same on every machine.
  std::uint64_t effort = 0;
};

enum class Status {
  Sat,
  Unsat,
  OutOfEffort,
  Undecided,  // Z3 has no procedure for the formula.
};

constexpr std::uint64_t kNoLimit = 0;
/// In the ticks of a budget.
constexpr std::uint64_t kWorkPerEffort = 10;

/// One solver of Z3, over terms. It starts empty and shares nothing with another.
class Solver {
 public:
  enum class Logic {
    Any,
    Quantified,  // Over declared sorts. It gives no values of those.
    Horn,
  };

  explicit Solver(Workspace& workspace, Logic logic = Logic::Any);
  ~Solver();
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;

  void add(Term formula);
  /// Z3 forgets its model at any declaration, so a term whose value is wanted must be known before the check.
  void mention(Term term);
  /// Whether all that was added can hold together with `extra`, which counts for this call only.
  Status check(std::span<const Term> extra, std::uint64_t effort = kNoLimit);
  Status check(Term extra, std::uint64_t effort = kNoLimit) { return check({&extra, 1}, effort); }
  /// The assumptions are Boolean variables. After Unsat, those that were needed are in `core`.
  Status check_assuming(const std::vector<Term>& assumptions, std::vector<Term>& core, std::uint64_t effort = kNoLimit);

  /// After Sat. kNoTerm stands for a value that is no term of ours, such as an irrational number.
  std::vector<Term> values(std::span<const Term> terms);
  /// After Sat, the body of a function in the model, over `parameters`.
  std::optional<Term> interpretation(Term function, const std::vector<Term>& parameters);
  /// Z3's words for the last Undecided.
  const std::string& reason() const { return reason_; }

 private:
  void leave_scope();
  Status run_check(const std::string& command, std::uint64_t effort);
  Document run(const std::string& command);
  Term read_value(const Sexpr& text, Sort sort);

  Workspace& workspace_;
  Logic logic_;
  std::uint32_t session_;
  Writer writer_;
  std::string options_;  // These two are sent with the next question.
  std::string pending_;
  std::string reason_;
  bool in_scope_ = false;
};

}  // namespace piecewise::smt

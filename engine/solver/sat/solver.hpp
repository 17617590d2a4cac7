#pragma once

#include <cstdint>
#include <initializer_list>
#include <span>
#include <vector>

#include "base/budget.hpp"
#include "solver/sat/decision_queue.hpp"
#include "solver/sat/literal.hpp"

// Conflict-driven clause learning. The solver guesses a value and propagates what the clauses then force. Throughout,
// each forced literal on the trail has a reason: a clause whose other literals were false before it. On a conflict,
// `learn` resolves those reasons into a new clause, and goes back to the level where that clause forces a literal.
namespace piecewise::sat {

enum class Outcome { Satisfiable, Unsatisfiable, GaveUp };

struct Query {
  std::span<const Lit> assumptions;
  /// A clause that holds for this query alone; none if empty.
  std::span<const Lit> temporary;
  /// If not empty, only these variables get values, and they include those above. The caller vouches that values for
  /// them which break no clause among them extend to all variables, as they do for the cone of some gates of a circuit.
  std::span<const Var> domain;
  /// The query gives up at this `Budget::work`.
  std::uint64_t until = UINT64_MAX;
};

/// An incremental CDCL solver, after Eén and Sörensson ("An Extensible SAT-solver"). For the many easy queries of IC3
/// it has the domains, buckets and temporary clauses of Su et al. ("Deeply Optimizing the SAT Solver for the IC3
/// Algorithm"). It stays usable after its budget has thrown.
class Solver {
 public:
  explicit Solver(Budget& budget);
  // Not inline, or the linker may take them from a unit that is optimised for size.
  Solver(const Solver& other);
  ~Solver();
  Solver& operator=(const Solver&) = delete;

  Lit new_literal();
  /// Counts from 0, and includes one of the solver's own.
  std::uint32_t variables() const { return level_.size(); }
  void add_clause(std::span<const Lit> literals);
  void add_clause(std::initializer_list<Lit> literals) { add_clause({literals.begin(), literals.size()}); }
  /// The value that a decision on this literal's variable tries next.
  void prefer(Lit literal) { phase_[literal.var()] = literal.negated() ? 0 : 1; }

  Outcome run(const Query& query);
  /// True if the clauses and assumptions can be satisfied.
  bool solve(std::span<const Lit> assumptions = {}) { return run({assumptions}) == Outcome::Satisfiable; }
  bool solve(std::initializer_list<Lit> assumptions) { return solve({assumptions.begin(), assumptions.size()}); }

  /// In the solution just found; good until the next clause or query. Outside the domain neither sign may be true.
  bool is_true(Lit literal) const { return value_[literal.code] > 0; }
  /// After Unsatisfiable: assumptions that suffice for that, and whether one is among them.
  const std::vector<Lit>& core() const { return core_; }
  bool in_core(Lit assumption) const { return in_core_[assumption.code] != 0; }

 private:
  /// An offset into `arena_`, where a clause is its size, its `Header` and its literals.
  using ClauseRef = std::uint32_t;
  static constexpr ClauseRef kNoClause = UINT32_MAX;
  static constexpr std::uint32_t kHeaderWords = 2;
  static constexpr Lit kActivation = Lit::of(0);  // Assumed while there is a temporary clause, which has its negation.
  enum Header : std::uint32_t { kRemoved = 1, kUsed = 2, kGlueUnit = 4 };

  struct Watch {
    Lit blocker;  // In a binary clause, the other literal.
    ClauseRef clause : 31;
    std::uint32_t binary : 1;
  };

  std::span<Lit> literals_of(ClauseRef clause) { return {&arena_[clause + kHeaderWords], arena_[clause].code}; }
  std::uint32_t& header_of(ClauseRef clause) { return arena_[clause + 1].code; }
  bool is_false(Lit literal) const { return value_[literal.code] < 0; }
  bool in_domain(Var var) const { return domain_stamp_[var] >= stamp_needed_; }
  std::uint32_t depth() const { return level_starts_.size(); }

  // solver.cpp: queries and the search.
  void start(const Query& query);
  void finish_last_query();
  Outcome search(std::uint64_t conflicts, std::uint64_t until);
  Lit choose();
  void assign(Lit literal, ClauseRef reason);
  ClauseRef propagate();
  ClauseRef visit_watches(Lit falsified);
  void backtrack(std::uint32_t level, bool requeue = true);

  // analysis.cpp: what a conflict teaches.
  void learn(ClauseRef conflict);
  void find_first_cut(ClauseRef conflict);
  void minimise_learnt();
  bool is_redundant(Lit literal, std::uint32_t levels);
  std::uint32_t glue_of_learnt();
  void find_core(Lit failed);

  // clauses.cpp: the database.
  bool normalise(std::span<const Lit> literals);
  ClauseRef store(std::span<const Lit> literals, std::uint32_t glue);
  void watch(ClauseRef clause);
  void remove_temporary_clauses();
  void reduce();
  void collect_garbage();

  Budget& budget_;
  bool contradictory_ = false;

  std::vector<Lit> arena_;
  std::size_t wasted_ = 0;
  std::vector<ClauseRef> learnts_;
  std::vector<ClauseRef> temporaries_;
  std::size_t learnt_limit_ = 2000;
  std::vector<std::vector<Watch>> watches_;  // By the literal whose falsehood wakes them.

  std::vector<std::int8_t> value_;  // By literal: 1, -1, or 0 for none.
  std::vector<std::uint32_t> level_;
  std::vector<ClauseRef> reason_;
  std::vector<std::uint8_t> phase_;
  std::vector<Lit> trail_;
  std::vector<std::uint32_t> level_starts_;
  std::size_t propagated_ = 0;

  DecisionQueue queue_;
  bool queue_filled_ = false;
  std::span<const Var> domain_;
  std::vector<std::uint64_t> domain_stamp_;
  std::uint64_t last_stamp_ = 0;
  std::uint64_t stamp_needed_ = 0;

  std::vector<Lit> assumptions_;
  std::size_t own_assumptions_ = 0;  // Those at the front that stand for the temporary clause.
  std::vector<Lit> core_;
  std::vector<std::uint8_t> in_core_;

  std::vector<Lit> clause_;  // The one being learnt or added.
  std::vector<std::uint8_t> seen_;
  std::vector<Var> to_clear_;
  std::vector<std::uint32_t> scratch_;
};

}  // namespace piecewise::sat

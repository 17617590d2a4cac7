#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "api/host.hpp"
#include "api/json.hpp"

namespace piecewise {

/// What a result is about.
struct Question {
  std::string kind;
  std::string name;
  Span span;
};

/// What "certified" means for one result. Each is a sentence.
struct Certification {
  std::string checked;
  std::string trusted;
};

/// One file of a proof that another tool can check.
struct CertificateFile {
  std::string name;  // Without a folder. The report puts the result's number and name before it.
  std::string text;
};

struct Answer {
  enum class Verdict { Unknown, Holds, Violated, Value };
  Verdict verdict = Verdict::Unknown;
  double value = 0;
  /// One sentence for the results list. Left empty, it is made from the name, the verdict and the trace.
  std::string summary;
  std::string reason;
  /// How much of the system a proof used: "used 6 of 12 components". It ends the summary, and is in How.
  std::string extent;
  std::string method;                          // Empty for the one that was asked for.
  std::optional<Certification> certification;  // Only if a certifier has accepted the evidence.
  std::vector<CertificateFile> certificate;    // Only if `Options::certificate` asks for it.
  std::optional<Trace> trace;
  /// The How view shows `rounds`, each with a `sentence` and `figures`, and below them `figures`.
  Json evidence = Json::object();
  /// Labelled numbers, which Compare lays side by side.
  std::vector<std::pair<std::string, double>> statistics;
  std::optional<Question> question;  // A more exact name and place, where the check has found one.

  void certify(std::string checked, std::string trusted) { certification = {std::move(checked), std::move(trusted)}; }

  static Answer holds(std::string summary = {});
  static Answer unknown(std::string reason);
  /// `unknown`, because a certifier has refused the "proof" or the "counterexample".
  static Answer refused(std::string_view what);
  static Answer number(double value);
  /// `unknown`, unless the certifier has accepted the counterexample.
  static Answer violated(Trace trace, bool certified, std::string summary = {});
};

/// "after 4 steps", or "in the initial state".
std::string after_steps(std::size_t steps);

/// The results of one check. It sends each to the host at once, so that a check that is stopped keeps what it found.
class Report {
 public:
  struct Written {
    std::string text;  // Empty while the question is open.
    double seconds = 0;
    bool holds = false;
  };

  Report(const Sources& sources, std::string method, Host& host, Budget& budget);

  /// Adds a result that is still open, and returns its index. Ask all questions before the long work starts.
  std::size_t ask(Question question);
  /// A later answer to the same question replaces the earlier one.
  void answer(std::size_t index, Answer answer);
  /// Answers with what `work` returns, or with `unknown` if the budget runs out in it.
  void decide(std::size_t index, const std::function<Answer()>& work);
  /// Decides each of these questions, in turns: `work` may be abandoned at any tick, and called again later.
  void decide_in_turns(const std::vector<std::size_t>& indices, const std::function<Answer(std::size_t)>& work);
  /// Marks a result that holds as `vacuous`. `because` ends its summary: "no run exists". Give a warning too.
  void mark_vacuous(std::size_t index, const std::string& because);
  bool holds(std::size_t index) const { return results_[index].holds; }
  /// Adds the time since the last answer to this question's. `answer` does that too.
  void count_time(std::size_t index);
  bool is_open(std::size_t index) const { return results_[index].text.empty(); }
  /// Answers `unknown` to all that is still open.
  void give_up(const std::string& reason);
  /// Tells the host which results to expect. The first answer does that too.
  void announce();

  const JsonWriter& writer() const { return writer_; }
  /// One for each question so far.
  const std::vector<Written>& results() const { return results_; }
  /// As a JSON list. Each result is written once, when it is answered, since evidence can be large.
  std::string results_text() const;

  Json model = Json::object();  // `target`, `states`, `transitions`, and whatever else describes the model.
  std::vector<Figure> figures;  // Those that all results share.

 private:
  Json question_json(const Question& question) const;
  void write(std::size_t index, const Json& result);

  JsonWriter writer_;
  std::string method_;
  Host& host_;
  Budget& budget_;
  std::vector<Question> questions_;
  std::vector<Written> results_;
  std::size_t announced_ = 0;
  double last_answer_ = 0;
};

}  // namespace piecewise

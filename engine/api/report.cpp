#include "api/report.hpp"

#include <utility>

#include "base/turns.hpp"

namespace piecewise {
namespace {

constexpr std::size_t kMostResultKeys = 20;

/// "2-mutual-exclusion-proof.smt2", which every file system takes.
std::string file_name(std::size_t index, const std::string& property, const std::string& name) {
  constexpr std::size_t kLongestStem = 40;
  std::string stem = std::to_string(index + 1) + "-";
  for (const unsigned char letter : property.substr(0, kLongestStem)) {
    if (letter < 128 && std::isalnum(letter) != 0)
      stem += static_cast<char>(letter);
    else if (stem.back() != '-')
      stem += '-';
  }
  return stem + (stem.back() == '-' ? "" : "-") + name;
}

std::string default_summary(const std::string& name, const Answer& answer) {
  if (answer.verdict == Answer::Verdict::Holds) return name + " holds";
  if (answer.verdict == Answer::Verdict::Value) return fmt::format("{} is {:.8g}", name, answer.value);
  if (answer.verdict == Answer::Verdict::Unknown) return name + " is not decided";
  if (!answer.trace) return name + " is violated";
  if (answer.trace->loop) return name + " is violated by a run that loops forever";
  return fmt::format("{} is violated {}", name, after_steps(answer.trace->steps.size() - 1));
}

void add_extent(Answer& answer, const JsonWriter& writer) {
  answer.summary += fmt::format(" ({})", answer.extent);
  answer.evidence["extent"] = answer.extent;
  answer.evidence["figures"].push_back(
      writer.figure({"How much of the system it took", Text{"The proof " + answer.extent + "."}}));
}

}  // namespace

Answer Answer::holds(std::string summary) {
  return {.verdict = Verdict::Holds, .summary = std::move(summary)};
}

Answer Answer::unknown(std::string reason) {
  return {.reason = std::move(reason)};
}

Answer Answer::number(double value) {
  return {.verdict = Verdict::Value, .value = value};
}

Answer Answer::refused(std::string_view what) {
  return unknown(fmt::format("the certifier refused the {}; this is a fault in Piecewise, please report it", what));
}

Answer Answer::violated(Trace trace, bool certified, std::string summary) {
  if (!certified) return refused("counterexample");
  Answer answer{.verdict = Verdict::Violated, .summary = std::move(summary), .trace = std::move(trace)};
  answer.certify("The trace was replayed on the model, step by step, and it breaks the property.",
                 "The reader of the language, and the plain meaning of one step.");
  return answer;
}

std::string after_steps(std::size_t steps) {
  return steps == 0 ? "in the initial state" : "after " + counted(steps, "step");
}

Report::Report(const Sources& sources, std::string method, Host& host, Budget& budget)
    : writer_(sources), method_(std::move(method)), host_(host), budget_(budget) {}

std::size_t Report::ask(Question question) {
  questions_.push_back(std::move(question));
  results_.emplace_back();
  return questions_.size() - 1;
}

Json Report::question_json(const Question& question) const {
  Json json = object_for(kMostResultKeys);
  put(json, "kind", question.kind);
  put(json, "name", question.name);
  put_all(json, writer_.place(question.span));
  return json;
}

void Report::announce() {
  if (announced_ == questions_.size()) return;
  Json added = Json::array();
  for (; announced_ < questions_.size(); ++announced_) added.push_back(question_json(questions_[announced_]));
  host_.send(to_text({{"event", "questions"}, {"questions", added}, {"model", model}}));
}

void Report::answer(std::size_t index, Answer answer) {
  constexpr const char* kVerdicts[] = {"unknown", "holds", "violated"};
  announce();
  const Question& question = answer.question ? *answer.question : questions_[index];
  Json json = question_json(question);

  if (answer.verdict == Answer::Verdict::Value)
    json["value"] = number_json(answer.value);
  else
    json["verdict"] = kVerdicts[static_cast<int>(answer.verdict)];
  if (answer.summary.empty()) answer.summary = default_summary(question.name, answer);
  if (answer.verdict == Answer::Verdict::Holds && !answer.extent.empty()) add_extent(answer, writer_);
  json["summary"] = answer.summary;
  if (!answer.reason.empty()) json["reason"] = answer.reason;
  json["method"] = answer.method.empty() ? method_ : answer.method;
  json["certified"] = answer.certification.has_value();
  if (answer.certification) {
    put(json["certification"], "checked", answer.certification->checked);
    put(json["certification"], "trusted", answer.certification->trusted);
  }
  for (const CertificateFile& file : answer.certificate)
    json["certificate"].push_back({{"name", file_name(index, question.name, file.name)}, {"text", file.text}});
  count_time(index);
  Written& written = results_[index];
  json["seconds"] = written.seconds;
  for (const auto& [label, number] : answer.statistics) json["statistics"][label] = number;

  if (answer.trace) json["trace"] = writer_.trace(*answer.trace);
  json["evidence"] = std::move(answer.evidence);
  written.holds = answer.verdict == Answer::Verdict::Holds;
  write(index, json);
}

void Report::write(std::size_t index, const Json& result) {
  std::string& text = results_[index].text;
  text = to_text(result);
  host_.send(fmt::format(R"({{"event":"result","index":{},"result":)", index) + text + "}");
}

void Report::mark_vacuous(std::size_t index, const std::string& because) {
  if (!holds(index)) return;
  Json json = Json::parse(results_[index].text);
  if (json.contains("vacuous")) return;
  json["vacuous"] = true;
  json["summary"] = fmt::format("{}, but only because {}", json["summary"].get<std::string>(), because);
  write(index, json);
}

void Report::count_time(std::size_t index) {
  const double now = budget_.elapsed();
  results_[index].seconds += now - std::exchange(last_answer_, now);
}

std::string Report::results_text() const {
  std::string text = "[";
  for (const Written& written : results_) text.append(text.size() > 1 ? "," : "").append(written.text);
  return text + "]";
}

void Report::decide(std::size_t index, const std::function<Answer()>& work) {
  announce();
  Answer found;
  if (const auto reason = within_budget([&] { found = work(); })) found = Answer::unknown(*reason);
  answer(index, std::move(found));
}

void Report::decide_in_turns(const std::vector<std::size_t>& indices, const std::function<Answer(std::size_t)>& work) {
  take_turns(
      budget_, indices, [&](std::size_t index) { decide(index, [&] { return work(index); }); },
      [&](std::size_t index) { count_time(index); });
}

void Report::give_up(const std::string& reason) {
  if (questions_.empty()) ask({"model", "the model"});
  for (std::size_t index = 0; index < questions_.size(); ++index) {
    if (is_open(index)) answer(index, Answer::unknown(reason));
  }
}

}  // namespace piecewise

#include "api/session.hpp"

#include "api/equivalence.hpp"
#include "api/referee.hpp"
#include "api/survey.hpp"
#include "api/view_queries.hpp"

namespace piecewise {
namespace {

constexpr int kSchema = 1;
constexpr double kOutlineSeconds = 0.5;

Json outline_json(const Outline& outline, const JsonWriter& writer) {
  Json json{{"targets", outline.targets}, {"target", outline.target},     {"members", outline.members},
            {"methods", outline.methods}, {"controls", outline.controls}, {"constants", Json::array()},
            {"symbols", Json::array()},   {"formulas", outline.formulas}};
  for (const Outline::Constant& constant : outline.constants) {
    json["constants"].push_back({{"name", constant.name}, {"type", constant.type}, {"value", constant.value}});
  }
  for (const Symbol& symbol : outline.symbols) {
    Json entry{{"name", symbol.name}, {"kind", symbol.kind}, {"place", writer.place(symbol.span)}};
    if (symbol.scope.known()) entry["scope"] = writer.place(symbol.scope);
    json["symbols"].push_back(std::move(entry));
  }
  return json;
}

Json language_name(const Job& job) {
  return job.language ? Json(job.language->name) : Json();
}

/// Why a request that is not a check has no answer.
Json refusal(const Job& job, const Diagnostics& diagnostics) {
  return {{"diagnostics", JsonWriter(job.sources).diagnostics(diagnostics)}, {"refused", true}};
}

}  // namespace

class Session::Handlers {
 public:
  explicit Handlers(Host& host) : host_(host) {}

  std::string handle(const Json& request) {
    const auto operation = request.at("op").get<std::string>();
    return operation == "check" ? check(request) : to_text(answer(operation, request));
  }

 private:
  Json answer(const std::string& operation, const Json& request) {
    if (operation == "languages") return list_languages();
    if (operation == "outline") return outline(request);
    if (operation == "tokens") return tokens(request);
    if (operation == "equivalence") return equivalence(request);
    if (operation == "referee") return judge(request);
    if (operation == "export") return export_model(request);
    if (operation == "moves") return query(request, &ViewQueries::moves);
    if (operation == "graph") return query(request, &ViewQueries::graph);
    if (operation == "states") return query(request, &ViewQueries::states);
    if (operation == "evaluate") return query(request, &ViewQueries::evaluate);
    if (operation == "alphabets") return query(request, &ViewQueries::alphabets);
    if (operation == "behaviour") return query(request, &ViewQueries::behaviour);
    if (operation == "run") return query(request, &ViewQueries::run);
    throw std::invalid_argument("there is no request '" + operation + "'");
  }

  static Json list_languages() {
    Json list = Json::array();
    for (const Language& language : languages()) list.push_back(language_json(language));
    return list;
  }

  Json outline(const Json& request) {
    Job job(request, host_, memories_);
    Outline outline;
    job.restart_budget(kOutlineSeconds);
    if (job.model) job.run([&] { job.model->outline(outline); });
    if (job.language && outline.methods.empty()) {
      for (const Language::Method& method : job.language->methods) outline.methods.push_back(method.name);
    }
    const JsonWriter writer(job.sources);
    Json json = outline_json(outline, writer);
    json["language"] = language_name(job);
    json["diagnostics"] = writer.diagnostics(job.diagnostics);
    return json;
  }

  /// The text as the language's reader sees it, without its comments. It may well have mistakes.
  Json tokens(const Json& request) {
    Job job(request, host_, memories_);
    Json list = Json::array();
    Diagnostics ignored;
    within_budget([&] {
      if (!job.context) return;
      for (const Token& token : tokenize(job.sources, 0, *job.language->lexicon, ignored).tokens) {
        if (token.kind == TokenKind::End) continue;
        list.push_back(JsonWriter(job.sources).place(token.span));
        put(list.back(), "text", token.kind == TokenKind::String ? '"' + token.text + '"' : token.text);
      }
    });
    return list;
  }

  Json equivalence(const Json& request) {
    Job first(request, host_, memories_);
    Job second(request.at("other"), host_, memories_);
    Json json = fsp::compare_targets(first, second, request.value("by", "traces") == "bisimulation");
    for (const Job* job : {&first, &second}) {
      if (job->diagnostics.has_errors()) return refusal(*job, job->diagnostics);
    }
    return json;
  }

  /// One step of the language's method. An assumption that a student has written comes as the request `other`.
  Json judge(const Json& request) {
    Job job(request, host_, memories_);
    std::optional<Job> written;
    if (request.contains("other")) written.emplace(request["other"], host_, memories_);
    Json json;
    const auto answer = [&] {
      const std::string& language = job.language->name;
      if (language == "fsp") json = referee::halves(job, request, written ? &*written : nullptr);
      if (language == "smv") json = referee::nearby(job, request);
      if (language == "cubicle") json = referee::slice(job, request);
      if (language == "prism") json = referee::phases(job, request);
    };
    const bool is_read = !job.diagnostics.has_errors() && !(written && written->diagnostics.has_errors());
    if (const auto reason = is_read ? job.run(answer) : std::nullopt)
      job.diagnostics.error({}, "the model is too large to work by hand: " + *reason, "try a smaller one");
    if (written && written->diagnostics.has_errors()) return refusal(*written, written->diagnostics);
    return job.diagnostics.has_errors() ? refusal(job, job.diagnostics) : json;
  }

  std::string check(const Json& request) {
    Job job(request, host_, memories_);
    Report report(job.sources, job.options.method, host_, job.budget);
    host_.send(to_text({{"event", "language"}, {"language", language_name(job)}}));
    std::optional<std::string> stopped;
    if (!job.diagnostics.has_errors()) stopped = job.run([&] { job.model->check(report); });
    if (!job.diagnostics.has_errors() && !stopped && report.results().empty()) survey(job, report);
    if (!job.diagnostics.has_errors()) report.give_up(stopped.value_or("it was not checked"));
    Json json{{"schema", kSchema},
              {"language", language_name(job)},
              {"model", report.model},

              {"diagnostics", report.writer().diagnostics(job.diagnostics)},
              {"figures", report.writer().figures(report.figures)}};
    std::string text = to_text(json);
    text.back() = ',';
    return text + R"("results":)" + (job.diagnostics.has_errors() ? "[]" : report.results_text()) + "}";
  }

  Json export_model(const Json& request) {
    Job job(request, host_, memories_);
    const auto format = request.at("format").get<std::string>();
    std::string text;
    const auto write = [&] {
      if (!contains(job.language->formats, format)) {
        Names formats = job.language->formats;
        formats.emplace_back("dot");
        fail({}, fmt::format("{} cannot be exported as '{}'", job.language->title, format),
             "use one of: " + join(formats, ", "));
      }
      text = job.model->export_as(format);
    };
    if (job.diagnostics.has_errors()) return refusal(job, job.diagnostics);
    if (const auto reason = job.run(write); reason && !job.diagnostics.has_errors())
      job.diagnostics.error({}, "the export stopped: " + *reason, "export a smaller part");
    return job.diagnostics.has_errors() ? refusal(job, job.diagnostics) : Json{{"text", text}};
  }

  /// Keeps the last model, so that scrolling a table or stepping a simulation does not build it again.
  Json query(const Json& request, Json (ViewQueries::*question)(const Json&)) {
    const std::string key = to_text(request.value("options", Json::object())) +
                            to_text(request.value("formula", Json())) + request.at("text").get<std::string>();
    if (key != browsed_key_) {
      browsed_key_.clear();
      view_queries_.reset();
      browsed_ = std::make_unique<Job>(request, host_, memories_);
      browsed_key_ = key;
    }
    Job& job = *browsed_;
    job.restart_budget(job.options.allowance.seconds);
    Diagnostics mistakes;
    Json json;
    const auto stopped = within_budget([&] {
      if (!view_queries_ && !job.diagnostics.has_errors())
        job.diagnostics.attempt([&] { view_queries_ = std::make_unique<ViewQueries>(job); });
      if (!job.diagnostics.has_errors()) mistakes.attempt([&] { json = (*view_queries_.*question)(request); });
    });
    if (stopped) mistakes.error({}, "the model is too large to show: " + *stopped, "choose a smaller part of it");
    if (job.diagnostics.has_errors()) return refusal(job, job.diagnostics);
    return mistakes.has_errors() ? refusal(job, mistakes) : std::move(json);
  }

  Host& host_;
  Memories memories_;
  std::string browsed_key_;
  std::unique_ptr<Job> browsed_;
  std::unique_ptr<ViewQueries> view_queries_;
};

Session::Session(Host& host) : handlers_(std::make_unique<Handlers>(host)) {}
Session::~Session() = default;

std::string Session::handle(const std::string& request) {
  try {
    return handlers_->handle(Json::parse(request));
  } catch (const std::exception& fault) {
    return to_text({{"failure", fault.what()}});
  }
}

}  // namespace piecewise

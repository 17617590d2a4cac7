#pragma once

#include <any>
#include <memory>

#include "api/options.hpp"
#include "api/report.hpp"
#include "base/symbols.hpp"
#include "base/syntax/lexer.hpp"
#include "model/explorer.hpp"

namespace piecewise {

namespace lts {
class System;
}

/// One request, as a language sees it. It outlives the `Model` that is read with it.
struct Context {
  const Sources& sources;
  const Options& options;
  Diagnostics& diagnostics;
  Budget& budget;
  Host& host;
  /// What this language keeps from one check to the next of the same engine, to use if `options.reuse` is set.
  std::any& memory;
};

/// What the editor and the controls around it need to know about a model.
struct Outline {
  struct Constant {
    std::string name;
    std::string type;
    std::string value;  // Empty where the user must give one.
  };
  std::vector<Symbol> symbols;
  Names targets;
  std::string target;
  std::vector<Constant> constants;  // Each gets an input field.
  Names members;                    // What `m1` can name.
  Names methods;                    // Those that apply to this model; all of the language's, if empty.
  Names controls;                   // The options that the page offers: "props", "paths", "processes", "fairChoice".
  Names formulas;                   // The properties and their parts, as texts that `evaluate` takes.
};

/// A formula's value in the state with these values: "true", "false", a number, or nothing where it has none.
using StateValue = std::function<std::string(const Names& values)>;

/// A text that has been parsed. Mistakes go to the context's diagnostics, or are thrown as `InputError`. Only
/// `outline` is called on a model with syntax errors.
class Model {
 public:
  virtual ~Model() = default;
  /// Runs at every pause in typing, under a short budget: fill in what is cheap first, then look for deeper mistakes.
  virtual void outline(Outline& outline) = 0;
  virtual void check(Report& report) = 0;
  virtual std::unique_ptr<Explorer> explorer() = 0;
  /// `format` is one of the language's `formats`, if it has any.
  virtual std::string export_as(const std::string& /*format*/) { return {}; }
  /// After `explorer`, in a language that takes the option "properties": the last of those.
  virtual StateValue last_property() { return {}; }
  /// After `explorer`: whether a state breaks an invariant, where it has no mark to say so.
  virtual bool is_bad(const Names& /*values*/) { return false; }
  /// The target, in a language of processes.
  virtual std::shared_ptr<const lts::System> processes() { return nullptr; }
};

/// engine/api/<folder>/<name>_language.cpp defines `Language <name>_language()`, and the build finds it.
struct Language {
  struct Method {
    std::string name;
    std::string title;
  };
  std::string name;
  std::string title;
  Names extensions;             // Lower case, with the dot.
  std::vector<Method> methods;  // Without "auto".
  Names formats;                // For export, without "dot".
  Names options;                // Those of "target", "constants", "properties", "m1", "assumption" that it takes.
  std::string property_hint;    // For a model that has no property, where that can be.
  const Lexicon* lexicon = nullptr;
  /// Parses, and does no more: it is also tried on texts of other languages, to tell which one a text is in.
  std::unique_ptr<Model> (*read)(const Context& context) = nullptr;
};

const std::vector<Language>& languages();

Json language_json(const Language& language);

}  // namespace piecewise

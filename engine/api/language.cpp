#include "api/language.hpp"

namespace piecewise {

#define LANGUAGE(name) Language name##_language();
#include "languages.inc"
#undef LANGUAGE

const std::vector<Language>& languages() {
  static const std::vector<Language> all{
#define LANGUAGE(name) name##_language(),
#include "languages.inc"
#undef LANGUAGE
  };
  return all;
}

Json language_json(const Language& language) {
  Json methods = Json::array();
  for (const Language::Method& method : language.methods)
    methods.push_back({{"name", method.name}, {"title", method.title}});
  Json block_comments = Json::array();
  for (const Lexicon::BlockComment& block : language.lexicon->block_comments) {
    block_comments.push_back({{"open", block.open}, {"close", block.close}});
  }
  const Json syntax{{"keywords", language.lexicon->keywords},
                    {"symbols", language.lexicon->symbols},
                    {"lineComments", language.lexicon->line_comments},
                    {"blockComments", block_comments}};
  return {{"name", language.name}, {"title", language.title},     {"extensions", language.extensions},
          {"methods", methods},    {"formats", language.formats}, {"syntax", syntax}};
}

}  // namespace piecewise

#include "rarefied/io/svg/style.h"

#include <algorithm>
#include <set>
#include <utility>

#include "rarefied/io/svg/css.h"
#include "rarefied/io/text.h"

namespace rarefied::io {
namespace {

constexpr std::size_t mostSettings = 1'000'000;
/// Of @media within @media, and of variables that name variables. It ends a cycle.
constexpr int deepest = 8;

bool matters(std::string_view property) {
  static const std::vector<std::string_view> names = split(
      "display visibility opacity overflow color fill fill-opacity fill-rule stroke stroke-opacity "
      "stroke-width stroke-linecap stroke-linejoin stroke-miterlimit stroke-dasharray "
      "vector-effect stop-color stop-opacity transform transform-origin transform-box clip-path "
      "clip-rule mask filter marker marker-start marker-mid marker-end background background-color "
      "animation animation-name d x y cx cy r rx ry width height translate rotate scale");
  static const std::set<std::string_view> known(names.begin(), names.end());
  return startsWith(property, "--") || known.count(property) > 0;
}

std::vector<StyleDeclaration> parseDeclarations(std::string_view text) {
  std::vector<StyleDeclaration> declarations;
  for (const std::string_view part : splitOutside(text, ";")) {
    const std::size_t colon = part.find(':');
    std::string property = lowerCase(trim(part.substr(0, colon)));
    if (colon == std::string_view::npos || !matters(property)) continue;
    const std::string_view value = part.substr(colon + 1);
    const std::size_t mark = findOutside(value, "!");
    if (trim(value.substr(0, mark)).empty()) continue;
    declarations.push_back(
        {std::move(property), std::string(trim(value.substr(0, mark))), mark < value.size()});
  }
  return declarations;
}

}  // namespace

std::string_view Style::declared(std::string_view property) const {
  const auto found =
      std::find_if(declarations_.rbegin(), declarations_.rend(),
                   [&](const StyleDeclaration& d) { return d.property == property; });
  return found != declarations_.rend() ? std::string_view(found->value) : std::string_view();
}

std::string_view Style::value(const char* property) const {
  std::string_view text = declared(property);
  if (text.empty()) text = trim(node_.attribute(property).value());
  return text == "inherit" || text == "unset" ? std::string_view() : text;
}

std::string Style::keyword(const char* property) const { return lowerCase(value(property)); }

void StyleSheet::add(std::string_view css, int depth) {
  const std::string text = withoutComments(css);
  for (std::string_view rest = trim(text); !rest.empty(); rest = trim(rest)) {
    // Old exporters wrap the rules in an HTML comment.
    if (startsWith(rest, "<!--") || startsWith(rest, "-->")) {
      rest.remove_prefix(rest[0] == '<' ? 4 : 3);
      continue;
    }
    const std::string_view prelude = rest.substr(0, findOutside(rest, "{;"));
    const bool hasBody = startsWith(rest.substr(prelude.size()), "{");
    rest.remove_prefix(std::min(prelude.size() + 1, rest.size()));
    const std::string_view body = rest.substr(0, hasBody ? findOutside(rest, "}") : 0);
    if (hasBody) rest.remove_prefix(std::min(body.size() + 1, rest.size()));
    startsWith(prelude, "@") ? addAtRule(trim(prelude), body, depth) : addRule(trim(prelude), body);
  }
}

void StyleSheet::addRule(std::string_view selectors, std::string_view body) {
  if (findOutside(body, "{") < body.size()) skip(body);  // a nested rule
  std::vector<StyleDeclaration> block = parseDeclarations(body);
  if (block.empty()) return;
  for (const std::string_view text : splitOutside(selectors, ",")) {
    checkLimit(settings_ += static_cast<double>(block.size()), mostSettings, "style settings");
    if (std::optional<Selector> selector = Selector::parse(text)) {
      std::vector<Rule>& rules = rules_[selector->key()];
      rules.push_back({std::move(*selector), blocks_.size()});
    } else {
      skip(text);
    }
  }
  blocks_.push_back(std::move(block));
}

/// The drawing is read as a screen with a light theme shows it.
void StyleSheet::addAtRule(std::string_view prelude, std::string_view body, int depth) {
  const std::string rule = lowerCase(prelude);
  for (const char* harmless : {"@font-face", "@charset", "@namespace", "@page", "keyframes"}) {
    if (contains(rule.substr(0, rule.find(' ')), harmless)) return;
  }
  if (startsWith(rule, "@import") && contains(rule, "font")) return;
  if (!startsWith(rule, "@media") || depth == deepest) return skip(prelude);
  for (const std::string_view query : splitOutside(std::string_view(rule).substr(6), ",")) {
    const bool theme = startsWith(query, "(prefers-color-scheme");
    if (query == "all" || query == "screen" || query == "only screen" ||
        (theme && contains(query, "light"))) {
      return add(body, depth + 1);
    }
    if (!theme && query != "print") skip(prelude);
  }
}

void StyleSheet::skip(std::string_view what) const {
  if (skipped_.empty()) skipped_ = trim(what);
}

void StyleSheet::addEntities(std::string_view doctype) {
  constexpr std::string_view start = "<!ENTITY";
  for (auto at = doctype.find(start); at != std::string_view::npos; at = doctype.find(start)) {
    doctype.remove_prefix(at + start.size());
    const std::string_view entity = doctype.substr(0, doctype.find_first_of("<>"));
    const std::vector<std::string_view> words = splitOutside(entity, " \t\r\n");
    if (words.size() == 2) entities_.emplace("&" + std::string(words[0]) + ";", unquoted(words[1]));
  }
}

/// The weakest first.
std::vector<const StyleSheet::Rule*> StyleSheet::rulesFor(const pugi::xml_node& node) const {
  std::vector<const Rule*> matched;
  if (rules_.empty()) return matched;
  const auto consider = [&](std::string_view key) {
    const auto found = rules_.find(key);
    effort_.spend(1);
    if (found == rules_.end()) return;
    for (const Rule& rule : found->second) {
      if (rule.selector.matches(node, effort_)) matched.push_back(&rule);
    }
  };
  consider("*");
  consider(localName(node));
  consider(std::string("#") + node.attribute("id").value());
  for (const std::string_view name : split(node.attribute("class").value()))
    consider("." + std::string(name));
  std::sort(matched.begin(), matched.end(), [](const Rule* a, const Rule* b) {
    return std::pair(a->selector.specificity(), a->block) <
           std::pair(b->selector.specificity(), b->block);
  });
  return matched;
}

std::vector<StyleDeclaration> StyleSheet::cascade(const pugi::xml_node& node) const {
  std::vector<StyleDeclaration> all;
  const auto append = [&](const std::vector<StyleDeclaration>& block) {
    for (const StyleDeclaration& declaration : block)
      effort_.spend(1 + declaration.value.size() / 16);
    all.insert(all.end(), block.begin(), block.end());
  };
  for (const Rule* rule : rulesFor(node)) append(blocks_[rule->block]);
  const std::string own = withoutComments(node.attribute("style").value());
  for (const std::string_view part :
       splitOutside(contains(own, "&") ? own : std::string_view(), ";")) {
    if (part[0] != '&') continue;
    const auto entity = entities_.find(std::string(part) + ";");
    if (entity == entities_.end()) {
      skip(part);
      continue;
    }
    effort_.spend(entity->second.size());
    append(parseDeclarations(entity->second));
  }
  const std::vector<StyleDeclaration> inlined = parseDeclarations(own);
  all.insert(all.end(), inlined.begin(), inlined.end());
  std::stable_partition(all.begin(), all.end(),
                        [](const StyleDeclaration& d) { return !d.important; });
  return all;
}

/// The value of var(--name, fallback), from the nearest element that sets the variable.
std::string StyleSheet::withVariable(const pugi::xml_node& node, std::string value) const {
  for (int depth = 0; depth < deepest; ++depth) {
    const std::vector<std::string_view> parts = splitOutside(argumentOf(value, "var"), ",");
    if (parts.empty()) break;
    std::string found;
    for (pugi::xml_node at = node; !at.empty() && found.empty(); at = at.parent()) {
      effort_.spend(10 + std::string_view(at.attribute("style").value()).size());
      found = Style(at, cascade(at)).declared(lowerCase(parts[0]));
    }
    value = !found.empty() ? found : std::string(parts.size() > 1 ? parts[1] : "unset");
  }
  if (!contains(value, "var(")) return value;
  skip(value);
  return "unset";
}

Style StyleSheet::of(const pugi::xml_node& node) const {
  std::vector<StyleDeclaration> declarations = cascade(node);
  for (const pugi::xml_attribute& attribute : node.attributes()) {
    if (startsWith(attribute.value(), "var(") && matters(attribute.name()))
      declarations.insert(declarations.begin(), {attribute.name(), attribute.value()});
  }
  for (StyleDeclaration& declaration : declarations) {
    if (!startsWith(declaration.property, "--") && contains(declaration.value, "var("))
      declaration.value = withVariable(node, declaration.value);
  }
  return {node, std::move(declarations)};
}

}  // namespace rarefied::io

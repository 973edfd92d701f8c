#include "rarefied/study/declaration.h"

#include <climits>
#include <cmath>

#include "rarefied/study/checks.h"

namespace rarefied::study {
namespace {

void checkNumbers(const Declaration& declaration, const PropertyValue& value) {
  const std::size_t count = declaration.initial.numbers.size();
  if (value.numbers.size() != count || !value.texts.empty()) {
    throw InputError(text(
        declaration.name, " must be ", count == 1 ? "one number" : text(count, " numbers"),
        ", but is ", value.texts.empty() ? text("a list of ", value.numbers.size()) : "text", "."));
  }
  if (declaration.type == Declaration::Type::Real) return;
  for (const double number : value.numbers) {
    require(number == std::round(number) && number >= INT_MIN && number <= INT_MAX,
            declaration.name, number, "a whole number within 32 bits");
  }
}

}  // namespace

Declaration::Declaration(const char* name, PropertyValue initial, Redo redo, const char* help)
    : name(name), initial(std::move(initial)), redo(redo), help(help) {}

Declaration& Declaration::among(std::initializer_list<const char*> names) {
  choices = names;
  return *this;
}

Declaration& Declaration::when(const char* property, const char* choice) {
  conditions.push_back({property, choice, true});
  return *this;
}

Declaration& Declaration::unless(const char* property, const char* choice) {
  conditions.push_back({property, choice, false});
  return *this;
}

Declaration& Declaration::suggest(double least, std::optional<double> most) {
  suggestedLeast = least;
  suggestedMost = most;
  return *this;
}

Declaration& Declaration::in(const char* si, const char* scaled) {
  siUnit = si;
  scaledUnit = scaled;
  return *this;
}

Declaration& Declaration::advanced() {
  isAdvanced = true;
  return *this;
}

Declaration& Declaration::opens(const char* heading) {
  opensGroup = heading;
  return *this;
}

int Declaration::numberOf(const std::string& choice) const {
  const auto found = std::find(choices.begin(), choices.end(), choice);
  if (found != choices.end()) return static_cast<int>(found - choices.begin());
  std::string all;
  for (const char* other : choices) all += text(all.empty() ? "" : ", ", other);
  throw InputError(text(name, " has no choice \"", choice, "\". Its choices are: ", all, "."));
}

PropertyReader::PropertyReader(PropertyValues given) : values_(std::move(given)) {}

double PropertyReader::real(const Declaration& declaration) {
  return read(declaration, Declaration::Type::Real).numbers[0];
}

int PropertyReader::integer(const Declaration& declaration) {
  return static_cast<int>(read(declaration, Declaration::Type::Integer).numbers[0]);
}

bool PropertyReader::toggle(const Declaration& declaration) {
  Declaration named = declaration;
  return read(named.among({"off", "on"}), Declaration::Type::Switch).numbers[0] != 0;
}

int PropertyReader::choice(const Declaration& declaration) {
  return static_cast<int>(read(declaration, Declaration::Type::Choice).numbers[0]);
}

std::vector<std::string> PropertyReader::texts(const Declaration& declaration) {
  return read(declaration, Declaration::Type::Texts).texts;
}

const PropertyValue& PropertyReader::read(Declaration declaration, Declaration::Type type) {
  declaration.type = type;
  PropertyValue& value = values_.try_emplace(declaration.name, declaration.initial).first->second;
  for (PropertyValue* each : {&declaration.initial, &value}) {
    if (!declaration.choices.empty() && each->texts.size() == 1 && each->numbers.empty())
      *each = declaration.numberOf(each->texts[0]);
  }
  if (type != Declaration::Type::Texts) {
    checkNumbers(declaration, value);
  } else if (!value.numbers.empty()) {
    throw InputError(text(declaration.name, " must be a list of texts, but holds numbers."));
  }
  if (type == Declaration::Type::Switch) value = value.numbers[0] != 0 ? 1 : 0;
  declarations_.push_back(std::move(declaration));
  return value;
}

const Declaration& PropertyReader::declared(std::string_view name) const {
  for (const Declaration& declaration : declarations_) {
    if (name == declaration.name) return declaration;
  }
  throw InputError(text("There is no property \"", name, "\"."));
}

void PropertyReader::check(const std::string& name, PropertyValue value) const {
  const Declaration& declaration = declared(name);
  PropertyReader({{name, std::move(value)}}).read(declaration, declaration.type);
}

void PropertyReader::finish() const {
  for (const auto& [name, value] : values_) {
    const Declaration& declaration = declared(name);
    if (declaration.type == Declaration::Type::Choice && applies(declaration)) {
      const auto last = static_cast<double>(declaration.choices.size() - 1);
      requireWithin(name, value.numbers[0], 0, last);
    }
  }
}

bool PropertyReader::applies(const Declaration& declaration) const {
  const auto holds = [&](const Declaration::Condition& condition) {
    const double chosen = values_.at(condition.property).numbers[0];
    return (chosen == declared(condition.property).numberOf(condition.choice)) == condition.wanted;
  };
  return std::all_of(declaration.conditions.begin(), declaration.conditions.end(), holds);
}

PropertyValues PropertyReader::redoing(std::initializer_list<Redo> redos) const {
  PropertyValues found;
  for (const Declaration& declaration : declarations_) {
    if (std::count(redos.begin(), redos.end(), declaration.redo) != 0 && applies(declaration))
      found.emplace(declaration.name, values_.at(declaration.name));
  }
  return found;
}

}  // namespace rarefied::study

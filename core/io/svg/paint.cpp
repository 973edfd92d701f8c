#include "rarefied/io/svg/paint.h"

#include <algorithm>
#include <charconv>
#include <string>
#include <vector>

#include "rarefied/io/svg/css.h"
#include "rarefied/io/text.h"

namespace rarefied::io {
namespace {

/// Of full brightness. Colour profiles and rounding turn white into #fefefe or 99.998%.
constexpr double whiteLevel = 0.99;
/// No channel of the dark grey that viewers use for a page is brighter than this.
constexpr double darkLevel = 0.25;
/// A gradient may borrow its stops from another. This ends a cycle.
constexpr int mostBorrowings = 8;

/// A number as a share of `full`, or a percentage.
double shareOf(std::string_view text, double full) {
  const double number = takeNumber(text).value_or(0);
  return number / (text == "%" ? 100 : full);
}

/// The channels of #rgb, #rgba, #rrggbb or #rrggbbaa, given without its mark.
std::vector<double> levelsOf(std::string_view digits) {
  const std::size_t width = digits.size() > 4 ? 2 : 1;
  std::vector<double> levels;
  for (std::size_t i = 0; i + width <= digits.size(); i += width) {
    int level = 0;
    std::from_chars(&digits[i], &digits[i] + width, level, 16);
    levels.push_back(level / (width == 1 ? 15.0 : 255.0));
  }
  return levels;
}

Paint hexadecimalColour(std::string_view digits) {
  const std::vector<double> levels = levelsOf(digits);
  if (levels.size() < 3) return Paint::Ink;
  if (levels.size() == 4 && levels[3] == 0) return Paint::None;
  return std::min({levels[0], levels[1], levels[2]}) >= whiteLevel ? Paint::White : Paint::Ink;
}

/// Of the darkest channel, or near enough to tell white.
double brightness(std::string_view model, const std::vector<std::string_view>& values) {
  const auto darkest = [&](double full) {
    return std::min({shareOf(values[0], full), shareOf(values[1], full), shareOf(values[2], full)});
  };
  if (startsWith(model, "rgb")) return darkest(255);
  if (startsWith(model, "hsl")) return shareOf(values[2], 100);
  if (model == "hwb") return shareOf(values[1], 100) - shareOf(values[2], 100);
  if (model == "lab" || model == "lch") return shareOf(values[0], 100);
  if (model == "oklab" || model == "oklch") return shareOf(values[0], 1);
  if (!contains(model, "cmyk")) return model == "color" ? darkest(1) : 0;
  double ink = 0;
  for (const std::string_view value : values) ink += shareOf(value, 1);
  return 1 - ink;
}

Paint colourOf(std::string_view text) {
  const std::string whole = lowerCase(text);
  std::string_view colour = whole;
  if (const std::string_view both = argumentOf(colour, "light-dark"); !both.empty()) colour = both;
  colour = colour.substr(0, findOutside(colour, " \t\r\n,"));  // an ICC colour may follow
  if (colour == "none" || colour == "transparent") return Paint::None;
  if (colour == "white") return Paint::White;
  if (colour == "currentcolor") return Paint::Current;
  if (startsWith(colour, "#")) return hexadecimalColour(colour.substr(1));
  const std::string_view model = colour.substr(0, colour.find('('));
  std::vector<std::string_view> values = split(argumentOf(colour, model), " \t\r\n,/");
  if (model == "color" && !values.empty()) values.erase(values.begin());  // the colour space
  const std::size_t channels = contains(model, "cmyk") ? 4 : 3;
  if (values.size() < channels) return Paint::Ink;
  if (values.size() > channels && isClear(values[channels])) return Paint::None;
  values.resize(channels);
  return brightness(model, values) >= whiteLevel ? Paint::White : Paint::Ink;
}

/// That of its darkest stop. Inkscape writes even a plain swatch as a gradient.
Paint gradientPaint(pugi::xml_node gradient, const SvgDocument& document) {
  for (int i = 0; i < mostBorrowings && !gradient.empty(); ++i) {
    Paint darkest = Paint::Default;
    for (const pugi::xml_node& stop : gradient.children()) {
      document.styles().spend(10);
      if (localName(stop) != "stop") continue;
      const Style style = document.styles().of(stop);
      const bool clear = isClear(style.value("stop-opacity"));
      darkest = std::max(darkest, clear ? Paint::None : colourOf(style.value("stop-color")));
      if (darkest >= Paint::Ink) return Paint::Ink;
    }
    if (darkest != Paint::Default) return darkest;
    gradient = document.targetOf(gradient);
  }
  return Paint::None;
}

}  // namespace

Shade shadeOf(std::string_view colour) {
  if (lowerCase(colour) == "black") return Shade::Black;
  if (!startsWith(colour, "#")) return Shade::Other;
  const std::vector<double> levels = levelsOf(colour.substr(1));
  if (levels.size() < 3) return Shade::Other;
  const double brightest = std::max({levels[0], levels[1], levels[2]});
  if (brightest == 0) return Shade::Black;
  return brightest <= darkLevel ? Shade::NearlyBlack : Shade::Other;
}

bool isTranslucent(std::string_view opacity) { return !opacity.empty() && shareOf(opacity, 1) < 1; }

bool isClear(std::string_view opacity) { return takeNumber(opacity).value_or(1) <= 0; }

Paint paintOf(std::string_view text, const SvgDocument& document) {
  const std::string_view address = argumentOf(text, "url");
  if (address.empty()) return colourOf(text);
  const pugi::xml_node server = document.elementAt(unquoted(address));
  if (contains(localName(server), "Gradient")) return gradientPaint(server, document);
  // Viewers differ on a paint that is missing and has no fallback, so its shape is kept.
  const std::string_view fallback = trim(text.substr(text.find(')') + 1));
  return server.empty() && !fallback.empty() ? colourOf(fallback) : Paint::Ink;
}

}  // namespace rarefied::io

#include "rarefied/io/svg/context.h"

#include <algorithm>

#include "rarefied/error.h"
#include "rarefied/io/svg/path.h"
#include "rarefied/io/text.h"

namespace rarefied::io {
namespace {

/// Calls `set` with the property's value in lower case, if the element has one.
template <class Set>
void ifStated(const Style& style, const char* property, const Set& set) {
  if (const std::string value = style.keyword(property); !value.empty()) set(value);
}

FillRule ruleOf(const std::string& name) {
  return name == "evenodd" ? FillRule::EvenOdd : FillRule::NonZero;
}

void inheritPen(const Style& style, SvgContext& context) {
  Pen& pen = context.pen;
  // A viewer passes over a width that it cannot read.
  if (const auto width = parseLength(style.value("stroke-width"), context.viewport.diagonal()))
    context.strokeWidth = std::max(*width, 0.0);
  ifStated(style, "stroke-linecap", [&](const std::string& cap) {
    pen.roundEnds = cap == "round";
    context.squareEnds = cap == "square";
  });
  ifStated(style, "stroke-linejoin", [&](const std::string& join) {
    pen.join = join == "round" ? Join::Round : join == "bevel" ? Join::Bevel : Join::Miter;
  });
  pen.miterLimit = toNumber(style.value("stroke-miterlimit")).value_or(pen.miterLimit);
  ifStated(style, "stroke-dasharray", [&](const std::string& dashes) {
    context.dashed = dashes.find_first_of("123456789") != std::string::npos;
  });
  for (const char* place : {"marker", "marker-start", "marker-mid", "marker-end"})
    context.hasMarkers = context.hasMarkers || startsWith(style.value(place), "url");
}

/// Before 0.92, Inkscape drew at 90 units an inch, as did Sodipodi before it. CSS has 96.
double metersPerPixelOf(const pugi::xml_node& root) {
  std::string_view version = trim(root.attribute("inkscape:version").value());
  const bool old = version.empty() ? !root.attribute("sodipodi:version").empty()
                                   : takeNumber(version).value_or(1) < 0.92;
  return 0.0254 / (old ? 90 : 96);
}

bool hasDarkPaper(const SvgDocument& document) {
  const Style style = document.styles().of(document.root());
  const char* editor = document.root().child("sodipodi:namedview").attribute("pagecolor").value();
  for (const std::string_view colour :
       {style.declared("background-color"), style.declared("background"), trim(editor)}) {
    if (!colour.empty()) return paintOf(colour, document) == Paint::Ink;
  }
  return false;
}

}  // namespace

Paint SvgContext::shownBy(const Brush& brush) const {
  if (brush.clear) return Paint::None;
  const Paint paint = brush.paint == Paint::Current ? colour : brush.paint;
  return &brush == &stroke && (paint == Paint::Default || strokeWidth == 0.0) ? Paint::None : paint;
}

Pen SvgContext::strokePen(LineWidths choice) const {
  Pen result = pen;
  if (shownBy(stroke) != Paint::None && !dashed)
    result.width = strokeWidth.value_or(choice == LineWidths::Areas ? 1 : 0);
  if (squareEnds) result.extensions = {result.width / 2, result.width / 2};
  return result;
}

void SvgContext::inheritPaint(const Style& style, const SvgDocument& document) {
  displayed = displayed && style.keyword("display") != "none" && !isClear(style.value("opacity"));
  ifStated(style, "visibility",
           [&](const std::string& value) { visible = value != "hidden" && value != "collapse"; });
  const auto take = [&](const char* property, Paint& paint) {
    if (!style.value(property).empty()) paint = paintOf(style.value(property), document);
  };
  if (style.keyword("color") != "currentcolor") take("color", colour);
  take("fill", fill.paint);
  take("stroke", stroke.paint);
  ifStated(style, "fill", [&](const std::string& value) { fill.shade = shadeOf(value); });
  ifStated(style, "fill-opacity", [&](const std::string& value) {
    fill.clear = isClear(value);
    fill.translucent = isTranslucent(value);
  });
  ifStated(style, "stroke-opacity",
           [&](const std::string& value) { stroke.clear = isClear(value); });
  ifStated(style, "fill-rule", [&](const std::string& rule) { fillRule = ruleOf(rule); });
  ifStated(style, "clip-rule", [&](const std::string& rule) { clipRule = ruleOf(rule); });
  inheritPen(style, *this);
}

void SvgContext::inheritTransform(const Style& style) {
  const std::string_view transform = style.value("transform");
  if (transform.empty()) return;
  if (const std::string box = style.keyword("transform-box"); !box.empty() && box != "view-box") {
    throw InputError("transform-box " + excerpt(box) + " is not supported. Save as plain SVG");
  }
  const Vec3 origin = transformOrigin(style.keyword("transform-origin"), viewport);
  map = map * translation(origin) * parseTransform(transform) * translation(-1 * origin);
}

Affine SvgContext::enterViewport(const pugi::xml_node& node, const pugi::xml_node& use) {
  const auto side = [&](const char* name, Ruler ruler) {
    return lengthOf(use, name, ruler, lengthOf(node, name, ruler, ruler.whole));
  };
  const Vec3 size{side("width", viewport.x), side("height", viewport.y), 1};
  const Affine frame = map * scaling(size);
  const std::optional<ViewBox> box = viewBoxOf(node);
  if (box && size.x > 0) map = map * fitViewBox(node, *box, size);
  viewport.resize(box ? box->size : size);
  return frame;
}

Page pageOf(const SvgDocument& document) {
  const pugi::xml_node root = document.root();
  const std::optional<ViewBox> box = viewBoxOf(root);
  const Ruler ruler{0, metersPerPixelOf(root)};
  Vec3 size{lengthOf(root, "width", ruler), lengthOf(root, "height", ruler)};
  if (box && size.x <= 0) size.x = size.y > 0 ? size.y * box->size.x / box->size.y : box->size.x;
  if (box && size.y <= 0) size.y = size.x * box->size.y / box->size.x;
  Page page;
  for (const char* side : {"height", "width"}) {
    std::string_view unit = trim(root.attribute(side).value());
    if (takeNumber(unit) > 0.0 && metersPer(trim(unit)) > 0)
      page.metersPerUnit = metersPer(trim(unit));
  }
  SvgContext& context = page.context;
  context.viewport = {ruler, ruler};
  context.viewport.resize(box ? box->size : size);
  const Affine fit = box ? fitViewBox(root, *box, size) : Affine();
  const double scale =
      page.metersPerUnit > 0 ? ruler.metersPerPixel / page.metersPerUnit : 1 / fit.x.x;
  context.map = scaling({scale, -scale, 1}) * translation({0, -size.y}) * fit;
  page.box.add(context.map(box ? box->corner : Vec3{}));
  page.box.add(context.map(box ? box->corner + box->size : size));
  page.dark = hasDarkPaper(document);
  return page;
}

}  // namespace rarefied::io
